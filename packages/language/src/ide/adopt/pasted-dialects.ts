/** Which language each pasted formula is in. The same text can give another result in the other, so a guess is no use. */
import { DIALECTS } from '../../dialects/index.js';
import type { Dialect } from '../../formula/dialect.js';
import { Formula } from '../../formula/formula.js';
import { isFieldName } from '../../syntax/fields.js';
import type { PastedFormula } from './pasted-lines.js';

const [SCRIPT, RAGIC, DESCRIPTION] = DIALECTS as readonly [Dialect, Dialect, Dialect];

/** What only one of them can have, outside quotes and comments. */
function dialectBySyntax(text: string): Dialect | undefined {
  if (/\[formula\]/i.test(text)) return DESCRIPTION;
  const code = text.replace(/\/\/.*|"[^"]*"|'[^']*'|“[^“”]*”|‘[^‘’]*’/g, '');
  if (/\.RAW\b/.test(code)) return RAGIC;
  return /:=|`|\b(Q|DS)[A-Z](\b|_)/.test(code) ? SCRIPT : undefined;
}

/**
 * Gives nothing if the user has to say. `chosen` is what they said, for the formulas that leave it open. `others` are the
 * formulas that these will stand beside.
 */
export function dialectsOf(
  formulas: readonly PastedFormula[],
  chosen: Dialect | undefined,
  others: Iterable<string>,
): Dialect[] | undefined {
  const names = new Set([...formulas.map(({ name }) => name), ...others]);
  const found = formulas.map(({ name, text }) => {
    const reads = [...Formula.of(text, RAGIC).analysis.outsideNames];
    const readsWords = reads.some((each) => !isFieldName(each) && !names.has(each));
    const readsCells = reads.some(isFieldName);
    // A word in a cell's formula is a mistake if the others are Ragic's, and an input if they are not.
    const byName = isFieldName(name)
      ? readsWords
        ? undefined
        : RAGIC
      : readsWords && !readsCells
        ? SCRIPT
        : undefined;
    return { dialect: dialectBySyntax(text) ?? byName, hasCells: readsCells || isFieldName(name) };
  });
  const has = (dialect: Dialect): boolean => found.some((each) => each.dialect === dialect);
  const isAllCells = formulas.every(({ name }) => isFieldName(name));
  const hasCells = found.some((each) => each.hasCells);
  const dialects = found.map(({ dialect, hasCells: own }) => {
    if (dialect ?? chosen) return dialect ?? chosen;
    if (isAllCells || (has(RAGIC) && !has(SCRIPT))) return RAGIC;
    return !hasCells || (has(SCRIPT) && !(own && has(RAGIC))) ? SCRIPT : undefined;
  });
  return dialects.every((each) => each !== undefined) ? dialects : undefined;
}
