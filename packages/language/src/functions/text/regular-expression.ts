import { RE2JS, RE2JSException } from 're2js';
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { printable, shorten } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { compilingSteps } from './expression-cost.js';
import { oncePerEvaluation } from './once.js';

const LONGEST_PATTERN = 2_000;

/** An expression grows as it learns of the texts that it meets, so those kept are let go after this much work. */
const MOST_KEPT_STEPS = 200_000;

interface Compiled {
  readonly expression: RE2JS;
  readonly steps: number;
}

const paidFor = oncePerEvaluation<RE2JS>();
const kept = new Map<string, Compiled>();
let keptSteps = 0;

/** Whether the pattern matches anywhere in the text, in a time that is linear in the length of the text. */
export function matchesExpression(text: string, pattern: string, flags: string, context: Context): boolean {
  if (pattern.length > LONGEST_PATTERN) {
    fail('#LIMIT!', 'pattern is past the limit of 2,000 characters in one regular expression.');
  }
  if (flags.length > 8 || /[^gimsu]/.test(flags)) wrongValue('flags', 'letters out of "ims"', flags);
  const key = `${flags}/${pattern}`;
  const expression = paidFor(context, key, () => keptOrCompiled(key, pattern, flags, context));
  // At worst, each character visits every instruction.
  const steps = 10 + (text.length * expression.programSize()) / 2;
  context.spend(steps);
  countKept(steps);
  return expression.test(text);
}

/** An evaluation pays the same either way, so that its steps do not depend on what ran before. */
function keptOrCompiled(key: string, pattern: string, flags: string, context: Context): RE2JS {
  const known = kept.get(key);
  const steps = known?.steps ?? compilingSteps(pattern);
  context.spend(steps);
  if (known) return known.expression;
  const expression = compile(pattern, flags);
  kept.set(key, { expression, steps });
  countKept(steps);
  return expression;
}

function countKept(steps: number): void {
  if ((keptSteps += steps) <= MOST_KEPT_STEPS) return;
  kept.clear();
  keptSteps = 0;
}

function compile(pattern: string, flags: string): RE2JS {
  const options =
    (flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0) |
    (flags.includes('m') ? RE2JS.MULTILINE : 0) |
    (flags.includes('s') ? RE2JS.DOTALL : 0);
  try {
    return RE2JS.compile(RE2JS.translateRegExp(withAllSpaces(pattern)), options);
  } catch (thrown) {
    if (!(thrown instanceof RE2JSException)) throw thrown;
    const reason = /\(\?<?[=!]|\\[1-9k]/.test(pattern)
      ? 'look-ahead, look-behind and back-references are not supported'
      : printable(shorten(thrown.message.replace('error parsing regexp: ', ''), 80));
    return fail('#VALUE!', `pattern cannot be read as a regular expression: ${reason}.`);
  }
}

const SPACES = String.raw`\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;
const NOT_SPACES = String.raw`\x00-\x08\x0e-\x1f!-\u009f\u00a1-\u167f\u1681-\u1fff\u200b-\u2027\u202a-\u202e\u2030-\u205e\u2060-\u2fff\u3001-\ufefe\uff00-\x{10ffff}`;

/** In a browser `\s` is any space, such as the no-break one in a pasted postcode. The library knows only ASCII's. */
function withAllSpaces(pattern: string): string {
  let inClass = false;
  return pattern.replace(/\\Q.*?(?:\\E|$)|\\.|\[:\^?\w+:\]|[[\]]/gs, (piece, at: number) => {
    if (piece === '[' || piece === ']') inClass = piece === '[';
    if (piece !== '\\s' && piece !== '\\S') return piece;
    if (!inClass) return `[${piece === '\\S' ? '^' : ''}${SPACES}]`;
    // A - after it is a plain character, and must not start a range.
    const end = pattern[at + 2] === '-' ? '\\' : '';
    return (piece === '\\s' ? SPACES : NOT_SPACES) + end;
  });
}
