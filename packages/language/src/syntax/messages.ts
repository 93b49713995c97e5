/** What we say when a formula does not parse. */
import { printable, shorten } from '../values/display.js';
import { Num } from '../values/number.js';
import type { ParseError } from './syntax.js';
import { CLOSER_OF, SEPARATORS, type Token } from './token.js';
import type { Span } from './tree.js';

export function syntaxError({ start, end }: Span, message: string, fix?: ParseError['fix']): ParseError {
  return { code: 'syntax', start, end, message, fix };
}

export function replacing({ start, end }: Span, text: string, title = `Write ${text}`): ParseError['fix'] {
  return { title, edits: [{ start, end, text }] };
}

const quote = (token: Token): string => printable(shorten(token.text, 24));
const after = ({ end }: Span): Span => ({ start: end, end });
const removing = (token: Token): ParseError['fix'] => replacing(token, '', `Remove the ${quote(token)}`);

export function flawError(token: Token): ParseError {
  const { start, end, text } = token;
  if (token.flaw === 'foreign')
    return { code: 'foreign-operator', start, end, meant: token.kind === 'PERCENT' ? '%' : token.kind };
  if (token.flaw === 'smart-quote') return { code: 'smart-quote', start, end };
  if (token.flaw === 'letter-case')
    return syntaxError(token, `Upper and lower case differ here. Write ${token.kind}.`, replacing(token, token.kind));
  if (token.flaw === 'exponent') {
    const plain = text.replaceAll('_', '');
    const digits =
      Math.abs(Number(plain.split(/e/i)[1])) + plain.length < 100 ? Num.parse(plain)?.toString() : undefined;
    const message = `A number cannot have an exponent. Write the digits out${digits ? `: ${digits}` : ''}.`;
    return syntaxError(token, message, digits ? replacing(token, digits) : undefined);
  }
  const mark = text.charAt(0);
  const message =
    mark === '`' && /\{[^}]*$/.test(text.slice(-200))
      ? 'This text is never closed. End each { with }, and the text with `.'
      : `This text is never closed. Put a ${mark} at its end.`;
  // After a bracket or a separator, the text may well have been meant to end before the line does.
  const clear = !/[(),;{]|\/\//.test(text);
  return syntaxError(
    { start, end: start + 1 },
    message,
    clear ? replacing(after(token), mark, `Add the closing ${mark}`) : undefined,
  );
}

export function unknownCharacter(token: Token, previous: Token | undefined, next: Token | undefined): ParseError {
  const { text } = token;
  if (text === '$' && /^[A-Z]{1,2}\d*$/.test(next?.text ?? ''))
    return syntaxError(token, 'A name has no $ in it, as there are no cells to lock. Remove the $.', removing(token));
  if (/\p{Sc}/u.test(text))
    return syntaxError(token, `Write amounts without ${text}, as plain numbers.`, removing(token));
  if (text === '.' && previous?.kind === 'NUMBER' && previous.end === token.start) {
    return syntaxError(
      token,
      'A digit must follow the decimal point.',
      next?.start === token.end ? undefined : removing(token),
    );
  }
  if (text === '.' && previous && /^[A-Z]{3,}\.[A-Z]+$/.test(`${previous.text}.${next?.text ?? ''}`)) {
    const name = previous.text + (next?.text === 'MATH' ? next.text : '');
    const span = { start: previous.start, end: next?.end ?? token.end };
    return syntaxError(span, `The names of functions have no dot here. Try ${name}.`);
  }
  if (text === '.' && next?.kind === 'NAME') {
    return syntaxError(
      token,
      `A dot cannot pick a part of a value. For a record, write GET(record, "${quote(next)}").`,
    );
  }
  if (text === '|')
    return syntaxError(token, 'There is no | operator. For "or", write OR(a, b).', replacing(token, '||'));
  if (text === '#') return syntaxError(token, 'A comment starts with //, not with #.', replacing(token, '//'));
  if (text === '{' || text === '}')
    return syntaxError(token, `${text} has no meaning here. Group with ( ), and list with [ ].`);
  return syntaxError(
    token,
    `The character ${quote(token)} has no meaning in a formula. If it is text, put it in quotes.`,
  );
}

export function missingOperand(previous: Token | undefined, found: Token | undefined): ParseError {
  const place = previous ?? found ?? { start: 0, end: 0 };
  if (previous?.kind === ':=')
    return syntaxError(previous, 'A value is missing after :=. Write what this name stands for.');
  if (previous?.kind === '/' && found?.kind === '*')
    return syntaxError(found, 'A comment starts with // and runs to the end of its line.');
  if (!previous && found?.kind === '/')
    return syntaxError(found, 'A value is missing before this /. If this is a comment, start it with //.');
  if (previous?.kind === '>' && found?.kind === '<') {
    const both = { start: previous.start, end: found.end };
    return syntaxError(both, 'For "is not equal to", write <>.', replacing(both, '<>'));
  }
  if (previous && found && CLOSER_OF[previous.kind] === found.kind) {
    return syntaxError(
      { start: previous.start, end: found.end },
      `A value is missing between ${previous.text} and ${found.text}.`,
    );
  }
  if (found && (!previous || CLOSER_OF[previous.kind] || SEPARATORS.has(previous.kind))) {
    return syntaxError(
      found,
      `A value is missing before this ${found.kind === ',' ? 'comma' : found.kind === ';' ? 'semicolon' : quote(found)}.`,
    );
  }
  return syntaxError(place, `A value is missing after ${previous ? quote(previous) : 'this'}.`);
}

/** What to say of a word from another language that stands before a value. */
const LEADING_WORDS = new Map([
  ['IF', 'IF is a function: write IF(condition, value if true, value if false).'],
  ['NOT', 'NOT is a function: write NOT(condition).'],
  ['RETURN', 'The last line is the result, with no word before it.'],
  ...['LET', 'VAR', 'CONST'].map(
    (word) => [word, 'To name a result, write name := value, with no word before it.'] as const,
  ),
]);

/** Two operands stand side by side. */
export function missingOperator(previous: Token, found: Token, inList: boolean): ParseError {
  const tight = previous.end === found.start;
  const word = found.text.toUpperCase();
  const pair = `${quote(previous)} and ${quote(found)}`;
  const leading = LEADING_WORDS.get(previous.text.toUpperCase());
  if (leading) return syntaxError(previous, leading);
  if (word === 'AND' || word === 'OR' || word === 'MOD')
    return syntaxError(found, `${word} is a function and comes first: write ${word}(a, b).`);
  if (found.kind === '[' && tight)
    return syntaxError(found, 'Square brackets cannot pick an item. Write INDEX(array, position).');
  if (found.kind === '!') return syntaxError(found, 'A ! goes before a condition, not after a value.');
  if (found.kind === 'NUMBER' && previous.kind === 'NUMBER') {
    if (tight)
      return syntaxError(
        { start: previous.start, end: found.end },
        'A number has only one decimal point. Group its digits with _, as in 1_000_000.',
      );
    if (!inList && /^\d{3}\b/.test(found.text)) {
      const gap = { start: previous.end, end: found.start };
      return syntaxError(
        found,
        'A number cannot hold a space. Group its digits with _.',
        replacing(gap, '_', 'Join the digits with _'),
      );
    }
  }
  if (previous.kind === 'STRING' && found.kind === 'STRING' && tight) {
    return syntaxError(
      found,
      'To put a quote inside text, use the other kind of quote around it. To join two texts, put an operator between them.',
    );
  }
  if (found.text === 'x' && !tight) return syntaxError(found, 'To multiply, write * and not x.', replacing(found, '*'));
  if (previous.kind === 'NUMBER' && found.kind === 'NAME' && tight) {
    return syntaxError(
      found,
      `An operator is missing between ${pair}. To multiply, write *.`,
      replacing(after(previous), ' * ', 'Add *'),
    );
  }
  if (!inList) return syntaxError(found, `An operator, such as + or *, is missing between ${pair}.`);
  return syntaxError(
    found,
    `A comma or an operator is missing between ${pair}.`,
    replacing(after(previous), ',', 'Add a comma'),
  );
}

/** `closeAt` is given when there is only one sensible place for the closing bracket. */
export function unclosedBracket(opener: Token, closeAt: Span | undefined): ParseError {
  const closer = CLOSER_OF[opener.kind] ?? ')';
  const fix = closeAt && replacing(after(closeAt), closer, `Add the closing ${closer}`);
  return syntaxError(opener, `This ${opener.kind} is never closed. Add a ${closer} where it should end.`, fix);
}

export function wrongCloser(opener: Token, found: Token): ParseError {
  const closer = CLOSER_OF[opener.kind] ?? ')';
  return syntaxError(
    found,
    `A ${opener.kind} must be closed with ${closer}, not with ${found.kind}.`,
    replacing(found, closer),
  );
}

export function strayCloser(token: Token, clear: boolean): ParseError {
  const message = `This ${token.kind} closes nothing. Remove it, or add the ${token.kind === ')' ? '(' : '['} that is missing before it.`;
  return syntaxError(token, message, clear ? removing(token) : undefined);
}

export function straySeparator(token: Token, inFunction: boolean, last: boolean): ParseError {
  if (inFunction)
    return syntaxError(token, 'A FUNCTION has its parameters, a colon and one expression: FUNCTION(a, b: a * b).');
  if (last)
    return syntaxError(token, `Nothing is needed at the end of a line. Remove the ${token.kind}.`, removing(token));
  return syntaxError(
    token,
    `A ${token.kind} can only stand between the arguments of a function or the items of an array.`,
  );
}

export function straySign(token: Token, previous: Token, first: boolean): ParseError {
  if (token.kind === ':=')
    return syntaxError(token, 'Only a name can stand before :=, and a name starts with a letter.');
  if (first && previous.kind === 'NAME')
    return syntaxError(
      token,
      'To name a result, write := after the name.',
      replacing({ start: previous.end, end: token.end }, ' :=', 'Write :='),
    );
  if (/^[A-Z]{1,2}\d+$/.test(previous.text) && previous.end === token.start)
    return syntaxError(
      token,
      'There are no ranges of cells here. List the values with commas, or name a column of a table.',
    );
  return syntaxError(token, `This ${token.kind} has no ? before it. A choice is written condition ? a : b.`);
}

export function missingElse(question: Token): ParseError {
  return syntaxError(question, 'This ? has no : after it. A choice is written condition ? a : b.');
}

export function badHead(words: readonly Token[]): ParseError {
  const span = { start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 };
  const joined = words.flatMap(({ kind, text }) => (kind === '-' ? [] : text)).join('_');
  if (words[0]?.kind === 'NUMBER')
    return syntaxError(span, 'A name cannot start with a digit. Start it with a letter.');
  if (words.some(({ kind }) => kind === '-'))
    return syntaxError(
      span,
      `A name cannot hold a -, which subtracts. Write ${shorten(joined, 60)}.`,
      replacing(span, joined),
    );
  if (words.length === 1)
    return syntaxError(span, `${joined} is a word of the language, so it cannot be a name. Choose another.`);
  return syntaxError(span, `A name cannot hold spaces. Write ${shorten(joined, 60)}.`, replacing(span, joined));
}

export function definitionBelowMain({ start, end }: Span): ParseError {
  const message = 'An intermediate result must stand above the main expression. Move this line up.';
  return { code: 'misplaced-definition', start, end, message };
}

export function nestedDefinition(name: Token, sign: Token): ParseError {
  const message = `:= cannot stand inside an expression. Give ${quote(name)} a line of its own above, or compare with =.`;
  return { code: 'misplaced-definition', start: name.start, end: sign.end, message };
}

export function secondExpression(first: Span): ParseError {
  return syntaxError(
    first,
    'A formula has one main expression, and another follows this one. Name this one with :=, or put an operator between them.',
  );
}
