import { cellsIn, spanOf, withSpan, type Area } from '../workbook/book.js';
import { cannot, notAsColumn } from '../refusal.js';
import { attempted, toNumber } from '../translate/coerce.js';
import { asGrid, flattened, joined, lifted, linesOf, listGrid, type Grid, type Reading } from '../translate/grid.js';
import { itemOf } from '../translate/loops.js';
import { operated } from '../translate/operators.js';
import { isGrid, type Scope, type Value } from '../translate/scope.js';
import {
  assumed,
  constantOf,
  DATE,
  derived,
  isOnly,
  KEPT_ERROR,
  leastOf,
  may,
  TEXT,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  UNFILLED,
  type Term,
} from '../translate/term.js';
import { called, constant, filled, listOf, risk, write } from '../translate/write.js';
import { excel, type Call, type ExcelFunction, type Functions } from './define.js';
import { trimmed } from './trim.js';

/** The numbers of an argument: one number, or a list. */
interface Amounts {
  readonly term: Term;
  readonly isList: boolean;
  readonly mayBeEmpty: boolean;
}

export function onlyNumbers(given: Term): Term {
  const list = assumed(given, NUMBER);
  if (isOnly(list, NUMERIC)) return list;
  return write(`FILTER(a, ${may(list, DATE) ? 'is_number' : 'ISNUMBER'})`, list.kinds & NUMERIC || NUMBER, list);
}

/** Text, true and false, and empty cells are skipped in a range, but count where they are given directly. */
function amountsIn(values: readonly Value[], scope: Scope, reading: Reading = 'all'): Amounts[] {
  return values.flatMap((value): Amounts[] => {
    if (!isGrid(value) && (!value.isCell || isOnly(value, NUMERIC) || value.isUnknown)) {
      const term = toNumber(value);
      if (reading === 'all' || !term.fails) return [{ term, isList: false, mayBeEmpty: false }];
      return [{ term: onlyNumbers(listOf([attempted(term, false)])), isList: true, mayBeEmpty: true }];
    }
    return linesOf(trimmed([asGrid(value, scope)], scope, () => true).grids[0] as Grid).map((line) => {
      const list = line.list(reading);
      return { term: onlyNumbers(list), isList: true, mayBeEmpty: !isOnly(assumed(list, NUMBER), NUMERIC) };
    });
  });
}

const asOneList = (all: readonly Amounts[]): Term =>
  all.some(({ isList }) => isList)
    ? joined(all.map(({ term, isList }) => (isList ? term : listOf([term]))))
    : listOf(all.map(({ term }) => term));

export const numbersIn = (values: readonly Value[], scope: Scope): Term => asOneList(amountsIn(values, scope));

/** A call with each amount as an argument; a list that is written out gives its items. */
function spread(name: string, all: readonly Amounts[], canFail = false): Term {
  const terms = all.map(({ term }) => term);
  const args = terms.flatMap((term) =>
    term.expression.kind === 'array' && term.expression.items.length > 0
      ? term.expression.items.map((expression) => ({ ...term, expression }))
      : [term],
  );
  return derived(called(name, args), NUMBER, terms, canFail ? terms : []);
}

const mayAllBeEmpty = (all: readonly Amounts[]): boolean => all.every(({ mayBeEmpty }) => mayBeEmpty);

const extreme = (name: string, helper: string, pick: (...lows: number[]) => number): ExcelFunction =>
  excel('all…', (values: Value[], { scope }) => {
    const all = amountsIn(values, scope);
    if (mayAllBeEmpty(all)) return write(`${helper}(a)`, NUMBER, asOneList(all));
    return {
      ...spread(name, all),
      least: pick(...all.map(({ term, isList }) => (isList ? -Infinity : leastOf(term)))),
    };
  });

const middle = (name: string): ExcelFunction =>
  excel('all…', (values: Value[], { scope }) => {
    const all = amountsIn(values, scope);
    return { ...spread(name, all, mayAllBeEmpty(all)), isLong: true };
  });

/** In the pattern, the ranges are lists of their numbers. */
function overNumbers(takes: string, pattern: string): ExcelFunction {
  const definition: ExcelFunction = excel(takes, (values: Value[], { scope }) => {
    const args = takes.includes('all…')
      ? [...(values.slice(0, definition.least - 1) as Term[]), numbersIn(values.slice(definition.least - 1), scope)]
      : values.map((value, index) =>
          definition.parameters[index] === 'all' ? numbersIn([value], scope) : (value as Term),
        );
    return {
      ...derived(/^\w+$/.test(pattern) ? called(pattern, args) : filled(pattern, args), NUMBER, args, args),
      isLong: true,
    };
  });
  return definition;
}

