/** A key or a criterion that depends on the inputs. It is only compared with cells, so a few values stand for all. */
import type { ParameterRole } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { spelled } from '../../functions/spelled.js';
import type { Criterion } from '../../functions/tables/criterion.js';
import type { Searching } from '../../functions/traits.js';
import { DateValue } from '../../values/date.js';
import { toJson } from '../../values/json.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { constant, opaque } from '../terms/basics.js';
import { holds } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { below, exactlyBelow, not } from '../terms/tests.js';
import { DAY } from './arithmetic.js';
import { areKnown, type ModelCall } from './call.js';
import { amountOf } from './operators.js';
import { identities, type Scope } from './scope.js';
import { itemsOf, known, type Leaf, type Shape } from './shape.js';
import { IN_TEXT } from './texts.js';

const flattened = (value: Value): Value[] => (isArray(value) ? value.flatMap(flattened) : [value]);

/** Undefined unless every cell is known. */
function cellsIn(shapes: readonly (Shape | undefined)[] | undefined): Value[] | undefined {
  if (!shapes?.every((shape) => shape?.kind === 'known')) return undefined;
  return shapes.flatMap(({ value }) => flattened(value));
}

const roleAt = ({ builtin, args }: ModelCall, index: number): ParameterRole | undefined =>
  parameterAt(builtin, index, args.length)?.role;

/** All the values that an argument is compared with; undefined if any of them varies, or more is done with it. */
function comparedWith(use: ModelCall, index: number): Value[] | undefined {
  const { builtin, args } = use;
  const [first, second] = args.map(itemsOf);
  if (builtin.dependsOn) return undefined;
  if (roleAt(use, index) === 'key') {
    if (roleAt(use, 1) === 'keys-in-first-row') return cellsIn(second?.slice(0, 1));
    if (roleAt(use, 1) !== 'keys-in-first-column') return cellsIn([args[1]]);
    return cellsIn(second?.map((row) => itemsOf(row)?.[0] ?? row));
  }
  if (index > 0 && builtin.picks === 'row' && first) {
    if (index > 1 && first.some(({ kind }) => kind !== 'known' && kind !== 'list' && kind !== 'number'))
      return undefined;
    const count = first.reduce((most, row) => Math.max(most, itemsOf(row)?.length ?? 1), first.length);
    return Array.from({ length: count + 2 }, (_, position) => Num.of(position - 1));
  }
  if (roleAt(use, index) !== 'criterion') return undefined;
  return cellsIn([roleAt(use, index - 1) === 'column' ? args[0] : args[index - 1]]);
}

/** A cell in every way in which a built-in might read it as a number. A key too many does no harm. */
function amountIn({ formula, host }: Scope, cell: Value): Num | undefined {
  const written = typeof cell === 'string' ? (DateValue.parse(cell) ?? spelled(cell)) : undefined;
  const quantity = written ?? formula.dialect.operators.quantityOf(cell, host.run) ?? (cell ? undefined : Num.ZERO);
  return (quantity instanceof DateValue ? quantity.toDayNumber() : quantity)?.seen();
}

/** Between two neighbouring cells every number or date compares alike, so one of them stands for all. */
export function betweenCells(
  scope: Scope,
  leaf: Leaf,
  cells: readonly Value[],
  follow: (value: Value) => Shape,
): Shape {
  const { path } = scope.host;
  const [amount, isDate] = [amountOf(leaf), leaf.kind === 'date'];
  path.spend(cells.length >> 2);
  const keys = new Map(cells.flatMap((cell) => amountIn(scope, cell) ?? []).map((key) => [key.toString(), key]));
  // A key well outside the range is never met, and for a date it may be no date at all.
  const { low, high } = amount.range;
  const slack = isDate ? Ratio.ZERO : Ratio.ONE.plus(low.abs()).plus(high.abs());
  const near = { low: low.minus(slack), high: high.plus(slack) };
  const inner = [...keys.values()].sort((a, b) => a.compare(b)).map((key) => Ratio.ofNum(key));
  const marks = amount.error > 1 ? inner : inner.filter((key) => holds(near, key));
  const ends = [
    near.low.min(marks[0]?.minus(slack) ?? low),
    ...marks,
    near.high.max(marks.at(-1)?.plus(slack) ?? high),
  ];
  const endAt = (position: number): Ratio => ends[position] as Ratio;
  const isByDay = leaf.kind === 'date' && leaf.term.grain?.over(DAY).bottom === 1n;
  return path.pieces(
    2 * marks.length + 1,
    (piece) => {
      const key = constant(endAt((piece + 1) >> 1));
      return piece % 2 === 1 ? below(amount, key) : not(below(key, amount));
    },
    (piece) => {
      const [from, to] = [endAt((piece + 1) >> 1), endAt((piece + 2) >> 1)];
      const middle = from.plus(to).times(Ratio.HALF);
      const day = isByDay
        ? [middle.floor(), middle.ceiling()].find((each) => from.below(each) && each.below(to))
        : undefined;
      return follow(isDate ? DateValue.ofDayNumber((day ?? middle).toNum()) : middle.toNum());
    },
  );
}

/** No cell is like these. They come before and after all others, as texts and as numbers. */
const STRANGERS = ['\u0001', '\u{10fffd}', '-1e200', '1e200', ''];
const OPERATORS = ['', '=', '<>', '<', '<=', '>', '>='];
const MOST_TEXTS = 20_000;

