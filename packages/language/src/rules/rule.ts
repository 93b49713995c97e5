import type { Analysis } from '../analysis/analysis.js';
import type { Severity } from '../analysis/surroundings.js';
import type { Edit } from '../syntax/lines.js';
import type { Slip, Statement } from '../syntax/syntax.js';
import type { Expression, NodeOf, Span } from '../syntax/tree.js';

export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** It cannot change a value, so "fix all" may apply it unasked. */
  readonly safe?: boolean;
}

/** A diagnostic inside the engine, with offsets in the file. */
export interface Problem extends Span {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly Repair[];
  /** Another place in the file whose failing this accounts for. */
  readonly explains?: Span;
}

/** Where a rule looks and reports. All its offsets count from the start of one statement, or of the file. */
export interface Place {
  readonly analysis: Analysis;
  text(span: Span): string;
  /** `explains` alone has offsets in the file. */
  report(span: Span & Pick<Problem, 'explains'>, message: string, fixes?: readonly Repair[], severity?: Severity): void;
  /** The same, with offsets that count from a statement. */
  in(statement: Statement): StatementPlace;
}

export interface StatementPlace extends Place {
  readonly statement: Statement;
}

/** What the manual says of a diagnostic code. */
export interface Explained {
  readonly code: string;
  readonly severity: Severity;
  readonly explanation: string;
  /** A formula that raises it. */
  readonly example?: string;
  /** The inputs that the example needs, as `calculator.json` declares them. */
  readonly exampleInputs?: Readonly<Record<string, object>>;
}

/** One diagnostic. Its `nodes` are not called for a statement that does not parse. */
export interface Rule extends Explained {
  /** Words the slips that the parser noted under this code. */
  readonly slip?: (slip: Slip, place: Place) => void;
  /**
   * A statement in which these find nothing is not shown to them again until its text, the meaning or types of its
   * names, or a function or table that it uses changes. What depends on more than that belongs in `formula`.
   */
  readonly nodes?: {
    readonly [Kind in Expression['kind']]?: (
      node: NodeOf<Kind>,
      place: StatementPlace,
      parent: Expression | undefined,
    ) => void;
  };
  readonly formula?: (place: Place) => void;
}

export function replace({ start, end }: Span, text: string, title = `Write ${text}`, safe = false): Repair {
  return { title, edits: [{ start, end, text }], safe };
}

/** For the codes whose slips come with their own words. */
export function reportAsWorded(slip: Slip, place: Place): void {
  place.report(slip, slip.message ?? '', slip.fix ? [replace(slip.fix, slip.fix.text, slip.fix.title)] : []);
}
