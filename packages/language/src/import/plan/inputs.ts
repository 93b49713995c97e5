/** Declares a cell as an input: its rule for entry becomes a choice or a range, and its format its type. */

import { Num } from '../../values/number.js';
import { parseFormula } from '../excel/parse.js';
import { BLANK, BOOLEAN, DATE, kindsOf, may, NUMBER, TEXT, UNFILLED, type Term } from '../translate/term.js';
import { constant, named, plus, write } from '../translate/write.js';
import { cellAt, cellsIn, isFormula, type Book, type Constant, type Place, type Validation } from '../workbook/book.js';
import { clockTime, dateOf, formatAt, isTimeOfDay, shownAs } from '../workbook/formats.js';
import type { Entry } from './entries.js';
import { validationAt } from './propose.js';

export interface Input {
  readonly place: Place;
  readonly name: string;
  /** As calculator.json has it. */
  readonly declaration: Readonly<Record<string, unknown>>;
  readonly term: Term;
  readonly requires: readonly { condition: string; message: string }[];
  readonly notes: readonly string[];
}

export interface Wanted extends Entry {
  readonly name: string;
  readonly label: string;
}

type Made = Pick<Input, 'declaration' | 'term'> & Partial<Input>;

const MOST_OPTIONS = 1_000;
const NO_CHOICE = '(none)';
const SIGNS: Readonly<Record<string, readonly string[]>> = {
  between: ['>=', '<='],
  equal: ['='],
  notEqual: ['<>'],
  greaterThan: ['>'],
  lessThan: ['<'],
  greaterThanOrEqual: ['>='],
  lessThanOrEqual: ['<='],
};
const IN_WORDS: Readonly<Record<string, string>> = {
  '>': 'above',
  '<': 'below',
  '<>': 'other than',
  '>=': 'at least',
  '<=': 'at most',
  '=': 'exactly',
};
const TEXT_BOX = 'It is a text box, so that it can stay empty as in Excel.';
const RULE_LOST = 'Its rule for entry depends on other cells, or has no counterpart here, and was left out.';

/** As Excel reads what is typed or picked. */
function typed(text: string): Constant {
  const [, digits, percent] = /^\p{Sc}?(-?\d+(?:\.\d+)?)(%?)$/u.exec(text) ?? [];
  const [, hours, minutes] = /^(\d\d?):(\d\d)$/.exec(text) ?? [];
  if (hours !== undefined) return (Number(hours) * 60 + Number(minutes)) / 1_440;
  if (digits !== undefined) return Number(percent ? `${digits}e-2` : digits);
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
}

/** The values that a rule names, if they never change. */
function valuesOf(
  formula: string | undefined,
  book: Book,
  at: Place,
  isInput: (place: Place) => boolean,
): Constant[] | undefined {
  const node = parseFormula(formula ?? '', { book, at });
  if (node.kind === 'constant') return [node.value];
  if (node.kind === 'operator' && node.name === '-' && node.args.length === 1 && node.args[0]?.kind === 'constant')
    return [-Number(node.args[0].value)];
  if (node.kind !== 'reference') return undefined;
  const areas = validationAt(at)?.areas ?? [];
  const isOnlyCell =
    areas.length === 1 && areas.every(({ top, left, bottom, right }) => top === bottom && left === right);
  const cells = cellsIn(node);
  if ((node.fixed.includes(false) && !isOnlyCell) || cells.some((cell) => isFormula(cell) || isInput(cell)))
    return undefined;
  return cells.flatMap(({ value }) => value ?? []);
}

function choice(given: readonly Constant[], { place, name, isOptional }: Wanted, book: Book): Made {
  const saved = cellAt(place)?.value;
  const isDate = shownAs(formatAt(place)).startsWith('date');
  const isTime = shownAs(formatAt(place)) === 'time' && [...given, saved ?? 0].every(isTimeOfDay);
  const labelOf = (value: Constant | null): string =>
    value === null ? NO_CHOICE : isTime ? clockTime(Number(value)) : String((isDate && dateOf(book, value)) || value);
  const all = [...(isOptional ? [null] : []), ...given, saved ?? null].filter((value) => value !== '');
  const values = all.filter((value, index) => all.findIndex((other) => labelOf(other) === labelOf(value)) === index);
  // The saved value keeps its kind where the list spells it as another.
  const exact = values.map((value) => (labelOf(value) === labelOf(saved ?? null) ? (saved ?? null) : value));
  const options = exact.map((value) =>
    typeof value === 'string' || (isTime && value !== null)
      ? { label: labelOf(value) }
      : { label: labelOf(value), value: value ?? '' },
  );
  const kinds = kindsOf(exact.filter((value) => value !== null).map(constant)) | (isOptional ? UNFILLED : 0);
  const isNonZero = exact.every((value) => typeof value === 'number' && value !== 0);
  const own = named(name, kinds);
  const time = isOptional ? 'IF(a = "", "", TIMEVALUE(a))' : 'TIMEVALUE(a)';
  return {
    declaration: { type: 'choice', value: labelOf(saved ?? null), options },
    term: { ...(isTime ? { ...write(time, kinds, own), isLong: true } : own), values: exact, isNonZero },
  };
}