/** Two ranges that go together item by item. */
function overPairs(takes: string, name: string, skipsGaps = true): ExcelFunction {
  const definition: ExcelFunction = excel(takes, (values: Value[], { scope }) => {
    const isRange = (index: number): boolean => definition.parameters[index] === 'all';
    const ranges = values.filter((_, index) => isRange(index)).map((value) => asGrid(value, scope));
    if (new Set(ranges.map(({ height, width }) => `${height} ${width}`)).size > 1) cannot('Its ranges differ in size.');
    const lists = trimmed(ranges, scope).grids.map((grid) => flattened(grid, 'all'));
    if (!skipsGaps && !lists.every((list) => isOnly(list, NUMERIC)))
      cannot(`${name} is translated only for ranges full of numbers.`);
    const args = values.map((value, index) => (isRange(index) ? lists.shift() : value) as Term);
    return { ...derived(called(name, args), NUMBER, args, args), isLong: true };
  });
  return definition;
}

const ranked = (order: number): ExcelFunction =>
  excel('all number', ([values, place]: [Value, Term], { scope }) => {
    const list = scope.define(
      order < 0 ? 'largest_first' : 'smallest_first',
      write(`sorted(a, ${order})`, NUMBER, numbersIn([values], scope)),
    );
    return risk('INDEX(a, within(CEILING(b), LEN(a)))', NUMBER, list, place);
  });

const rank = excel('number all number?', ([amount, values, order = constant(0)]: [Term, Value, Term?], { scope }) => {
  const sign = constantOf(order) === undefined ? 'IF(c = 0, ">", "<")' : constantOf(order) ? '"<"' : '">"';
  const list = scope.define('amounts', numbersIn([values], scope));
  return risk(`IF(COUNTIF(b, a) = 0, not_found(), COUNTIF(b, ${sign} & a) + 1)`, NUMBER, amount, list, order);
});

const added = (terms: readonly Term[], scope: Scope): Term => terms.reduce((a, b) => operated('+', [a, b], scope));

function countFilled(values: readonly Value[], { scope }: Call): Term {
  const counts = values.flatMap((value) => {
    if (!isGrid(value) && !value.isCell) return [constant(1)];
    return linesOf(trimmed([asGrid(value, scope)], scope).grids[0] as Grid).map((line) => {
      const list = line.list('each');
      return write(may(list, UNFILLED) ? 'COUNTIF(a, "<>")' : 'COUNTA(a)', NUMBER, list);
    });
  });
  return { ...added(counts, scope), isLong: false };
}

/** In a product of ranges, what is no number counts as 0. */
function factor(given: Term): Term {
  const term = assumed(given, NUMBER);
  if (isOnly(term, NUMERIC | NO_ENTRY)) return term;
  return write(`IF(${may(term, DATE) ? 'is_number' : 'ISNUMBER'}(a), a, 0)`, term.kinds & NUMERIC || NUMBER, term);
}

function sumOfProducts(values: readonly Value[], call: Call): Value {
  const { scope } = call;
  const given = values.map((value) => asGrid(value, scope));
  if (new Set(given.map(({ height, width }) => `${height} ${width}`)).size > 1) cannot('Its ranges differ in size.');
  const products = lifted(trimmed(given, scope).grids, scope, (terms) =>
    terms.map(factor).reduce((a, b) => operated('*', [a, b], scope)),
  );
  return spread('SUM', amountsIn([products], scope));
}

function sum(values: readonly Value[], { scope }: Call): Term {
  const [only] = values;
  const part = values.length === 1 && only && isGrid(only) ? only.upTo : undefined;
  if (!part) return spread('SUM', amountsIn(values, scope));
  return itemOf(scope.define('totals_so_far', write('running_totals(a)', NUMBER, part.list)), part.last);
}

/** Only the form that leaves out errors, which is what it is used for. */
function aggregate([code, options, grid, place]: [Term, Term, Grid, Term?], call: Call): Value {
  const number = Number(constantOf(code));
  const name = number === 14 ? 'LARGE' : number === 15 ? 'SMALL' : SUBTOTALS[number - 1];
  const total = TOTALS[name ?? ''];
  if (!total || constantOf(options) !== 6 || number > 13 !== (place !== undefined))
    cannot('AGGREGATE is translated only for one range, with option 6 and functions 1 to 11, 14 and 15.');
  const list = flattened(trimmed([grid], call.scope).grids[0] as Grid, 'each');
  if (name === 'COUNTA' && may(list, KEPT_ERROR)) cannot('AGGREGATE is not translated for counting filled cells.');
  const asText = { ...list, kinds: may(list, KEPT_ERROR) ? (list.kinds & ~KEPT_ERROR) | TEXT : list.kinds };
  return total.write([listGrid(call.scope, asText, 'down'), ...(place ? [place] : [])], call);
}

