import { nearest } from '../../analysis/nearest.js';
import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { numberIn, quantityOf } from '../../functions/tables/search.js';
import { DateValue } from '../../values/date.js';
import { display, quoted } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { MOST_FAULTS, shown, type Fault } from './fault.js';
import { grouped, identityOf, indexOf, nameOfRow, remembered, repeatsItself, type Cell, type Column } from './grid.js';
import { tidied, type Key } from './keys.js';
import type { Search } from './uses.js';
import { sideOf, type ColumnTest } from './tests.js';

export const unreachableRow: DiagnosticCode = {
  code: 'unreachable-row',
  severity: 'warning',
  explanation:
    'A lookup can never match a key: `Spring10` when it looks for `UPPER(code)`, a name that is spelled unlike its option, or text among the numbers of tiers. A row that a list of options merely leaves out is not reported.',
};

type Option = Num | string;

/** A fault that is none if a formula spells one of these texts, as it then deals with that case itself. */
export interface Unreachable extends Fault {
  readonly unlessSpelled?: readonly string[];
  /** It is none if another search of the column can reach the row. */
  readonly unlessReached?: boolean;
}

/** Each key without an option is compared with each option without a key. */
const MOST_COMPARISONS = 100_000;
const MOST_OPTIONS_SCANNED = 200;
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]/g;

export function unreachableFaults(search: Search): Unreachable[] {
  return search.tests.flatMap((test) => {
    const { column, relation, matches, findsParts, isComputed, key } = test;
    if (relation !== 'equal' && (sideOf(test) === 0 || isComputed || test.constant !== undefined)) return [];
    const tidyings = key.tidyings.map(({ name, settings }) => name + settings);
    const manner = [relation, matches, findsParts, search.hasFallback, search.takes];
    const question = JSON.stringify([
      unreachableRow.code,
      manner,
      [tidyings, key.isText, key.isNumber, key.input?.name, key.input?.max, key.from?.id, !key.from && key.options],
      key.options?.[0] instanceof Num,
    ]);
    return remembered(column, question, () => unreachable(search, test, key).slice(0, MOST_FAULTS));
  });
}

function unreachable(search: Search, test: ColumnTest, key: Key): Unreachable[] {
  if (test.findsParts && key.isText) return hiddenByLonger(test, key);
  if (test.relation !== 'equal') return [...withoutThreshold(search, test), ...pastMaximum(test, key)];
  const wrongKind = ofWrongKind(test, key);
  if (wrongKind.length > 0) return wrongKind;
  if (!key.options) return untidy(test, key);
  const unlike = unlikeOptions(search, test, key, key.options);
  return unlike.length > 0 || !key.from ? unlike : leadingNowhere(test, key.from);
}

function fault({ column }: Pick<ColumnTest, 'column'>, row: number, reason: string, meant?: Option): Fault {
  const subject = column.cells[row] === null ? 'An empty key' : shown(column, row);
  const message = `${subject} can never match: ${reason}`;
  return { code: unreachableRow, column, row, message, meant: typeof meant === 'string' ? meant : undefined };
}

/** Among the numbers of tiers, a text such as "10+" and an empty cell are passed over. */
function withoutThreshold({ hasFallback, takes }: Search, test: ColumnTest): Fault[] {
  const { cells, grid } = test.column;
  const isAmount = (cell: Cell): boolean =>
    typeof cell === 'string' ? !!(numberIn(cell) ?? DateValue.parse(cell)) : !!quantityOf(cell ?? null);
  const rows = [...cells.keys()].filter((row) => cells[row] !== undefined && !isAmount(cells[row]));
  if (rows.length > cells.length / 2 || takes === 'every' || takes === 'count' || takes === 'sum') return [];
  const hasAmounts = (row: number): boolean => grid.width === 1 || (grid.rows[row] ?? []).some(isAmount);
  // The first row may be a heading, and a fallback may stand for a last band that has no end.
  const mayBeMeant = (row: number): boolean =>
    (row === 0 && (!!test.findsParts || cells[row] !== null || !grid.headers?.some(Boolean))) ||
    (!!hasFallback && cells[row + 1] === undefined);
  return rows
    .filter((row) => hasAmounts(row) && !mayBeMeant(row))
    .slice(0, MOST_FAULTS)
    .map((row) => fault(test, row, 'the lookup compares numbers, and passes this row over. Write a number here.'));
}

