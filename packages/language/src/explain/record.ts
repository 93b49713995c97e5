/** Records a bounded part of an evaluation. The same evaluation takes the same path, so the rest is had by running it again. */
import type { Tracer } from '../evaluate/run.js';
import type { Statement } from '../syntax/syntax.js';
import { walk, type Comprehension, type Expression, type Lambda } from '../syntax/tree.js';
import { isError, type Result, type Value } from '../values/value.js';

/** One evaluation of one node. */
export interface Trace {
  readonly node: Expression;
  readonly statement: Statement;
  readonly formula: string | undefined;
  /** How many evaluations of nodes began before it. */
  readonly ordinal: number;
  /** In the formula of a subtable's column, the row that it belongs to. */
  readonly row: number;
  readonly locals: readonly Value[];
  result: Result;
  /** Absent when there was no room to record it. */
  readonly inside: Inside | undefined;
}

export interface Inside {
  readonly parts: Map<Expression, Trace>;
  /** By number, some of the times that it ran a `FUNCTION` or an item's expression. One that ended it is always here. */
  readonly passes: Map<number, Trace>;
  passCount: number;
}

/** The evaluation of one node, or else the statements, with the passes from a number on. */
export interface Focus extends Partial<Pick<Trace, 'ordinal' | 'row'>> {
  readonly from: number;
}

export const PASSES_KEPT = 20;
const TRACES_KEPT = 5_000;

const owners = new WeakMap<Expression, ReadonlyMap<Expression, Lambda | Comprehension>>();

/** The `FUNCTION` or comprehension that runs this node once for each call or item. */
export function ownerOf(node: Expression, { body }: Statement): Lambda | Comprehension | undefined {
  const known = owners.get(body);
  if (known) return known.get(node);
  const found = new Map<Expression, Lambda | Comprehension>();
  walk(body, (each, parent) => {
    if (parent?.kind === 'function' || (parent?.kind === 'comprehension' && each !== parent.source))
      found.set(each, parent);
  });
  owners.set(body, found);
  return found.get(node);
}

const emptyInside = (): Inside => ({ parts: new Map(), passes: new Map(), passCount: 0 });

/** Gives the passes of each statement that ran: one, or one for each row. With an ordinal, the focus is its only pass. */
export function record(evaluate: (tracer: Tracer) => void, focus: Focus = { from: 0 }): Map<Statement, Inside> {
  const statements = new Map<Statement, Inside>();
  const path: { trace: Trace; around: Inside; pass: number | undefined }[] = [];
  const focusDepth = focus.ordinal === undefined ? 0 : 1;
  let [count, kept, ignoredDepth] = [0, 0, 0];

  evaluate({
    enter(node, statement, formula, locals) {
      const ordinal = count++;
      const parent = path.at(-1)?.trace;
      if (parent && !parent.inside) return void ignoredDepth++;
      if (!parent && ordinal !== (focus.ordinal ?? ordinal)) return;
      if (!parent && !statements.has(statement)) statements.set(statement, emptyInside());
      const around = (parent?.inside ?? statements.get(statement)) as Inside;
      const pass = !parent || ownerOf(node, statement) ? around.passCount++ : undefined;
      const from = path.length === focusDepth ? focus.from : 0;
      const wanted = pass === undefined || (pass >= from && pass < from + PASSES_KEPT);
      const inside = wanted && kept++ < TRACES_KEPT ? emptyInside() : undefined;
      const row = parent?.row ?? focus.row ?? pass ?? 0;
      const trace: Trace = { node, statement, formula, ordinal, row, locals, result: null, inside };
      path.push({ trace, around, pass });
      if (pass === undefined) around.parts.set(node, trace);
      else if (wanted) around.passes.set(pass, trace);
    },

    leave(_node, result) {
      if (ignoredDepth > 0) return void ignoredDepth--;
      const left = path.pop();
      if (!left) return;
      left.trace.result = result;
      if (left.pass !== undefined && isError(result)) left.around.passes.set(left.pass, left.trace);
    },
  });
  return statements;
}
