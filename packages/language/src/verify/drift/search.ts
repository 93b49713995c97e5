/** Looks for inputs that put a step exactly on its edge, and tries those in both arithmetics. */
import { floatGap } from '../../explain/float-gap.js';
import type { Arithmetic } from '../../values/arithmetic.js';
import type { Num } from '../../values/number.js';
import { holdsFunction, isError } from '../../values/value.js';
import type { Work } from '../schedule.js';
import { combinationsOf, everyPoint, FEW, likelyPoint, randomSeries } from '../sweep.js';
import type { Point } from '../terms/term.js';
import { aim, type Target } from './aim.js';
import { indexesBehind } from './axes.js';
import { EVALUATION_WORK, gaugeOf, gaugesOf, isNoisy, Watcher, type Sighting } from './sightings.js';
import type { Lead, Survey } from './survey.js';
import { wander } from './wander.js';

/** The effort is counted and not timed, so that a search finds the same on every machine. */
export const WORK = 1_000_000;
/** Wandering mostly ends early, by itself. */
const WANDERING = 4 * WORK;
/** It is for a rounding whose edge was met less often than this, and ends when it was. */
const FEW_HITS = 100;
/** The evaluations for one edge. One without noise is searched only to reach what lies behind it. */
const EVALUATIONS = { quiet: 60, least: 120, afterDrift: 1_000 };
/** Of the points on an edge without noise, so many are looked at as a whole. */
const QUIET_LOOKS = 6;
/** Following a drift back to its step costs about so many evaluations of all the formulas. */
const TRACING = 6;
/** An edge that has shown this many drifts has shown what it can. */
const ENOUGH_DRIFTS = 60;
/** How many other sets of inputs are tried where a step parts and no result shows it: at first, and later on. */
const UNMASKING = { first: 300, later: 2 };
/** Only some orders on the edge of a rounding drift. Where few are met, the search may take so many times as long. */
const [ENOUGH_HITS, PATIENCE] = [800, 5];

type Way = (target: Target, random: () => number) => Work;

/** Gives whether it tried every order. */
export function* searchEdges(survey: Survey): Work<boolean> {
  const { variables, leads, causes, probe } = survey;
  const [samples, random] = [probe.shared.space.samples, randomSeries()];
  yield void survey.look(samples);
  const combinations = combinationsOf(variables);
  if (combinations <= FEW && 2 * combinations * survey.cost <= WORK) {
    for (const point of everyPoint(variables, samples)) {
      survey.tried.push(point);
      yield void causes.examine(point);
    }
    return probe.reach.isRepeatable && probe.reach.unbounded === undefined;
  }
  for (const point of survey.firstPoints(samples, random)) yield void survey.look(point);
  for (const lead of leads) if (!lead.isNoisy) yield* follow(survey, lead, random);
  // What was not reached or not met may be now.
  for (const lead of leads) if (!lead.isNoisy && lead.hits.length === 0) yield* follow(survey, lead, random);
  const noisy = (): Lead[] => leads.filter(({ isNoisy }) => isNoisy);
  for (const lead of leads) if (lead.isNoisy) yield* follow(survey, lead, random, WORK / noisy().length);
  const unmet = noisy().filter(
    ({ edge, hits }) => edge.repeats && hits.length < FEW_HITS && causes.examplesOf(edge.node).length === 0,
  );
  for (const lead of unmet) yield* follow(survey, lead, random, WANDERING / unmet.length, wander);
  return false;
}

/** `work` is what an edge with noise may take. */
function* follow(survey: Survey, lead: Lead, random: () => number, work = 0, way: Way = aim): Work {
  const { probe, causes, notable } = survey;
  const { edge, gauges, hits } = lead;
  const bases = [...lead.bases.values()];
  if (gauges === 0) return;
  const isQuiet = !lead.isNoisy;
  const [given = null] = probe.resultsAt(bases[0] as Point, [edge.formula], 'decimal');
  // A function that a formula gives runs in the formulas that call it, and with their inputs.
  const isCalled = !isError(given) && holdsFunction(given);
  const behind = indexesBehind(probe.calculator, probe.shared.space, edge);
  const variables = survey.variables.filter(({ index }) => isCalled || behind.has(index));
  const others = survey.variables.filter((variable) => !variables.includes(variable));
  const watcher = new Watcher([edge]);
  let [spent, drifts, looks, unmaskings] = [0, 0, 0, 0];

  function sightingsAt(point: Point, arithmetic: Arithmetic): Sighting[] {
    spent++;
    probe.resultsAt(point, isCalled ? probe.shown : [edge.formula], arithmetic, watcher);
    return watcher.take().get(edge) ?? [];
  }
  sightingsAt(bases[0] as Point, 'decimal');
  const cost = EVALUATION_WORK + watcher.work;
  const share = isQuiet ? 0 : work / cost;
  // Noise can be too rare for the survey to meet, so a rounding without any still gets a part of the work.
  const quietShare = edge.repeats ? WORK / 2 / cost / survey.leads.length : 0;
  let budget = isQuiet ? Math.max(EVALUATIONS.quiet, quietShare) : Math.max(EVALUATIONS.least, share);

  function shows(point: Point): boolean {
    const found = causes.examine(point);
    spent += found.length > 0 ? (TRACING * survey.cost) / cost : 2;
    return found.some(({ partings }) => partings.some(({ node }) => node === edge.node));
  }

  /** A step that parts may be hidden by the inputs that do not move it, or those may break a requirement. */
  function* showsWithOthers(point: Point): Work<boolean> {
    const isFirst = drifts === 0 && unmaskings < UNMASKING.first;
    const tries = others.length === 0 ? 0 : isFirst ? 2 * notable.length + 20 : UNMASKING.later;
    for (let turn = 0; turn < tries; turn++, unmaskings++) {
      const known = turn % 2 === 0 ? notable.at(-1 - ((unmaskings >> 1) % notable.length)) : undefined;
      const mixed = known?.map((value, index) => (behind.has(index) ? (point[index] ?? value) : value));
      if (shows(mixed ?? likelyPoint(others, point, random))) return true;
      yield;
    }
    return false;
  }

  function* visit(point: Point, isOnEdge: boolean): Work {
    if (hits.length < ENOUGH_HITS) hits.push(point);
    if (isQuiet && looks++ < QUIET_LOOKS) yield void survey.look(point);
    if (!isOnEdge) return;
    const [decimal, float] = [sightingsAt(point, 'decimal'), sightingsAt(point, 'float')];
    lead.isNoisy ||= isNoisy(edge, decimal, float);
    yield;
    const parts = decimal.some(({ result }, at) => floatGap(result, float[at]?.result ?? null) > 0);
    if (!parts || !(shows(point) || (yield* showsWithOthers(point)))) return;
    drifts++;
    budget = Math.min(budget, spent + EVALUATIONS.afterDrift);
  }

  const gaugeAt = (point: Point, gauge: number): Num | undefined => gaugeOf(edge, sightingsAt(point, 'decimal'), gauge);
  const isPromising = (): boolean =>
    way === aim && !isQuiet && edge.repeats && drifts === 0 && hits.length > 0 && hits.length < ENOUGH_HITS;
  const left = (): number =>
    drifts < ENOUGH_DRIFTS && (way === aim || hits.length < FEW_HITS)
      ? Math.max(budget, isPromising() ? PATIENCE * share : 0) - spent
      : 0;
  const gaugesAt = (point: Point): Num[] => gaugesOf(edge, sightingsAt(point, 'decimal'));
  yield* way({ repeats: edge.repeats, variables, bases, gauges, gaugeAt, gaugesAt, visit, left }, random);
}