/** A table may go further than the form does. A last tier that fits in once it loses a digit is another matter. */
function pastMaximum(test: ColumnTest, { input, isNumber }: Key): Unreachable[] {
  const { cells } = test.column;
  const [max, before, last] = [input?.max, cells.at(-2), cells.at(-1)];
  if (!isNumber || input?.type !== 'number' || sideOf(test) > 0) return [];
  if (!(max instanceof Num && before instanceof Num && last instanceof Num)) return [];
  const tenth = last.dividedBy(Num.of(10));
  if (last.compare(max) <= 0 || tenth.compare(max) > 0 || tenth.compare(before) <= 0) return [];
  const reason = `${input.name} is at most ${display(max)}. Check its digits.`;
  return [{ ...fault(test, cells.length - 1, reason), unlessReached: true }];
}

/** A number never equals the text that spells it. One row is reported, as the cure is in the formula. */
function ofWrongKind(test: ColumnTest, { isText, isNumber, options }: Key): Fault[] {
  const { column, matches } = test;
  if (matches === 'loosely' || (!isText && !isNumber)) return [];
  const rows = remembered(column, `numbers ${isText}`, () =>
    grouped(column.cells.keys(), (row) => {
      const cell = column.cells[row];
      const number = isText ? cell : typeof cell === 'string' ? numberIn(cell) : undefined;
      return number instanceof Num ? number.toString() : undefined;
    }),
  );
  const row = options
    ? options.flatMap((option) => rows.get(option.toString()) ?? [])[0]
    : rows.values().next().value?.[0];
  if (row === undefined) return [];
  const reason = isText
    ? 'it is a number, and the lookup is given text. Put VALUE( ) around the key, or an apostrophe before each number in a CSV file.'
    : 'it is text, and the lookup is given a number.';
  return [fault(test, row, reason)];
}

function untidy(test: ColumnTest, key: Key): Fault[] {
  const fold = (text: string): string => (test.matches === 'any-case' ? text.toLowerCase() : text);
  const through = [...new Set(key.tidyings.map(({ name }) => name))].join(' and ');
  const faults: Fault[] = [];
  for (const [row, cell] of test.column.cells.entries()) {
    if (faults.length >= MOST_FAULTS) break;
    if (typeof cell !== 'string' || cell === '') continue;
    const visible = cell.replace(INVISIBLE, '').trim();
    const meant = tidied(key, visible);
    if (visible !== cell && visible !== '' && (key.input || key.tidyings.length > 0))
      faults.push(fault(test, row, 'it has a space at an end, or an invisible character.', meant));
    if (visible !== cell || fold(meant) === fold(cell) || tidied(key, meant) !== meant) continue;
    if ([cell.toLowerCase(), cell.toUpperCase()].some((typed) => tidied(key, typed) === cell)) continue;
    const made = {
      ...fault(
        test,
        row,
        `the key goes through ${through} first, which makes it ${quoted(meant)}.`,
        meant || undefined,
      ),
      unlessSpelled: [cell],
    };
    faults.push(made);
  }
  return faults;
}

/** Without letter case, accents, spaces and punctuation. Signs that tell codes apart, as in "A+" and "1.5", stay. */
function bare(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s_'’-]|\.(?!\d)/gu, '');
}