const SUBTOTALS = ['AVERAGE', 'COUNT', 'COUNTA', 'MAX', 'MIN', 'PRODUCT', 'STDEV', 'STDEVP', 'SUM', 'VAR', 'VARP'];
const IS_SUBTOTAL = /\b(SUBTOTAL|AGGREGATE)\s*\(/i;

/** The parts of a range without other subtotals, and if asked without hidden rows. */
function withoutSubtotals(area: Area, skipsHidden: boolean, scope: Scope): Area[] {
  const used = scope.used(area) ?? area;
  const hidden = area.sheet.hiddenRows.filter(([first, last]) => first <= used.bottom && last >= used.top);
  if (hidden.length > 0)
    scope.note(
      `Its range has hidden rows, which ${skipsHidden ? 'stay left out' : 'count'}, as they did when it was saved.`,
    );
  const subtotals = cellsIn(used).filter(({ formula }) => IS_SUBTOTAL.test(formula ?? ''));
  if (subtotals.length === 0 && !(skipsHidden && hidden.length > 0)) return [area];
  const parts: Area[] = [];
  for (let column = used.left; column <= used.right; column++) {
    const own = subtotals.filter((cell) => cell.column === column).map(({ row }) => [row, row] as const);
    let [from] = spanOf(used, 'down');
    for (const [first, last] of [...own, ...(skipsHidden ? hidden : []), [used.bottom + 1, 0] as const].sort(
      (a, b) => a[0] - b[0],
    )) {
      if (first > from) parts.push(withSpan({ ...used, left: column, right: column }, 'down', from, first - 1));
      from = Math.max(from, last + 1);
    }
  }
  return parts;
}

function subtotal([code, ...ranges]: [Term, ...Value[]], call: Call): Value {
  const { scope, node } = call;
  const number = Number(constantOf(code));
  const total =
    TOTALS[SUBTOTALS[(number % 100) - 1] ?? ''] ??
    cannot('SUBTOTAL needs a written number from 1 to 11, or 101 to 111.');
  const parts = node.args.slice(1).flatMap((arg, index) => {
    if (arg.kind !== 'reference') return ranges[index] ?? [];
    if (scope.run) notAsColumn();
    const areas = withoutSubtotals(arg, number > 100 || arg.sheet.isFiltered, scope);
    return areas.map((area) => asGrid(scope.read({ ...arg, ...area }, scope, true), scope));
  });
  return total.write(parts.length > 0 ? parts : [asGrid(constant(null), scope)], call);
}

const COUNTS = { guardsFrom: 0 };

export const TOTALS: Functions = {
  SUM: excel('all…', sum, { emptyIsZero: true }),
  SUMPRODUCT: excel('all…', sumOfProducts, { worksArrays: true, emptyIsZero: true }),
  SUMSQ: overNumbers('all…', 'SUM(MAP(a, FUNCTION(cell: as_number(cell) ^ 2)))'),
  PRODUCT: excel('all…', (values: Value[], { scope }) => write('multiplied(a)', NUMBER, numbersIn(values, scope))),
  MIN: extreme('MIN', 'smallest', Math.min),
  MAX: extreme('MAX', 'largest', Math.max),
  AVERAGE: middle('AVERAGE'),
  MEDIAN: middle('MEDIAN'),
  COUNT: excel(
    'all…',
    (values: Value[], { scope }) => ({ ...spread('COUNT', amountsIn(values, scope, 'each')), isLong: false }),
    COUNTS,
  ),
  COUNTA: excel('all…', countFilled, { ...COUNTS, ignoresKind: true }),
  SUBTOTAL: excel('number range…', subtotal),
  AGGREGATE: excel('number number range number?', aggregate, { worksArrays: true }),
  LARGE: ranked(-1),
  SMALL: ranked(1),
  RANK: rank,
  'RANK.EQ': rank,
  MODE: overNumbers('all…', 'MODE'),
  'MODE.SNGL': overNumbers('all…', 'MODE'),
  GEOMEAN: overNumbers('all…', 'GEOMEAN'),
  STDEV: overNumbers('all…', 'STDEV'),
  'STDEV.S': overNumbers('all…', 'STDEV'),
  STDEVP: overNumbers('all…', 'STDEVP'),
  'STDEV.P': overNumbers('all…', 'STDEVP'),
  VAR: overNumbers('all…', 'VAR'),
  'VAR.S': overNumbers('all…', 'VAR'),
  VARP: overNumbers('all…', 'VARP'),
  'VAR.P': overNumbers('all…', 'VARP'),
  PERCENTILE: overNumbers('all number', 'PERCENTILE'),
  'PERCENTILE.INC': overNumbers('all number', 'PERCENTILE'),
  QUARTILE: overNumbers('all number', 'QUARTILE'),
  'QUARTILE.INC': overNumbers('all number', 'QUARTILE'),
  NPV: overNumbers('number all…', 'NPV'),
  IRR: overNumbers('all number?', 'IRR'),
  MIRR: overNumbers('all number number', 'MIRR'),
  FVSCHEDULE: overNumbers('number all', 'FVSCHEDULE'),
  XNPV: overPairs('number all all', 'XNPV', false),
  XIRR: overPairs('all all number?', 'XIRR', false),
  CORREL: overPairs('all all', 'CORREL'),
  SLOPE: overPairs('all all', 'SLOPE'),
  INTERCEPT: overPairs('all all', 'INTERCEPT'),
  FORECAST: overPairs('number all all', 'FORECAST'),
  'FORECAST.LINEAR': overPairs('number all all', 'FORECAST'),
};