/** `written` gives a bound as calculator.json writes it. */
function limits(
  rule: Validation | undefined,
  bounds: readonly unknown[],
  { name, label }: Wanted,
  written: (bound: number) => unknown,
): Omit<Made, 'term'> & { min?: number } {
  if (!rule) return { declaration: {} };
  const signs = SIGNS[rule.operator];
  const isWhole = rule.type === 'whole';
  const step = isWhole ? { step: 1 } : {};
  if (
    !signs ||
    !/^(whole|decimal|date|time)$/.test(rule.type) ||
    signs.some((_, index) => typeof bounds[index] !== 'number')
  )
    return { declaration: step, notes: [RULE_LOST] };
  const range: { min?: number; max?: number } = {};
  const requires: Input['requires'][number][] = [];
  signs.forEach((sign, index) => {
    const bound = bounds[index] as number;
    const isStrict = !sign.includes('=');
    const goesInSteps = isWhole || rule.type === 'date';
    if (sign !== '<>' && !sign.startsWith('<'))
      range.min = !goesInSteps ? bound : isStrict ? Math.floor(bound) + 1 : Math.ceil(bound);
    if (sign !== '<>' && !sign.startsWith('>'))
      range.max = !goesInSteps ? bound : isStrict ? Math.ceil(bound) - 1 : Math.floor(bound);
    if (isStrict && (sign === '<>' || !goesInSteps))
      requires.push({
        condition: `${name} ${sign} ${Num.of(bound).toString()}`,
        message: `${label} must be ${IN_WORDS[sign]} ${bound}.`,
      });
  });
  const declared = Object.entries(range).map(([key, bound]) => [key, written(bound)]);
  return { declaration: { ...Object.fromEntries(declared), ...step }, requires, min: range.min };
}

/** An empty number is 0 to a formula, so where Excel tells the two apart the entry is taken as text. */
function mayStayEmpty({ place, name, label }: Wanted, rule: Validation | undefined, bounds: readonly unknown[]): Made {
  const isNumber = /^(whole|decimal)$/.test(rule?.type ?? '');
  const text = named(name, TEXT | UNFILLED);
  const saved = cellAt(place)?.value;
  const isTime = shownAs(formatAt(place)) === 'time' && isTimeOfDay(saved);
  const value = typeof saved !== 'number' ? '' : isTime ? clockTime(saved) : Num.of(saved).toString();
  const declaration = { type: 'text', value };
  if (formatAt(place) === '@' && !value) return { declaration, term: text };
  if (!isNumber)
    return {
      declaration,
      term: write('as_entered(a)', NUMBER | TEXT | UNFILLED, text),
      notes: [...(value ? [TEXT_BOX] : []), ...(rule ? [RULE_LOST] : [])],
    };
  const amount = `VALUE(${name})`;
  const signs = (SIGNS[rule?.operator ?? ''] ?? []).filter((_, index) => typeof bounds[index] === 'number');
  const tests = signs.map((sign, index) => [
    `${amount} ${sign} ${Num.of(Number(bounds[index])).toString()}`,
    `${IN_WORDS[sign]} ${bounds[index]}`,
  ]);
  const isWhole = rule?.type === 'whole';
  const all = [isWhole ? `MOD(${amount}, 1) = 0` : `ISNUMBER(${amount})`, ...tests.map(([test]) => test)];
  const message = `${[`${label} must be a ${isWhole ? 'whole ' : ''}number`, ...tests.map(([, words]) => words)].join(', ')}.`;
  const requires = [{ condition: `OR(${name} = '', AND(${all.join(', ')}))`, message }];
  const notes = [TEXT_BOX, ...(rule?.formulas[0] && tests.length === 0 ? [RULE_LOST] : [])];
  return { declaration, term: write('IF(a = "", "", VALUE(a))', NUMBER | UNFILLED, text), requires, notes };
}

