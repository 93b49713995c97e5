import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { applyEdits, type Edit } from '../syntax/lines.js';
import { Formula } from './formula.js';

/** A fix can uncover another, as deep as calls can nest. This only stops fixes that would undo each other. */
const MOST_ROUNDS = 200;

/** The text of a formula after every fix that cannot change a value, until none is left. */
export function fixAll(formula: Formula): string {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = safeEdits(formula.diagnostics());
    if (edits.length === 0) break;
    const { dialect, syntax, surroundings, name } = formula;
    formula = new Formula(dialect.parse(applyEdits(syntax.text, edits), syntax), dialect, surroundings, name);
  }
  return formula.text;
}

/** The edits of the safe fixes that keep clear of each other. The rest wait for the next round. */
function safeEdits(diagnostics: readonly SpanDiagnostic[]): Edit[] {
  const fixes = diagnostics
    .map(({ fixes }) => fixes.find(({ safe }) => safe)?.edits.toSorted((a, b) => a.start - b.start) ?? [])
    .flatMap((edits) => (edits[0] ? [{ edits, start: edits[0].start, end: (edits.at(-1) as Edit).end }] : []))
    .sort((a, b) => a.start - b.start);
  let taken = -1;
  return fixes.flatMap(({ edits, start, end }) => {
    if (start <= taken) return [];
    taken = end;
    return edits;
  });
}
