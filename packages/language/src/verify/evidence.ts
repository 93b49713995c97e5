import type { SpanFix } from '../diagnostics/diagnostic.js';
import type { Code, Description, Fault } from './faults.js';
import type { Dimension } from './inputs/dimension.js';
import type { Work } from './schedule.js';
import { lengthOf, narrowDown, simplify } from './simplify.js';
import type { Point } from './terms/term.js';
import { asTexts, enteredAt } from './wording.js';

/** A fault in words, with the inputs that show it. */
export interface Report extends Description {
  readonly code: Code;
  readonly formula: string;
  readonly inputs?: Record<string, string>;
  readonly matters?: readonly string[];
  readonly input?: string;
  readonly largest?: Record<string, string>;
  /** Where that does not follow from its code. */
  readonly severity?: 'info' | 'warning';
  readonly fixes?: readonly SpanFix[];
}

function reportOf({ code, subject, dimension, point, describe }: Fault, listed: readonly Dimension[]): Report {
  return {
    ...describe(point, listed),
    code,
    formula: subject.name,
    inputs: asTexts(enteredAt(point, subject.reach.dimensions)),
    matters: subject.reach.dimensions.flatMap((each) =>
      listed.includes(each) || each === dimension ? each.input.name : [],
    ),
    ...(dimension && { input: dimension.input.name }),
  };
}

/** The simplest example of each fault so far. Each is put in words at once, as there may be no time for that later. */
export class Evidence {
  private readonly found = new Map<string, { fault: Fault; report: Report }>();

  get reports(): Report[] {
    return [...this.found.values()].map(({ report }) => report);
  }

  has(key: string): boolean {
    return this.found.has(key);
  }

  note(fault: Fault): void {
    const { subject, key } = fault;
    const known = this.found.get(key);
    const isOwn = known?.fault.subject === subject;
    // A fault belongs to the first formula that has it, and not to those that use that one.
    const isNearer = known && !isOwn && !subject.reach.formulas.has(known.fault.subject.name);
    if (!known || isNearer) this.found.set(key, { fault, report: reportOf(fault, subject.reach.dimensions) });
    else if (isOwn && lengthOf(fault) < lengthOf(known.fault)) known.fault = fault;
  }

  /** Makes each example as round as it can be, and finds the inputs that it rests on. */
  *tidy(samples: Point, isRounded = true): Work {
    for (const entry of this.found.values()) {
      const { fault } = entry;
      if (isRounded) yield* simplify(fault);
      const others = fault.subject.reach.dimensions.filter((each) => each !== fault.dimension);
      entry.report = reportOf(fault, yield* narrowDown(fault, others, samples));
    }
  }
}
