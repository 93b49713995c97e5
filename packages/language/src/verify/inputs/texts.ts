/** The texts that are worth typing into an input: those that the formulas which read it make something of. */
import { calledBuiltin } from '../../analysis/analysis.js';
import { computationOf, isComparison } from '../../analysis/operations.js';
import type { Calculator } from '../../calculator/calculator.js';
import { LONGEST_TYPED } from '../../form/enterable.js';
import type { Input } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import { parameterAt } from '../../functions/signature.js';
import { walk, type Expression } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { examplesOf } from './patterns.js';

const MOST_TEXTS = 1_000;
/** These stand for any other text. */
const [SOME_WORD, SOME_NUMBER] = ['abc', '12345'];
const FILLER = 'happy birthday ';

/** Those that read the input come first, then those that use them, and then those that these use. */
function formulasAround(calculator: Calculator, { name }: Input): Formula[] {
  const all = [
    ...calculator.graph.order.map((each) => calculator.formula(each) as Formula),
    ...calculator.conditions.all.map(({ formula }) => formula),
  ];
  const reads = ({ analysis }: Formula): boolean =>
    analysis.readsAnyName ||
    [...analysis.outsideNames].some((each) => each === name || calculator.fields.get(each)?.input.name === name);
  const found = new Set(all.filter(reads));
  const used = ({ analysis }: Formula): Formula[] =>
    [...analysis.outsideNames].flatMap((each) => calculator.formula(each) ?? []);
  const below = [...found].flatMap(used);
  for (const formula of all) if (used(formula).some((each) => found.has(each))) found.add(formula);
  return [...new Set([...found, ...below, ...[...found].flatMap(used)])];
}

function textsIn(calculator: Calculator, { syntax, analysis }: Formula): string[] {
  const [texts, numbers, patterns] = [[] as string[], [] as number[], new Set<Expression>()];
  let isMeasured = false;
  const visit = (node: Expression): void => {
    isMeasured ||= computationOf(analysis, node) === 'length';
    const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
    if (builtin && node.kind === 'call')
      for (const [index, argument] of node.args.entries()) {
        const role = parameterAt(builtin, index, node.args.length)?.role;
        const isExpression = role === 'regular-expression';
        if (isExpression && argument.kind === 'literal') texts.push(...examplesOf(String(argument.value)));
        if (isExpression || role === 'unit' || (index > 0 && builtin.computes === 'format')) patterns.add(argument);
      }
    if (node.kind === 'binary' && isComparison(analysis, node))
      for (const side of [node.left, node.right])
        if (side.kind === 'literal' && typeof side.value === 'string') texts.push(side.value);
    if (node.kind !== 'literal' || patterns.has(node)) return;
    const { value } = node;
    if (value instanceof Num && value.isInteger()) numbers.push(value.toNumber());
    if (typeof value === 'string') texts.push(...typedFor(value));
  };
  for (const { body } of syntax.statements) walk(body, visit);
  const cells = [...analysis.outsideNames].flatMap((name) => cellsOf(calculator.lookup(name)?.contents ?? []));
  const near = numbers.filter((each) => each > 0).flatMap((each) => [each, each + 1]);
  const lengths = isMeasured ? [1, ...near.filter((each) => each <= LONGEST_TYPED), LONGEST_TYPED] : [];
  const ofLength = (length: number): string => `${FILLER.repeat(length / FILLER.length + 1).slice(0, length - 1)}!`;
  const padded = texts.flatMap((text) => (text.length <= 4 ? [text + SOME_NUMBER.slice(text.length)] : []));
  return [...texts, ...lengths.map(ofLength), ...cells, ...padded, ...near.map(String)];
}

/** A pattern may also stand elsewhere, as in an intermediate result, where it is told by its looks. */
function typedFor(text: string): string[] {
  if (/^\^|\$$|\\[dws.]|\[.*\]|\{\d+(,\d*)?\}|\w\|\w|\.[*+]/i.test(text) && text.length > 1) return examplesOf(text);
  return /^[<>=!]+$/.test(text) ? [] : [text.replaceAll('*', '1').replace(/\?(?=.)/g, 'A')];
}

/** Every text, and the numbers of the first column, which may be postcodes. */
function cellsOf(rows: readonly Value[]): string[] {
  return rows
    .slice(0, MOST_TEXTS)
    .flatMap((row) =>
      (isArray(row) ? row : [row]).flatMap((cell, index) =>
        typeof cell === 'string' ? typedFor(cell) : index === 0 && cell instanceof Num ? cell.toString() : [],
      ),
    );
}

export function textsFor(calculators: readonly Calculator[], input: Input): string[] {
  const own = calculators.flatMap((calculator) =>
    formulasAround(calculator, input).flatMap((formula) => textsIn(calculator, formula)),
  );
  const sample = typeof input.sample === 'string' ? [input.sample] : [];
  const texts = new Set([SOME_WORD, ...sample, SOME_NUMBER, '0', ...own, ' ', '<>']);
  return [...texts].filter((text) => text !== '' && text.length <= LONGEST_TYPED).slice(0, MOST_TEXTS);
}
