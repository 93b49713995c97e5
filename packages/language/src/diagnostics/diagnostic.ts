import type { Severity } from '../analysis/surroundings.js';
import type { Edit, Lines, Range } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly range: Range; readonly newText: string }[];
  /** The file to edit, where that is not the diagnostic's own: `calculator.json`, for a question about a table. */
  readonly file?: string;
}

export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  readonly fixes: readonly Fix[];
  /** In a calculator, the file that it is about. */
  readonly file?: string;
}

export function toDiagnostic(diagnostic: SpanDiagnostic, lines: Lines, file?: string): Diagnostic {
  const { code, severity, message } = diagnostic;
  const fixes = diagnostic.fixes.map(({ title, edits, elsewhere }) => ({
    title,
    edits: edits.map((edit) => ({ range: (elsewhere?.lines ?? lines).range(edit), newText: edit.text })),
    ...(elsewhere && { file: elsewhere.file }),
  }));
  return { code, severity, message, range: lines.range(diagnostic), fixes, ...(file === undefined ? {} : { file }) };
}

export interface SpanFix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** It cannot change a value, so "fix all" may apply it unasked. */
  readonly safe?: boolean;
  /** The file that it edits, where that is not the diagnostic's own. */
  readonly elsewhere?: { readonly file: string; readonly lines: Lines };
}

/** A diagnostic inside the engine, with offsets in the file. */
export interface SpanDiagnostic extends Span {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly SpanFix[];
  /** Another place in the file whose failing this accounts for. */
  readonly explains?: Span;
}

/** What the manual says of a diagnostic code. */
export interface DiagnosticCode {
  readonly code: string;
  readonly severity: Severity;
  readonly explanation: string;
  /** A formula that raises it. */
  readonly example?: string;
  /** The inputs that the example needs, as `calculator.json` declares them. */
  readonly exampleInputs?: Readonly<Record<string, object>>;
}
