/** Finds numbers whose decimal point has slipped. All sizes here are logarithms to base ten, and NaN stands for none. */

/** The number at this position is about ten to this power times what it should be. */
export interface Slip {
  readonly at: number;
  readonly power: number;
}

export type Sizes = readonly number[];

const times = Math.log10;
/** A point moves a place or two, a percent sign is lost, or a thousands separator is. */
const POWERS = [1, -1, 2, -2, 3, -3];
const EXACT = 1e-9;

const spreadOf = (sizes: Sizes): number => Math.max(...sizes) - Math.min(...sizes);

/**
 * The slips in numbers that otherwise only rise or only fall; undefined if they do neither. Unless they are known to be
 * `tiers`, a few may be in order by chance, so more is asked.
 */
export function slipsInRun(sizes: Sizes, tiers: boolean): Slip[] | undefined {
  const readings = [1, -1].flatMap((direction) => {
    const rising = sizes.map((size) => size * direction);
    const slips = slipsInRising(rising, tiers)?.map(({ at, power }) => ({ at, power: power * direction }));
    return slips ? [slips] : [];
  });
  return readings.sort((a, b) => a.length - b.length)[0];
}

function slipsInRising(sizes: Sizes, tiers: boolean): Slip[] | undefined {
  const { length } = sizes;
  const slips: Slip[] = [];
  let unexplained = 0;
  for (let at = 1; at < length; at++) {
    if ((sizes[at] as number) >= (sizes[at - 1] as number) - EXACT) continue;
    const slip = between(sizes, at - 1, tiers) ?? between(sizes, at, tiers) ?? atEnd(sizes, at === 1 ? 0 : at, tiers);
    if (slip) slips.push(slip);
    else if (++unexplained > length / 20) return undefined;
  }
  if (slips.length > Math.max(1, length / 5)) return undefined;
  if (!tiers || slips.length + unexplained > 0) return slips;
  return [0, length - 1].flatMap((at) => atEnd(sizes, at, tiers) ?? []);
}

function between(sizes: Sizes, at: number, tiers: boolean): Slip | undefined {
  const [low = NaN, size = NaN, high = NaN] = [sizes[at - 1], sizes[at], sizes[at + 1]];
  const widest = tiers ? 5 : sizes.length < 4 ? 0 : sizes.length < 6 ? 2 : 3.5;
  // Tiers often share a price. Elsewhere, a 10 among ones is no slip.
  const slack = tiers ? EXACT : -EXACT;
  const power = POWERS.find((each) => low - slack <= size - each && size - each <= high + slack);
  return power && high - low <= times(widest) + EXACT ? { at, power } : undefined;
}

/** An end has one neighbour, so the step to it is held to the steps that come next. */
function atEnd(sizes: Sizes, at: number, tiers: boolean): Slip | undefined {
  if ((at !== 0 && at !== sizes.length - 1) || sizes.length < (tiers ? 3 : 5)) return undefined;
  const [end, ...next] = (at === 0 ? sizes.slice(0, 5) : sizes.slice(-5).toReversed()) as [number, number, ...number[]];
  const outward = at === 0 ? -1 : 1;
  const steps = next.slice(1).map((size, index) => ((next[index] as number) - size) * outward);
  const largest = Math.max(...steps);
  if (Math.min(...steps) < -EXACT || largest < EXACT || largest > times(tiers ? 2.5 : 2)) return undefined;
  const power = POWERS.find((each) => {
    const step = (end - each - next[0]) * outward;
    return step > EXACT && step <= Math.min(largest + times(1.5), times(3));
  });
  // One step says little of the next, so among three tiers a leap of ten times in their direction may be meant.
  const mayBeMeant = sizes.length === 3 && power === outward;
  return power && !mayBeMeant ? { at, power } : undefined;
}

/**
 * The one number that is far from all the others, when those are many and close together. One item of a list may well
 * cost ten times the rest, so a single place counts only among `percentages`.
 */
export function slipInCluster(sizes: Sizes, percentages: boolean): Slip[] {
  const sorted = Float64Array.from(sizes).sort();
  if (sorted.length < 5) return [];
  return [sorted.subarray(1), sorted.subarray(0, -1)].flatMap((others, isHighest) => {
    const [size, low, high] = [sorted.at(isHighest ? -1 : 0), others[0], others.at(-1)] as [number, number, number];
    const widest = others.length < 5 ? 1.8 : others.length < 7 ? 2.2 : 3;
    if (high - low > times(widest) || new Set(others).size < 3) return [];
    const power = POWERS.slice(percentages ? 0 : 2, 4).find(
      (each) => low - times(1.25) <= size - each && size - each <= high + times(1.25),
    );
    return power && Math.max(low - size, size - high) >= times(3) ? [{ at: sizes.indexOf(size), power }] : [];
  });
}

