/** Columns that read their own earlier rows, such as a loan's balance: a function for each, and one `REDUCE` over the rows. */

import { areaOf, overlaps, placeOn, rangeAddress, spanOf, type Axis, type Strip } from '../workbook/book.js';
import { lagOf } from '../plan/order.js';
import { readBy, type Unit } from '../plan/units.js';
import { attempted, checked, settled, withRealBlanks } from '../translate/coerce.js';
import { joined } from '../translate/grid.js';
import { itemOf, variable } from '../translate/loops.js';
import { BY_ROW, derived, NEVER, type Term } from '../translate/term.js';
import { translateOne } from '../translate/translate.js';
import { called, constant, listOf, named, write } from '../translate/write.js';
import { cellTerm } from './cells.js';
import { addDefinition, type Context } from './context.js';
import { stripList } from './lists.js';
import { scopeOf } from './scope.js';

/** `PUSH` copies its list, so a long schedule is built in batches. */
const BATCH = 100;
const LONGEST_UNBATCHED = 500;

const IN_ONE_GO =
  'SLICE(REDUCE(RANGE(0, c), FUNCTION(row_no, earlier: PUSH(earlier, a(row_no, LAST(earlier)))), [b]), 1)';
const IN_BATCHES = `SLICE(REDUCE(RANGE(0, c, ${BATCH}), FUNCTION(start, done: EXTEND(done,
  SLICE(REDUCE(RANGE(start, MIN(start + ${BATCH - 1}, c)), FUNCTION(row_no, earlier: PUSH(earlier, a(row_no, LAST(earlier)))), [LAST(done)]), 1))), [b]), 1)`;
const WITH_HISTORY = 'REDUCE(RANGE(0, c), FUNCTION(row_no, earlier: PUSH(earlier, a(row_no, earlier))), [])';

interface Column {
  readonly unit: Unit;
  readonly name: string;
  readonly rule: string;
  /** What is known of its cells so far. */
  body: Term;
  /** The cell above its first, if a row reads the one before. */
  seed?: Term;
}

const withKind = (term: Term, { kinds, isLong }: Term): Term => ({ ...term, kinds, isLong });

export function translateSchedule(context: Context, units: readonly Unit[], nameOf: (unit: Unit) => string): void {
  const [{ axis, area, cells }] = units as [Unit & { axis: Axis }];
  const [first, last] = spanOf(area, axis);
  const columns = units.map((unit): Column => {
    const name = nameOf(unit);
    return { unit, name, rule: context.name(`${name}_in`), body: named(name, 0) };
  });
  const inner = units.flatMap((unit) =>
    unit.uses
      .filter((use) => units.some((other) => overlaps(other.area, readBy(unit, use))))
      .map((use) => ({ unit, use })),
  );
  const needsHistory = inner.some(({ unit, use }) => {
    const [from, to] = spanOf(use.reference, axis);
    return from !== to || (lagOf(unit, use) ?? 0) > 1 || use.reference.fixed[axis === 'down' ? 0 : 2];
  });
  const [row, past] = [variable('row_no'), variable(needsHistory ? 'earlier' : 'previous')];
  const columnOn = (strip: Strip): Column | undefined => columns.find(({ unit }) => overlaps(unit.area, areaOf(strip)));
  const inRow = ({ rule, body }: Column): Term => ({
    ...withKind(derived(called(rule, [row, past]), 0, [row, past]), body),
    fails: body.fails,
  });
  const listIn = (rows: Term, { name, body }: Column): Term =>
    withKind(write('MAP(a, FUNCTION(line: GET(line, b)))', 0, rows, constant(name)), body);

  const history = (strip: Strip): Term | undefined => {
    const column = columnOn(strip);
    if (!column) return undefined;
    const before = strip.first < first ? [stripList(context, { ...strip, last: first - 1 }, 'search')] : [];
    return joined([...before, listIn(past, column), ...(strip.last === last ? [listOf([inRow(column)])] : [])]);
  };
  const item = (strip: Strip): Term | undefined => {
    const column = columnOn(strip);
    if (!column || strip.first === first) return column && checked(inRow(column));
    if (needsHistory) return itemOf(history(strip) as Term, row);
    const above = withRealBlanks(cellTerm(context, placeOn(strip, first - 1)));
    const seed = (column.seed = inner.some(({ use }) => use.isGuarded) ? attempted(above, context.tellsMisses) : above);
    const term = write('GET(a, b)', seed.kinds | column.body.kinds, past, constant(column.name));
    return checked({ ...term, isLong: seed.isLong || column.body.isLong });
  };

  // What a column can hold depends on what the others can, so they are translated until nothing new turns up.
  context.schedule = { item, history };
  try {
    for (let changed = true; changed;) {
      changed = false;
      for (const column of columns) {
        const own = settled(translateOne(column.unit.node, scopeOf(context, column.unit)));
        const body = own.fails === BY_ROW && context.apart.has(column.unit) ? attempted(own, context.tellsMisses) : own;
        const [kinds, isLong] = [body.kinds | column.body.kinds, body.isLong || column.body.isLong];
        changed ||= kinds !== column.body.kinds || Boolean(isLong) !== Boolean(column.body.isLong);
        column.body = { ...body, kinds, isLong };
      }
    }
  } finally {
    context.schedule = undefined;
  }

  const asFunction = (body: Term): Term => ({
    ...write(`FUNCTION(row_no, ${past.free[0]}: a)`, 0, body),
    fails: NEVER,
  });
  const record = (pairs: readonly (readonly [string, Term])[]): Term => {
    const args = pairs.flatMap(([name, term]) => [constant(name), term]);
    return derived(called('OBJECT', args), 0, args);
  };
  for (const { rule, body, unit } of columns) addDefinition(context, rule, asFunction(body), rangeAddress(unit.area));
  const stem = columns.at(-1)?.name;
  const next = addDefinition(
    context,
    context.name('next_row', `next_${stem}_row`),
    asFunction(record(columns.map((column) => [column.name, inRow(column)]))),
  );
  const seed = record(columns.flatMap(({ name, seed: own }) => (own ? [[name, own] as const] : [])));
  const pattern = needsHistory ? WITH_HISTORY : cells.length > LONGEST_UNBATCHED ? IN_BATCHES : IN_ONE_GO;
  const all = write(pattern, 0, next, seed, constant(cells.length - 1));
  const fails = Math.max(all.fails, ...columns.map(({ body }) => body.fails));
  const rows = addDefinition(
    context,
    context.name('schedule', `${stem}_schedule`),
    { ...all, fails },
    'Each row is worked out from those before it.',
  );
  for (const column of columns) {
    const list = addDefinition(context, column.name, listIn(rows, column), rangeAddress(column.unit.area));
    context.translations.set(column.unit, { lists: [list], axis, schedule: rows });
  }
}