function made(wanted: Wanted, book: Book, isInput: (place: Place) => boolean): Made {
  const { place, name, emptyIsZero, isOptional, isTested, tellsNumbers } = wanted;
  const [value, rule] = [cellAt(place)?.value, validationAt(place)];
  const given = rule?.formulas.map((formula) => valuesOf(formula, book, place, isInput)) ?? [];
  if (rule?.type === 'list' && given[0] && given[0].length <= MOST_OPTIONS && typeof value !== 'boolean') {
    const isWritten = rule.formulas[0]?.startsWith('"');
    const keepsText = formatAt(place) === '@';
    const options = isWritten
      ? String(given[0][0])
          .split(',')
          .map((text) => (keepsText ? text.trim() : typed(text.trim())))
      : given[0];
    return choice(options, wanted, book);
  }
  const notes = rule ? [RULE_LOST] : [];
  if (typeof value === 'boolean') return { declaration: { type: 'boolean', value }, term: named(name, BOOLEAN) };
  if (typeof value === 'string') {
    const text = named(name, TEXT | UNFILLED);
    // Text that starts like a number was meant as text, or Excel would have made a number of it.
    const takesNumbers = tellsNumbers && formatAt(place) !== '@' && !/^\P{L}*\d\P{L}*$/u.test(value);
    const term = takesNumbers ? write('as_entered(a)', NUMBER | TEXT | UNFILLED, text) : text;
    return { declaration: { type: 'text', value }, term, notes };
  }

  const bounds = given.map((values) => values?.[0]);
  const shown = rule?.type === 'date' && shownAs(formatAt(place)) === 'number' ? 'date' : shownAs(formatAt(place));
  const date = dateOf(book, value);
  if (shown.startsWith('date') && (date || value === undefined)) {
    const range = limits(rule, bounds, wanted, (bound) => dateOf(book, bound)?.toString());
    const type = Number.isInteger(value ?? 0) ? shown : 'datetime';
    const own = named(name, isOptional || isTested ? DATE | BLANK : DATE);
    const days = plus(write('VALUE(a)', NUMBER, own), -book.dayShift);
    const shifted = may(own, BLANK) ? write('IF(ISBLANK(a), blank, b)', NUMBER | BLANK, own, days) : days;
    const term = book.dayShift ? shifted : own;
    return { ...range, declaration: { type, value: date?.toString(), ...range.declaration }, term };
  }
  if (isOptional && !emptyIsZero) return mayStayEmpty(wanted, rule, bounds);
  const range = limits(rule, bounds, wanted, (bound) => bound);
  const mayBeEmptied = !emptyIsZero && range.min === undefined;
  const lost = [
    ...(range.notes ?? []),
    ...(mayBeEmptied ? ['If it is left empty it counts as 0, where Excel would see an empty cell.'] : []),
  ];
  if (shown === 'time' && !formatAt(place)?.includes('[') && isTimeOfDay(value ?? 0)) {
    const times = limits(rule, bounds, wanted, (bound) => (bound < 1 ? clockTime(Math.max(0, bound)) : '24:00'));
    return {
      ...times,
      declaration: { type: 'time', value: clockTime(value ?? 0), ...times.declaration },
      term: { ...named(name, NUMBER), isLong: true },
      notes: lost,
    };
  }
  const declaration = { type: 'number', value: value ?? null, ...range.declaration };
  const least = range.min === undefined ? undefined : Math.min(range.min, value ?? 0);
  const isNonZero = (least ?? 0) > 0;
  return {
    ...range,
    declaration,
    term: { ...named(name, NUMBER), isNonZero, least, isLong: String(value).length > 16 },
    notes: lost,
  };
}

export function inputOf(wanted: Wanted, book: Book, isInput: (place: Place) => boolean): Input {
  const { place, name, label } = wanted;
  const { declaration, term, requires = [], notes = [] } = made(wanted, book, isInput);
  const { type, ...rest } = declaration;
  const replaced = isFormula(cellAt(place)) ? ['It is an input now, so its formula was left out.'] : [];
  return { place, name, declaration: { type, label, ...rest }, term, requires, notes: [...notes, ...replaced] };
}