/** Where letter for letter is what counts, the number of the text says which cell it is. */
function amongTexts(scope: Scope, text: Term, cells: readonly string[], follow: (text: string) => Shape): Shape {
  const { host } = scope;
  const numbered = [...new Set(['', ...cells])].map((cell) => [host.numberOfText(cell).range.low, cell] as const);
  numbered.sort(([a], [b]) => a.minus(b).sign());
  const pieces = numbered.flatMap(([number, cell], index) => {
    const next = number.plus(Ratio.ONE);
    return numbered[index + 1]?.[0].equals(next)
      ? [{ number, cell }]
      : [
          { number, cell },
          { number: next, cell: STRANGERS[0] as string },
        ];
  });
  return host.path.pieces(
    pieces.length,
    (piece) => exactlyBelow(text, constant(pieces[piece]?.number as Ratio)),
    (piece) => follow(pieces[piece]?.cell as string),
  );
}

const searchingOf = ({ builtin, args }: ModelCall): Searching | undefined =>
  builtin.searches?.(args.map((leaf) => (leaf.kind === 'known' ? leaf.value : undefined)));

/** With both 5 and "5" among the cells, a typed 5.0 finds what the text of neither does. */
function spellsAmountTwice(scope: Scope, cells: readonly Value[]): boolean {
  const amountsOf = (areWords: boolean): string[] =>
    cells.flatMap((cell) => ((typeof cell === 'string') === areWords && amountIn(scope, cell)?.toString()) || []);
  const written = new Set(amountsOf(true));
  return written.size > 0 && amountsOf(false).some((amount) => written.has(amount));
}

/** Whether a text matches only the cell that has the same letters. */
function isLetterForLetter(use: ModelCall, index: number, operator: string | undefined): boolean {
  const { scope, builtin, args } = use;
  const parameter = parameterAt(builtin, index, args.length);
  if (parameter?.role !== 'criterion') {
    const searching = searchingOf(use);
    return searching !== undefined && !searching.cell && searching.matches !== 'any-case';
  }
  // A dialect may take a typed = for the end of the operator.
  const matches = (operand: string): boolean => (parameter.read(`=${operand}`, scope.host.run) as Criterion).test('x');
  return operator === '<>' || operator === '!=' || (operator === '=' && !matches('=x'));
}

/** Whatever is typed finds what one of the cells would find, or what a stranger would. */
function byText(
  use: ModelCall,
  index: number,
  text: Term,
  operator: string | undefined,
  cells: readonly Value[],
): Shape | undefined {
  const { scope, builtin, args, follow } = use;
  const isCriterion = roleAt(use, index) === 'criterion';
  const given = (value: string): Shape => follow(args.with(index, known((operator ?? '') + value)));
  const filled = cells.filter((cell) => cell !== null && cell !== '');
  const words = filled.filter((cell) => typeof cell === 'string');
  const arePlain = words.length === filled.length && !words.some((cell) => amountIn(scope, cell));
  if (arePlain && isLetterForLetter(use, index, operator)) return amongTexts(scope, text, words, given);
  // One text can match some of the spellings of a number and not others, which matters where all matches count.
  const isMixed = words.length > 0 && !arePlain;
  const others = args.filter((_, at) => at !== index && !roleAt(use, at));
  if ((isMixed && isCriterion && !builtin.looksUp) || builtin.picks) return undefined;
  if (!isCriterion && !areKnown(others)) return undefined;
  if (spellsAmountTwice(scope, filled)) return undefined;
  const searching = searchingOf(use);
  // A cell with a wildcard in it may not be the first that its own text finds.
  if (!isCriterion && !searching && words.some((word) => /[*?~]/.test(word))) return undefined;
  // A dialect may match true with a typed 1.
  const digits = filled.flatMap((cell) => (typeof cell === 'boolean' ? String(Number(cell)) : []));
  const operands = [...new Set([...filled.map(String), ...digits, ...STRANGERS])];
  const prefixes = !isCriterion ? [''] : operator === undefined ? OPERATORS : ['', '=', '>'];
  const texts = prefixes.flatMap((prefix) => operands.map((operand) => prefix + operand));
  if (texts.length > MOST_TEXTS) return undefined;
  const name = `${scope.formula.dialect.id} ${isCriterion ? (operator ?? '') : builtin.name} ${JSON.stringify(toJson(cells))}`;
  const range = { low: Ratio.ZERO, high: Ratio.whole(texts.length - 1) };
  const modes = isCriterion ? [] : identities(others, scope);
  const which = opaque(name, [text, ...modes], IN_TEXT, { range, grain: Ratio.ONE });
  return scope.host.path.pieces(
    texts.length,
    (piece) => exactlyBelow(which, constant(Ratio.whole(piece))),
    (piece) => given(texts[piece] as string),
  );
}

export function byComparison(use: ModelCall): Shape | undefined {
  const { args, scope, follow } = use;
  for (const [index, leaf] of args.entries()) {
    const criterion = leaf.kind === 'text' && roleAt(use, index) === 'criterion' ? leaf.criterion : undefined;
    const operand = criterion?.operand ?? leaf;
    const cells = ['number', 'date', 'text'].includes(operand.kind) ? comparedWith(use, index) : undefined;
    if (!cells) continue;
    const given = (value: Value): Shape =>
      follow(args.with(index, known(criterion ? criterion.operator + String(value) : value)));
    const shape =
      operand.kind === 'text'
        ? byText(use, index, operand.term, criterion?.operator, cells)
        : betweenCells(scope, operand, cells, given);
    if (shape) return shape;
  }
  return undefined;
}
