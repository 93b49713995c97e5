import type { Context } from '../../values/context.js';
import type { Test } from '../arrays/tests.js';

const ANY_RUN = Symbol('*');
const ANY_CHARACTER = Symbol('?');

/** Whether a whole text fits a spreadsheet pattern: `*` is any run, `?` any character, and `~` makes either plain. */
export function fitsPattern(pattern: string, context: Context): Test {
  context.spend(pattern.length);
  const parts = (pattern.match(/~[*?~]|./gsu) ?? []).map((part) => {
    if (part === '*') return ANY_RUN;
    return part === '?' ? ANY_CHARACTER : part.replace(/^~(?=.)/, '');
  });
  return (cell) => {
    context.spend(1);
    if (typeof cell !== 'string') return false;
    context.spend(cell.length + parts.length);
    const characters = Array.from(cell);
    // Only the latest `*` ever needs to take more characters.
    let [part, afterRun, runEnd] = [0, -1, 0];
    for (let at = 0; at < characters.length;) {
      context.spend(1);
      if (parts[part] === ANY_RUN) [afterRun, runEnd] = [++part, at];
      else if (parts[part] === ANY_CHARACTER || parts[part] === characters[at]) [part, at] = [part + 1, at + 1];
      else if (afterRun < 0) return false;
      else [part, at] = [afterRun, ++runEnd];
    }
    return parts.slice(part).every((rest) => rest === ANY_RUN);
  };
}
