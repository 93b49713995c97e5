import type { SpanDiagnostic, SpanFix } from '../../diagnostics/diagnostic.js';
import { IGNORE_COMMENT } from '../../diagnostics/ignore.js';
import type { Formula } from '../../formula/formula.js';
import { lineBreakOf } from '../../syntax/lines.js';
import { inFile, statementAt, type Syntax } from '../../syntax/syntax.js';
import { pathTo } from '../../syntax/tree.js';

/** The comment that silences a warning. Hiding an error would only hide that the formula fails. */
export function ignoring(
  { syntax, lines, text }: Formula,
  { code, start, severity }: SpanDiagnostic,
): SpanFix | undefined {
  if (severity === 'error' || code === 'undeclared-input' || code === 'calculator') return undefined;
  const comment = `// ${IGNORE_COMMENT} ${code}`;
  const line = lines.span(lines.position(start).line);
  const statement = statementAt(syntax, start);
  // In a description, only the inside of a formula can hold a comment.
  const room = syntax.prose ? statement && inFile(statement) : { start: 0, end: text.length };
  if (!room) return undefined;
  const at = (offset: number, added: string): SpanFix => ({
    title: `Ignore ${code} on this line`,
    edits: [{ start: offset, end: offset, text: added }],
  });

  const [, mark = '', indent = ''] = /^(\ufeff?)([ \t]*)/.exec(text.slice(line.start, line.end)) ?? [];
  if (line.start >= room.start && !isInText(syntax, line.start))
    return at(line.start + mark.length, indent + comment + lineBreakOf(text));
  const end = Math.min(line.end, room.end);
  return end < start || isInText(syntax, end) ? undefined : at(end, ` ${comment}`);
}

/** A text may span lines, and a comment put in it would become a part of it. */
function isInText(syntax: Syntax, offset: number): boolean {
  const statement = statementAt(syntax, offset);
  if (!statement) return false;
  const at = offset - statement.offset;
  return pathTo(statement.body, at).some(
    ({ kind, start, end }) => (kind === 'literal' || kind === 'template') && start < at && at < end,
  );
}
