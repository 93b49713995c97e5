/** Rewrites a step so that both arithmetics agree on it, and checks that they then do. */
import { computationOf, operandsOf } from '../../analysis/operations.js';
import { parentOf } from '../../analysis/uses.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { SpanFix } from '../../diagnostics/diagnostic.js';
import { slotOf } from '../../emit/brackets.js';
import { binaryNode, callNode, literalNode } from '../../emit/build.js';
import { emit } from '../../emit/emit.js';
import type { Parting } from '../../explain/partings.js';
import type { Formula } from '../../formula/formula.js';
import { fewestArguments } from '../../functions/signature.js';
import { calledBuiltin } from '../../analysis/analysis.js';
import { applyEdits, type Edit } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import { ungroup, type Expression, type Span } from '../../syntax/tree.js';
import { printable } from '../../values/display.js';
import { toJson } from '../../values/json.js';
import { Num } from '../../values/number.js';
import { isError, type Result } from '../../values/value.js';
import type { Work } from '../schedule.js';
import type { Point } from '../terms/term.js';
import { ROUNDINGS } from './edges.js';
import { Probe, type Drift } from './probe.js';

/** The decimals that are kept. Large amounts have their noise in the eighth. */
const KEPT_PLACES = [8, 6];
const MOST_PLACES = 10;
const LONGEST_IN_A_TITLE = 60;

const numberNode = (value: number): Expression => literalNode(Num.of(value));
const tenTo = (places: number): Expression => numberNode(Number(`1e${places}`));

/** What a step is to be written as, or some of its parts. */
type Rewrite = readonly (readonly [old: Expression, made: Expression])[];

function roundedTo({ dialect }: Formula, amount: Expression, places?: number): Expression {
  const name = dialect.catalogue.all.find(({ computes }) => computes === 'round-nearest')?.name ?? '';
  return callNode(name, ungroup(amount), ...(places === undefined ? [] : [numberNode(places)]));
}

/** A rounding to decimals or to a step makes noise of its own, so it is turned into one to whole numbers. */
function inWholeUnits(formula: Formula, node: Expression, places: number): Expression | undefined {
  const computes = computationOf(formula.analysis, node);
  const [amount, size, ...more] = operandsOf(node);
  if (!computes || !(computes in ROUNDINGS) || !amount || !size || more.length > 0) return undefined;
  const builtin = node.kind === 'call' ? calledBuiltin(formula.analysis, node) : undefined;
  const again = (...args: Expression[]): Expression =>
    node.kind === 'binary'
      ? binaryNode(args[0] as Expression, node.operator, args[1] as Expression)
      : callNode(builtin?.name ?? '', ...args);
  const given = size.kind === 'literal' && size.value instanceof Num ? size.value : undefined;
  // Dividing by a whole number is as exact as it can be.
  if (ROUNDINGS[computes]?.[0] === 'step' && given?.isInteger()) return undefined;
  if (computes === 'remainder' || computes === 'modulo') {
    const whole = (part: Expression): Expression => roundedTo(formula, binaryNode(part, '*', tenTo(places)));
    const divisor = given ? literalNode(given.times(Num.of(Number(`1e${places}`)))) : whole(size);
    return binaryNode(again(whole(amount), divisor), '/', tenTo(places));
  }
  const ofUnits = (units: Expression): Expression =>
    again(roundedTo(formula, units, places), ...(builtin && fewestArguments(builtin) > 1 ? [numberNode(1)] : []));
  if (ROUNDINGS[computes]?.[0] === 'step') {
    const count = ofUnits(binaryNode(amount, '/', size));
    return computes === 'quotient' ? count : binaryNode(count, '*', size);
  }
  const decimals = given?.isInteger() ? given.toNumber() : 0;
  if (decimals < 1 || decimals > MOST_PLACES) return undefined;
  return binaryNode(ofUnits(binaryNode(amount, '*', tenTo(decimals))), '/', tenTo(decimals));
}

/** `noisy` has the parts that were seen with noise in any example. */
function* rewritesOf(
  formula: Formula,
  partings: readonly Parting[],
  noisy: ReadonlySet<Expression>,
): Generator<Rewrite[]> {
  for (const places of KEPT_PLACES) {
    const cleaned = ({ node }: Parting): Rewrite =>
      operandsOf(node).flatMap((part) => (noisy.has(part) ? [[part, roundedTo(formula, part, places)] as const] : []));
    const wholes = partings.map(({ node }) => inWholeUnits(formula, node, places));
    yield partings.map((parting, at) => (wholes[at] ? [[parting.node, wholes[at]]] : cleaned(parting)));
  }
}

