/** Whether some claims can hold together. It is quick enough for every keystroke, and when in doubt says that they can. */
import type { Computation } from '../functions/traits.js';
import { holdsFor } from '../operators/operator.js';
import { numbersOf } from '../types/declared.js';
import { Num } from '../values/number.js';
import { comparisonsIn, type Claim } from './claims.js';

export interface Fact {
  readonly claim: Claim;
  readonly holds: boolean;
}

interface End {
  readonly value: Num;
  readonly isOpen: boolean;
}

interface Interval {
  readonly low?: End;
  readonly high?: End;
  readonly except?: Exceptions;
}

interface Exceptions {
  readonly value: Num;
  readonly more: Exceptions | undefined;
}

const MOST_STEPS = 1_000;

/** The subjects in `whole` take only whole numbers. */
export function isPossible(facts: readonly Fact[], whole?: ReadonlySet<string>): boolean {
  let steps = 0;
  // Texts are only ever equal or not, so any number of its own can stand for each.
  const texts = new Map<string, Num>();
  const numberFor = (bound: Num | string): Num => {
    if (typeof bound !== 'string') return bound;
    if (!texts.has(bound)) texts.set(bound, Num.of(texts.size));
    return texts.get(bound) as Num;
  };

  function search(pending: Fact[], known?: ReadonlyMap<string, Interval>): boolean {
    const intervals = new Map(known);
    const forks: (Fact & { readonly claim: { readonly parts: readonly Claim[] } })[] = [];
    for (let fact = pending.pop(); fact; fact = pending.pop()) {
      if (++steps > MOST_STEPS) return true;
      const { claim, holds } = fact;
      if (claim.kind === 'not') pending.push({ claim: claim.part, holds: !holds });
      else if (claim.kind === 'comparison') {
        const allows = (order: number): boolean => holdsFor(claim.computes, order) === holds;
        const interval = narrowed(intervals.get(claim.subject) ?? {}, numberFor(claim.bound), allows);
        if (isEmpty(interval, whole?.has(claim.subject) ?? false)) return false;
        intervals.set(claim.subject, interval);
      } else if (claim.kind === 'unknown') continue;
      else if ((claim.kind === 'and') !== holds) forks.push({ claim, holds });
      else for (const part of claim.parts) pending.push({ claim: part, holds });
    }
    const fork = forks.pop();
    return !fork || fork.claim.parts.some((claim) => search([...forks, { claim, holds: fork.holds }], intervals));
  }
  return search([...facts]);
}

/** The truth that a claim has for all values, if it has one. */
export function constantTruth(claim: Claim): boolean | undefined {
  return !isPossible([{ claim, holds: true }]) ? false : isPossible([{ claim, holds: false }]) ? undefined : true;
}

/** The same as `isPossible`, for the values that the inputs are declared to take. */
export function canBeEntered(facts: readonly Fact[]): boolean {
  const whole = new Set<string>();
  const limits = new Map<string, Claim>();
  for (const comparison of facts.flatMap(({ claim }) => comparisonsIn(claim))) {
    const { subject, bound, declared } = comparison;
    if (!declared || declared.subtable || limits.has(subject)) continue;
    const compared = (computes: Computation, value: Num | string | undefined): Claim[] =>
      value === undefined ? [] : [{ ...comparison, computes, bound: value }];
    const { min, max, step } = declared.range ?? {};
    const listed = typeof bound === 'string' ? declared.labels : numbersOf(declared);
    if (step?.isInteger() && (min?.isInteger() ?? true)) whole.add(subject);
    if (listed) limits.set(subject, { kind: 'or', parts: listed.flatMap((value) => compared('equal', value)) });
    else if (typeof bound !== 'string')
      limits.set(subject, { kind: 'and', parts: [...compared('at-least', min), ...compared('at-most', max)] });
  }
  return isPossible([...facts, ...[...limits.values()].map((claim) => ({ claim, holds: true }))], whole);
}

/** `allows` says whether a value may be below, equal to or above the bound. */
function narrowed(interval: Interval, value: Num, allows: (order: number) => boolean): Interval {
  const { low, high, except } = interval;
  if (allows(-1) && allows(1)) return { low, high, except: { value, more: except } };
  const end = { value, isOpen: !allows(0) };
  const tighter = (old: End | undefined, side: number): End =>
    old && (side * old.value.compare(value) || (old.isOpen ? 1 : -1)) > 0 ? old : end;
  return { low: allows(-1) ? low : tighter(low, 1), high: allows(1) ? high : tighter(high, -1), except };
}

function isEmpty({ low, high, except }: Interval, isWhole: boolean): boolean {
  if (!low || !high) return false;
  const order = low.value.compare(high.value);
  if (order < 0) {
    const isGap = isWhole && low.isOpen && high.isOpen && low.value.isInteger();
    return isGap && high.value.toNumber() - low.value.toNumber() <= 1;
  }
  if (order > 0 || low.isOpen || high.isOpen) return true;
  for (let each = except; each; each = each.more) if (each.value.equals(low.value)) return true;
  return false;
}