/** The positions at which two lines of a grid both have a number, and the ratio there. */
function ratiosOf(line: Sizes, other: Sizes): { places: number[]; ratios: number[] } {
  const [places, ratios]: [number[], number[]] = [[], []];
  line.forEach((size, at) => {
    const ratio = size - (other[at] ?? NaN);
    if (Number.isNaN(ratio)) return;
    places.push(at);
    ratios.push(ratio);
  });
  return { places, ratios };
}

/** At how many steps two lines fail to move together, and how many steps there are. */
export function partings(line: Sizes, other: Sizes): [parted: number, steps: number] {
  const { ratios } = ratiosOf(line, other);
  return [partedSteps(ratios), Math.max(ratios.length - 1, 0)];
}

function partedSteps(ratios: Sizes): number {
  let parted = 0;
  for (let at = 1; at < ratios.length; at++)
    if (Math.abs((ratios[at] as number) - (ratios[at - 1] as number)) > times(1.8)) parted++;
  return parted;
}

/** The slips in one line of a grid, judged by its ratio to the lines beside it that move with it. */
export function slipsInGrid(line: Sizes, beside: readonly Sizes[]): Slip[] {
  const guides = beside.flatMap((other) => {
    const { places, ratios } = ratiosOf(line, other);
    if (partedSteps(ratios) > Math.max(4, ratios.length / 4)) return [];
    const powers = ratios.map((_, index) => powerOff(ratios, index));
    const sound = ratios.filter((_, index) => !powers[index]);
    const movesWithIt = sound.length >= 2 && partedSteps(sound) <= sound.length / 8;
    return movesWithIt
      ? [{ other, sound, slips: new Map(places.flatMap((at, index) => (powers[index] ? [[at, powers[index]]] : []))) }]
      : [];
  });
  return [...new Map(guides.flatMap(({ slips }) => [...slips]))].flatMap(([at, power]) => {
    const present = guides.filter(({ other }) => !Number.isNaN(other[at] ?? NaN));
    const agreeing = present.filter(({ slips }) => slips.get(at) === power).length;
    if (agreeing >= 2) return agreeing * 2 > present.length ? [{ at, power }] : [];
    // One ratio does not say which of its two numbers is wrong. The one that stands out of its own line is.
    const [only, ...more] = present;
    if (!only || more.length > 0 || only.sound.length < 3) return [];
    const isSteady = only.sound.length >= 7 || (beside.length < 3 && spreadOf(only.sound) <= times(1.5));
    return isSteady && standsOut(line, at, power) && !standsOut(only.other, at, -power) ? [{ at, power }] : [];
  });
}

/** The power of ten by which a ratio differs from those around it, if they agree with each other. */
function powerOff(ratios: Sizes, at: number): number | undefined {
  const ratio = ratios[at] as number;
  const differs = (other: number | undefined): boolean => other !== undefined && Math.abs(ratio - other) >= times(4);
  if (!differs(ratios[at - 1]) && !differs(ratios[at + 1])) return undefined;
  let around = [-1, 1, -2, 2, -3, 3, -4, 4].flatMap((offset) => ratios[at + offset] ?? []).slice(0, 4);
  // A second slip nearby must not hide the first.
  const steady = around.filter((each) => around.filter((other) => Math.abs(each - other) < times(3)).length >= 3);
  if (around.length === 4 && steady.length === 3) around = steady;
  if (around.length < 2 || spreadOf(around) > times(around.length < 3 ? 1.5 : 2.2)) return undefined;
  const off = ratio - ((around[0] as number) + (around[1] as number)) / 2;
  return POWERS.find((power) => Math.abs(off - power) <= times(1.6));
}

/** Whether a number is over three times its neighbours, or for a negative `side` under a third of them. */
function standsOut(sizes: Sizes, at: number, side: number): boolean {
  const neighbours = [sizes[at - 1], sizes[at + 1]].filter((size): size is number => !Number.isNaN(size ?? NaN));
  return (
    neighbours.length > 0 && neighbours.every((size) => ((sizes[at] as number) - size) * Math.sign(side) >= times(3))
  );
}