function editsOf({ dialect }: Formula, { statement }: Parting, rewrite: Rewrite): Edit[] {
  const source = ({ start, end }: Span): string => statement.text.slice(start, end);
  const whole = source(statement.body);
  const compact = !/\s/.test(whole) && /[-+*/,]/.test(whole);
  return rewrite.map(([old, made]) => ({
    ...inFile(statement, old),
    text: emit(made, { operators: dialect.operators, source, compact }, slotOf(old, parentOf(statement, old))),
  }));
}

const spanOf = ({ statement, node }: Parting): Span => inFile(statement, node);
const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;
const written = (result: Result): string => (isError(result) ? result.code : JSON.stringify(toJson(result)));
const comments = (text: string): number => text.split(/\/[/*]/).length;
const complaints = (formula: Formula): number =>
  formula.diagnostics().filter(({ severity }) => severity === 'error' || severity === 'warning').length;

/** Where the text of a span stands after edits that lie inside it or clear of it. */
function moved({ start, end }: Span, edits: readonly Edit[]): Span {
  const growth = (some: readonly Edit[]): number =>
    some.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  return {
    start: start + growth(edits.filter((edit) => edit.end <= start)),
    end: end + growth(edits.filter((edit) => edit.end <= end)),
  };
}

/** A formula, and those whose results may change with it. */
function resultsThrough(calculator: Calculator, name: string): string[] {
  const { order, uses } = calculator.graph;
  const found = new Set([name]);
  for (const each of order) {
    const { readsAnyName } = (calculator.formula(each) as Formula).analysis;
    if (readsAnyName) return [...order];
    if ([...(uses.get(each) ?? [])].some((used) => found.has(used))) found.add(each);
  }
  return [...found];
}

/** At each point, every decimal result stays, the mended steps part no more, and nothing drifts that did not. */
function* holds(
  probe: Probe,
  mended: readonly Parting[],
  edits: readonly Edit[],
  points: readonly Point[],
): Work<boolean> {
  const name = mended[0]?.formula ?? '';
  const [before, calculator] = [probe.calculator.formula(name) as Formula, probe.calculator.copy()];
  const text = applyEdits(before.text, edits);
  calculator.update([[calculator.formulaFiles.get(name) as string, text]]);
  if (comments(text) !== comments(before.text) || complaints(calculator.formula(name) as Formula) > complaints(before))
    return false;
  const all = resultsThrough(calculator, name);
  const shown = probe.shown.filter((each) => all.includes(each));
  const fixed = new Probe(probe.shared, probe.reach, shown, calculator);
  const spans = mended.map(spanOf);
  const inside = (drifts: readonly Drift[], among: readonly Span[]): Expression[] => [
    ...new Set(
      drifts
        .flatMap(({ partings }) => partings)
        .filter((each) => each.formula === name && among.some((span) => isWithin(spanOf(each), span)))
        .map(({ node }) => node),
    ),
  ];
  for (const point of points) {
    yield;
    if (!probe.canBeEntered(point)) continue;
    const [was, is] = [probe, fixed].map((each) => each.resultsAt(point, all, 'decimal').map(written).join());
    if (was !== is || !fixed.canBeEntered(point)) return false;
    const left = fixed.driftsAt(point);
    if (left.length === 0) continue;
    const earlier = probe.driftsAt(point, shown);
    // A step inside a mended one may have a drift of its own, with its own advice.
    const others = inside(earlier, spans).filter((node) => !mended.some((each) => each.node === node));
    const stay = inside(
      left,
      spans.map((span) => moved(span, edits)),
    );
    if (earlier.length === 0 || stay.length > others.length) return false;
  }
  return true;
}

/** A fix for some steps of one formula, if one holds at all the points. The drifts are examples of those steps. */
export function* checkedFix(
  probe: Probe,
  partings: readonly Parting[],
  drifts: readonly Drift[],
  points: readonly Point[],
): Work<SpanFix | undefined> {
  const formula = probe.calculator.formula(partings[0]?.formula ?? '') as Formula;
  // Steps in a loop can part in different passes, one inside the other.
  const mended = partings.filter(
    (each) => !partings.some((other) => other !== each && isWithin(spanOf(other), spanOf(each))),
  );
  const noisy = new Set(
    drifts.flatMap((drift) => drift.partings.flatMap((each) => each.noisy.map(({ node }) => node))),
  );
  for (const rewrites of rewritesOf(formula, mended, noisy)) {
    if (rewrites.some((rewrite) => rewrite.length === 0)) continue;
    const edits = mended
      .flatMap((parting, at) => editsOf(formula, parting, rewrites[at] as Rewrite))
      .sort((a, b) => a.start - b.start);
    if (!(yield* holds(probe, mended, edits, points))) continue;
    const first = moved(spanOf(mended[0] as Parting), edits);
    const text = printable(applyEdits(formula.text, edits).slice(first.start, first.end));
    const isShort = mended.length === 1 && text.length <= LONGEST_IN_A_TITLE;
    return { title: isShort ? `Write ${text}` : 'Round away the noise of binary floats first', edits };
  }
  return undefined;
}
