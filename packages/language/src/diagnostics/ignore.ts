import { oncePer } from '../analysis/once.js';
import { Lines } from '../syntax/lines.js';
import type { Syntax } from '../syntax/syntax.js';
import type { SpanDiagnostic } from './diagnostic.js';

export const IGNORE_COMMENT = 'formulascript-ignore';

const silencedIn = oncePer(({ text, comments }: Syntax) => {
  if (!text.includes(IGNORE_COMMENT)) return undefined;
  const lines = new Lines(text);
  const codes = new Map<number, Set<string>>();
  // From the bottom up, so that a comment alone on its line reaches past the comments below it.
  let [below, target] = [-1, -1];
  for (const { start, end } of comments.toReversed()) {
    const { line, character } = lines.position(start);
    const alone = text.slice(start - character, start).trim() === '';
    if (!alone) target = line;
    else if (below !== line + 1) target = line + 1;
    below = alone ? line : -1;
    const words: string[] = text.slice(start + 2, end).match(/[\w-]+/g) ?? [];
    const at = words.indexOf(IGNORE_COMMENT);
    for (const code of at < 0 ? [] : words.slice(at + 1)) codes.set(target, (codes.get(target) ?? new Set()).add(code));
  }
  return { lines, codes };
});

/** Whether a comment names the problem's code, at the end of the line where it starts or alone above that line. */
export function isIgnored({ code, start }: SpanDiagnostic, syntax: Syntax): boolean {
  const silenced = silencedIn(syntax);
  return silenced?.codes.get(silenced.lines.position(start).line)?.has(code) ?? false;
}
