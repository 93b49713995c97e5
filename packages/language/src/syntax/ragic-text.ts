import { LIMITS } from '../values/limits.js';
import { replacing, syntaxError } from './messages.js';
import { formulasIn, type Found } from './ragic.js';
import { tooLong, type Reader } from './statement.js';
import type { ParseError, Syntax } from './syntax.js';
import { CLOSE_TAG, OPEN_TAG } from './tags.js';
import type { Span } from './tree.js';

/** Parses a description. Each formula in it is a statement, so a mistake in one leaves the others their values. */
export function parseRagicText(reader: Reader, text: string, previous?: Syntax): Syntax {
  if (text.length > LIMITS.source) return tooLong(text);
  const found: Found = { statements: [], comments: [], parseErrors: [] };
  const readFormula = formulasIn(reader, text, found, previous);
  const tags = Array.from(text.matchAll(/\[\/?formula\]/g), ({ 0: tag, index }) => ({
    opens: tag === OPEN_TAG,
    start: index,
    end: index + tag.length,
  }));
  const prose: string[] = [];
  let done = text.startsWith('\ufeff') ? 1 : 0;

  tags.forEach((tag, index) => {
    if (!tag.opens) {
      if (tags[index - 1]?.opens) return;
      const message = `This ${CLOSE_TAG} closes nothing. Remove it, or put ${OPEN_TAG} before the formula.`;
      return void found.parseErrors.push(syntaxError(tag, message));
    }
    const next = tags[index + 1];
    const closer = next?.opens === false ? next : undefined;
    const inside = { start: tag.end, end: next?.start ?? text.length };
    if (!closer) return void found.parseErrors.push(unclosed(text, tag, inside));
    if (readFormula(inside)) prose.push(text.slice(done, tag.start));
    else
      found.parseErrors.push(
        syntaxError({ start: tag.start, end: closer.end }, 'A formula is missing between these tags.'),
      );
    done = closer.end;
  });

  // The line break that ends the file is the editor's, not the writer's.
  prose.push(text.slice(done).replace(/(\r\n?|\n)$/, ''));
  const broken =
    found.parseErrors.some(({ code }) => code === 'syntax') || found.statements.some((each) => each.broken);
  return { text, ...found, main: undefined, broken, prose: prose.map((part) => part.replace(/\r\n?/g, '\n')) };
}

function unclosed(text: string, tag: Span, inside: Span): ParseError {
  const [line = ''] = text.slice(inside.start, inside.end).split(/[\r\n]/, 1);
  const end = inside.start + line.trimEnd().length;
  // With a space in it, the line may go on with words that are no part of the formula.
  const fix = /^\S+$/.test(line.trim()) ? replacing({ start: end, end }, CLOSE_TAG, `Add ${CLOSE_TAG}`) : undefined;
  return syntaxError(tag, `This ${OPEN_TAG} is never closed. Put ${CLOSE_TAG} where the formula ends.`, fix);
}
