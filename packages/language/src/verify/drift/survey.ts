/** Watches every edge at some points, to learn where each step runs and which of them are given noise. */
import { floatGap } from '../../explain/float-gap.js';
import type { Formula } from '../../formula/formula.js';
import type { Arithmetic } from '../../values/arithmetic.js';
import type { Result } from '../../values/value.js';
import { firstPoints } from '../sweep.js';
import type { Point, Variable } from '../terms/term.js';
import { axisOf, FINENESSES, withinReason } from './axes.js';
import type { Causes } from './causes.js';
import { edgesOf, type Edge } from './edges.js';
import type { Probe } from './probe.js';
import { EVALUATION_WORK, gaugeCount, gaugeOf, isNoisy, Watcher, type Sighting } from './sightings.js';

/** What is known of one edge. */
export interface Lead {
  readonly edge: Edge;
  /** Points at which its step runs, by their first gauge: many that give the same, as 0 for a wrong order, are one. */
  readonly bases: Map<string, Point>;
  /** Points at which it is on its edge, or next to it. */
  readonly hits: Point[];
  /** The signs that its first gauge has had. */
  readonly signs: Set<number | undefined>;
  gauges: number;
  isNoisy: boolean;
}

const SEEDED_POINTS = 40;
const MOST_OPTIONS = 40;
const MOST_BASES = 200;

export class Survey {
  readonly variables: readonly Variable[];
  readonly leads: readonly Lead[];
  readonly tried: Point[] = [];
  /** Points at which something happened for the first time. */
  readonly notable: Point[] = [];
  private readonly watcher: Watcher;
  private looks = 0;

  constructor(
    readonly probe: Probe,
    readonly causes: Causes,
  ) {
    const { calculator, reach } = probe;
    const edges = calculator.graph.order.flatMap((name) => edgesOf(calculator.formula(name) as Formula));
    this.leads = edges.map((edge) => ({
      edge,
      bases: new Map(),
      hits: [],
      signs: new Set(),
      gauges: 0,
      isNoisy: false,
    }));
    this.watcher = new Watcher(edges);
    this.variables = withinReason(reach.variables, reach.dimensions);
  }

  /** The work of one evaluation of all formulas. */
  get cost(): number {
    return EVALUATION_WORK + this.watcher.work / (2 * this.looks);
  }

  /** The usual first points, then some from all over, and one for each option. */
  *firstPoints(samples: Point, random: () => number): Generator<Point> {
    const { variables } = this;
    yield* firstPoints(variables, samples);
    if (this.leads.length === 0) return;
    const anywhere = (): Point => {
      const point = [...samples];
      for (const variable of variables) {
        const { index, last, valueAt } = axisOf(variable, Math.floor(random() * FINENESSES));
        point[index] = valueAt(Math.floor(random() * (last + 1)));
      }
      return point;
    };
    for (let count = 0; count < SEEDED_POINTS; count++) yield anywhere();
    for (const variable of variables.filter(({ isAmount }) => !isAmount)) {
      const { index, last, valueAt } = axisOf(variable, 0);
      if (last > 1 && last < MOST_OPTIONS)
        for (let place = 0; place <= last; place++) yield anywhere().with(index, valueAt(place));
    }
  }

  look(point: Point): void {
    const [decimal, float] = [this.watch(point, 'decimal'), this.watch(point, 'float')];
    const reached = this.leads.filter(({ edge }) => decimal.seen.has(edge));
    let isNotable = false;
    for (const lead of reached) {
      const { edge, signs } = lead;
      const [sightings = [], known] = [decimal.seen.get(edge), signs.size];
      lead.gauges = Math.max(lead.gauges, gaugeCount(edge, sightings));
      signs.add(edge.repeats ? 0 : gaugeOf(edge, sightings, 0)?.sign());
      if (!lead.isNoisy && isNoisy(edge, sightings, float.seen.get(edge))) lead.isNoisy = isNotable = true;
      isNotable ||= signs.size > known;
    }
    for (const { edge, bases } of reached) {
      const gauge = isNotable ? `new ${this.looks}` : String(gaugeOf(edge, decimal.seen.get(edge), 0));
      if (!isNotable && bases.size >= MOST_BASES) continue;
      // The latest comes last.
      bases.delete(gauge);
      bases.set(gauge, point);
    }
    if (isNotable) this.notable.push(point);
    this.looks++;
    this.tried.push(point);
    if (decimal.results.some((result, at) => floatGap(result, float.results[at] ?? null) > 0))
      this.causes.examine(point);
  }

  private watch(point: Point, arithmetic: Arithmetic): { results: Result[]; seen: Map<Edge, Sighting[]> } {
    const { probe, watcher } = this;
    return { results: probe.resultsAt(point, probe.shown, arithmetic, watcher), seen: watcher.take() };
  }
}
