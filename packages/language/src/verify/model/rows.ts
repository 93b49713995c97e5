/**
 * The built-ins on the columns of a subtable. One row is followed, and it stands for any. Of the others it is known
 * only that each gives what that one could.
 */
import { parameterAt } from '../../functions/signature.js';
import type { Criterion } from '../../functions/tables/criterion.js';
import { DateValue } from '../../values/date.js';
import { isCatchable } from '../../values/error.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { choice, maximum, minimum } from '../terms/arithmetic.js';
import { constant, ONE, ZERO } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, exactlyBelow, NEVER, not } from '../terms/tests.js';
import { NOTHING, type ModelCall } from './call.js';
import { betweenCells } from './lookups.js';
import { amountOf } from './operators.js';
import { hasRows, hasSeveral, inSomeRow, meanOf, ofRows, totalOf, totalSoFar } from './row-totals.js';
import { emptyIn, evaluated, identities, identity, truthOf, unknownTest, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { folded, known, numberIn, numberShape, type Leaf, type Rows, type Shape } from './shape.js';
import { IN_TEXT } from './texts.js';

/** What a row adds to a sum; undefined if that takes reading a text. */
function amountOfCell(scope: Scope, cell: Shape): Term | undefined {
  const amount = (leaf: Leaf): Shape => {
    if (leaf.kind === 'date') return numberShape(amountOf(leaf));
    if (leaf.kind !== 'known' || !shapes.isSingle(leaf)) return leaf;
    return numberShape(
      amountOf(known(scope.formula.dialect.operators.quantityOf(leaf.value, scope.host.run) ?? Num.ZERO)),
    );
  };
  return cell === shapes.FAILED ? ZERO : numberIn(folded(shapes.withTips(cell, amount)));
}

export function sumOfRows(scope: Scope, rows: Rows): Shape | undefined {
  const own = amountOfCell(scope, rows.cell);
  return own && totalOf(scope, rows, own);
}

/** Where the cell of the row meets a criterion; undefined if the criterion may be refused. */
function meeting(use: ModelCall, index: number, cell: Shape): Test | undefined {
  const { scope, builtin, args } = use;
  const given = args[index] as Leaf;
  if (!shapes.isSingle(given) || !shapes.everyTip(cell, shapes.isSingle)) return undefined;
  const unknown = (leaf: Shape): Test =>
    unknownTest('meets', ofRows('pair', identities([leaf, given], scope), {}, given.kind !== 'known'), IN_TEXT);
  if (given.kind !== 'known') return unknown(cell);
  const { test } = parameterAt(builtin, index, args.length)?.read(given.value, scope.host.run) as Criterion;
  const operand = typeof given.value === 'string' ? given.value.replace(/^[<>=!]+/, '') : given.value;
  const passes = (value: Value): Shape => evaluated(scope, () => test(value));
  const { shape, failures } = scope.host.apart(() =>
    scope.host.path.each(cell, (leaf) => {
      if (leaf.kind === 'known') return passes(leaf.value);
      return leaf.kind === 'text' ? shapes.truthShape(unknown(leaf)) : betweenCells(scope, leaf, [operand], passes);
    }),
  );
  return failures.length > 0 ? undefined : truthOf(shape);
}

/** The least or the most of a column, or its average, as the one item of an array that may be empty. */
function summarised(scope: Scope, rows: Rows, computes: 'minimum' | 'maximum' | 'average'): Shape | undefined {
  const filled = folded(shapes.withTips(rows.cell, (leaf) => (emptyIn(leaf).op === 'all' ? shapes.FAILED : leaf)));
  const date = computes === 'average' ? undefined : shapes.dateIn(filled);
  const own = numberIn(filled) ?? date;
  if (!own) return undefined;
  const leaf = (term: Term): Leaf => (date ? { kind: 'date', term } : numberShape(term));
  const { path } = scope.host;
  if (emptyIn(rows.cell) !== NEVER) {
    const cell = identity(rows.cell, scope);
    const some =
      computes === 'average' ? meanOf(scope, rows, own, cell) : inSomeRow(scope, rows, computes, own, [cell]);
    const isAnyFilled = unknownTest('filled', ofRows('filled', [cell, rows.count]));
    return path.fork(
      all([hasRows(rows), isAnyFilled]),
      () => leaf(some),
      () => NOTHING,
    );
  }
  const pick = computes === 'minimum' ? minimum : maximum;
  const several = computes === 'average' ? meanOf(scope, rows, own) : pick(own, inSomeRow(scope, rows, computes, own));
  return path.fork(
    hasRows(rows),
    () => leaf(choice(hasSeveral(rows), several, own)),
    () => NOTHING,
  );
}

/** The cell of some row, or what the function gives for none. */
function picked(use: ModelCall, rows: Rows): Shape | undefined {
  const { scope, builtin, args, tryWith } = use;
  const tips = shapes.tipsIn(folded(rows.cell));
  const hasCriteria = args.some((_, index) => parameterAt(builtin, index, args.length)?.role === 'criterion');
  const isQuantity = (value: Value): boolean => value instanceof Num || value instanceof DateValue;
  if (!tips.every((leaf) => shapes.isSingle(leaf) && (!hasCriteria || isQuantity(shapes.standIn(leaf)))))
    return undefined;
  if (
    !args.every((leaf) => (leaf.kind === 'rows' ? shapes.everyTip(leaf.cell, shapes.isSingle) : shapes.isSingle(leaf)))
  )
    return undefined;
  const none = tryWith(args.map((leaf) => (leaf.kind === 'rows' ? NOTHING : known(shapes.standIn(leaf)))));
  if (none.kind !== 'known') return undefined;
  const all = args.map((leaf) => identity(leaf.kind === 'rows' ? leaf.cell : leaf, scope));
  const range = { low: Ratio.ZERO, high: Ratio.whole(tips.length) };
  const isOwnRow =
    scope.host.subtable === rows.subtable && args.some(({ kind }) => kind !== 'rows' && kind !== 'known');
  const which = ofRows(`${builtin.name} which`, [...all, rows.count], { range, grain: Ratio.ONE }, isOwnRow);
  const tip = (piece: number): Shape => {
    const leaf = tips[piece] ?? none;
    if (!('term' in leaf)) return leaf;
    const term = inSomeRow(scope, rows, `${builtin.name} ${piece}`, leaf.term, [which], 0);
    return leaf.kind === 'text' ? { kind: 'text', term, longest: leaf.longest } : { ...leaf, term };
  };
  const isBefore = (piece: number): Test => exactlyBelow(which, constant(Ratio.whole(piece)));
  return scope.host.path.fork(
    hasRows(rows),
    () => scope.host.path.pieces(tips.length + 1, isBefore, tip),
    () => none,
  );
}

/** Sums and counts of the rows that meet every criterion. */
function counted(use: ModelCall, columns: readonly Rows[]): Shape | undefined {
  const { scope, builtin, args } = use;
  const isCriterion = (index: number): boolean => parameterAt(builtin, index, args.length)?.role === 'criterion';
  const untested = args.filter((_, index) => !isCriterion(index) && !isCriterion(index + 1));
  const [other, more] = untested;
  const tests = args.flatMap((_, index) => {
    const column = args[index - 1];
    return isCriterion(index) ? [column?.kind === 'rows' ? meeting(use, index, column.cell) : undefined] : [];
  });
  if (more || (other && other.kind !== 'rows') || !tests.every((test) => test !== undefined)) return undefined;
  const rows = other ?? (columns[0] as Rows);
  if (!shapes.everyTip(rows.cell, shapes.isSingle)) return undefined;
  const isFilled = builtin.overRows === 'counts' && other ? [not(emptyIn(other.cell))] : [];
  const amount = builtin.overRows === 'adds' ? amountOfCell(scope, rows.cell) : ONE;
  return amount && totalOf(scope, rows, choice(all([...tests, ...isFilled]), amount, ZERO));
}

export function overRows(use: ModelCall): Shape | undefined {
  const { scope, builtin, args, follow } = use;
  const { computes } = builtin;
  const columns = args.filter((leaf) => leaf.kind === 'rows');
  const [first] = columns;
  if (!first) return undefined;
  if (computes === 'length') return numberShape(first.count);
  if (computes === 'sum' || computes === 'minimum' || computes === 'maximum' || computes === 'average') {
    if (computes === 'average' && args.length > 1) return undefined;
    const one = computes === 'sum' ? sumOfRows(scope, first) : summarised(scope, first, computes);
    return one && follow((args as readonly Shape[]).with(args.indexOf(first), one));
  }
  if (!builtin.overRows || columns.some(({ subtable }) => subtable !== first.subtable)) return undefined;
  if (builtin.overRows === 'runs') {
    const own = amountOfCell(scope, first.cell);
    return (
      own &&
      (scope.host.subtable === first.subtable
        ? totalSoFar(scope, first, own)
        : scope.host.subtable
          ? undefined
          : totalOf(scope, first, own))
    );
  }
  const roleAt = (index: number): string | undefined => parameterAt(builtin, index, args.length)?.role;
  const wantsRows = (index: number): boolean => parameterAt(builtin, index, args.length)?.rows !== undefined;
  if (args.some((leaf, index) => (leaf.kind === 'rows') !== wantsRows(index))) return undefined;
  try {
    if (builtin.overRows !== 'picks') return counted(use, columns);
    const source = args.find(
      (leaf, index) => leaf.kind === 'rows' && roleAt(index) !== 'keys' && roleAt(index + 1) !== 'criterion',
    );
    return source?.kind === 'rows' ? picked(use, source) : undefined;
  } catch (thrown) {
    if (isCatchable(thrown)) return undefined;
    throw thrown;
  }
}