function unlikeOptions({ hasFallback }: Search, test: ColumnTest, key: Key, options: readonly Option[]): Unreachable[] {
  const { column, matches } = test;
  const anyCase = matches === 'any-case';
  const index = indexOf(column, anyCase);
  const readingsOf = (option: Option): (string | undefined)[] => {
    if (matches !== 'loosely') return [identityOf(option, anyCase)];
    const text = option.toString();
    return [text, numberIn(text) ?? DateValue.parse(text), /^(true|false)$/i.test(text) ? /^t/i.test(text) : null].map(
      (each) => identityOf(each),
    );
  };
  const missing = [...new Set(options)].filter(
    (option) => option !== '' && !readingsOf(option).some((each) => index.has(each ?? '')),
  );
  if (missing.length === 0 && options.length < 2) return [];
  const offered = new Set(options.flatMap(readingsOf));
  const strays = [...index].filter(([identity]) => !offered.has(identity)).map(([, rows]) => rows);

  const texts = options.filter((option) => typeof option === 'string');
  const missingTexts = missing.filter((option) => typeof option === 'string');
  const byBare = new Map([...texts, ...missingTexts].map((text) => [bare(text), text]));
  const compares =
    strays.length * texts.length <= MOST_COMPARISONS || strays.length * missing.length <= MOST_COMPARISONS / 10;
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  const meantBy = (cell: string, rows: readonly number[]): string | undefined => {
    const alike = byBare.get(bare(cell));
    if (alike !== undefined || !compares) return alike;
    // Where each option has many rows, a slip in one of them leaves no option without a row.
    const isLone = rows.length === 1 && strays.length <= 2 && repeatsItself(column);
    // In a table that holds much more than is offered, a name that is near an option is likely another thing.
    const candidates = isLone ? texts : missing.length === 1 || strays.length <= missing.length + 2 ? missingTexts : [];
    const comparable = candidates.filter((text) => digitsOf(text) === digitsOf(cell));
    const holds = (text: string): boolean =>
      missing.length === 1 && !hasFallback && text === missing[0] && ` ${cell} `.includes(` ${text} `);
    return nearest(cell, comparable) ?? comparable.find(holds);
  };

  const whose = key.input ? ` of ${key.input.name}` : '';
  const faults: Unreachable[] = [];
  for (const rows of strays) {
    if (faults.length >= MOST_FAULTS) break;
    const cell = column.cells[rows[0] as number];
    const near = typeof cell === 'string' ? meantBy(cell, rows) : undefined;
    const isOnlyPair = strays.length === 1 && missing.length === 1 && index.size > 1 && options.length > 1;
    const meant = near ?? (isOnlyPair ? missing[0] : undefined);
    if (meant === undefined || (near === undefined && [meant, cell].some(standsForNoRow))) continue;
    const reason =
      near === undefined
        ? `it is no option${whose}, and the option ${display(meant, 60)} has no row.`
        : `the lookup is given ${quoted(near)}${key.input ? `, from ${key.input.name}` : ''}.`;
    const unlessSpelled = near === undefined ? [String(cell), meant.toString()] : [String(cell)];
    for (const row of rows.slice(0, MOST_FAULTS)) faults.push({ ...fault(test, row, reason, meant), unlessSpelled });
  }
  return faults;
}

/** One table gives the key of another, such as the zone of a country, but spells it otherwise. */
function leadingNowhere({ column, matches }: ColumnTest, from: Column): Fault[] {
  const anyCase = matches === 'any-case';
  const index = indexOf(column, anyCase);
  const keys = new Map(column.cells.flatMap((cell) => (typeof cell === 'string' ? [[bare(cell), cell] as const] : [])));
  return from.cells.flatMap((cell, row) => {
    const meant = typeof cell === 'string' && !index.has(identityOf(cell, anyCase) ?? '') && keys.get(bare(cell));
    return meant ? [fault({ column: from }, row, `the lookup that it goes on to has ${quoted(meant)}.`, meant)] : [];
  });
}

/** An option such as "None" is left to the fallback, and a row such as "Other" is taken by its place. */
function standsForNoRow(value: Cell): boolean {
  if (value instanceof Num) return value.isZero();
  return (
    typeof value === 'string' &&
    /^\W*(?:$|(?:none|no|others?|rest|default|any|all|else\w*|select|choose|please)\b)/iu.test(value) &&
    !/^\P{ASCII}/u.test(value)
  );
}

/** By range, a text finds the first key that contains it, so "Shirt" stops at "T-shirt". */
function hiddenByLonger(test: ColumnTest, { options = [] }: Key): Fault[] {
  const { column } = test;
  const keys = column.cells.map((cell) => (typeof cell === 'string' ? cell.toLowerCase() : ''));
  return options.slice(0, MOST_OPTIONS_SCANNED).flatMap((option) => {
    const wanted = option.toString().toLowerCase();
    const [own, found] = [keys.indexOf(wanted), keys.findIndex((cell) => cell.includes(wanted))];
    if (own <= found || wanted === '') return [];
    const reason = `by range, the lookup stops at ${shown(column, found)} in ${nameOfRow(column, found)}, which contains it. Leave out the range argument.`;
    return [fault(test, own, reason)];
  });
}
