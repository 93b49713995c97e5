/** Finds the commas that were meant as part of a number. The formatter asks too, as it must not put a space after them. */
import { meetsNeed, type Rewrite } from '../functions/rewrite.js';
import { acceptsCount, parameterAt } from '../functions/signature.js';
import { countUpTo, type Statement } from '../syntax/syntax.js';
import type { Token } from '../syntax/token.js';
import type { Call, Expression, List, Span } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import { calledBuiltin, calledLambda, type Analysis } from './analysis.js';
import { choiceOf, operandsOf } from './operations.js';
import { typesOf } from './types.js';

/** A comma with a number tight on each side. */
export interface Comma {
  /** Its position among the separators of its call or array. */
  readonly index: number;
  readonly before: Token;
  readonly after: Token;
  /** The number before it is multiplied or divided by. */
  readonly followsFactor: boolean;
}

/** What digits with commas may stand for. `separator` groups the thousands. */
export function meaningsOf(written: string, separator = ''): string[] {
  const meanings = [];
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(written)) meanings.push(written.replaceAll(',', separator));
  if (/^\d+(\.\d{3})*,\d+$/.test(written)) meanings.push(written.replaceAll('.', separator).replace(',', '.'));
  return meanings;
}

export function tightCommas({ text, tokens }: Statement, { separators }: Call | List): Comma[] {
  const commas: Comma[] = [];
  separators.forEach(({ start }, index) => {
    if (!/^\d,\d$/.test(text.slice(start - 1, start + 2))) return;
    const at = countUpTo(tokens, (token) => token.start < start);
    const [sign, before, after] = [tokens[at - 2]?.kind, tokens[at - 1], tokens[at + 1]];
    if (before?.kind === 'NUMBER' && after?.kind === 'NUMBER')
      commas.push({ index, before, after, followsFactor: sign === '*' || sign === '/' });
  });
  return commas;
}

/** Commas that follow each other belong to one number. */
function runsOf(commas: readonly Comma[]): Comma[][] {
  const runs: Comma[][] = [];
  for (const comma of commas) {
    const run = runs.at(-1);
    if (run?.at(-1)?.after === comma.before) run.push(comma);
    else runs.push([comma]);
  }
  return runs;
}

export function numbersAround(commas: readonly Comma[]): Span[] {
  return runsOf(commas).map((run) => ({ start: (run[0] as Comma).before.start, end: (run.at(-1) as Comma).after.end }));
}

const beforeThreeDigits = ({ after }: Comma): boolean => /^\d{3}(\.\d+)?$/.test(after.text);

const isNumber = (node: Expression): boolean => node.kind === 'literal' && node.value instanceof Num;

function areNumbers({ text }: Statement, commas: readonly Comma[]): boolean {
  return numbersAround(commas).every(({ start, end }) => meaningsOf(text.slice(start, end)).length > 0);
}

/** Whether a call or an array may have so many items. */
function fits(analysis: Analysis, node: Call | List, count: number): boolean {
  if (node.kind === 'array') return true;
  const [builtin, lambda] = [calledBuiltin(analysis, node), calledLambda(analysis, node)];
  return builtin ? acceptsCount(builtin, count) : !lambda || count === lambda.parameters.length;
}

export const hasWrongCount = (analysis: Analysis, node: Call | List): boolean =>
  !fits(analysis, node, operandsOf(node).length);

/** The commas that were hardly meant as separators, though the formula may run. */
export function suspectCommas(analysis: Analysis, statement: Statement, node: Call | List): Comma[] {
  const commas = tightCommas(statement, node);
  if (commas.length === 0) return commas;
  const count = operandsOf(node).length;
  const tight = new Set(commas.map(({ index }) => index));
  const others = node.separators.flatMap(({ start }, index) =>
    tight.has(index) ? [] : statement.text.slice(start, start + 2),
  );
  if (others.length > 0 && others.every((other) => /^;\s/.test(other))) return commas;

  const makeNumbers = (some: readonly Comma[]): boolean =>
    some.length > 0 &&
    areNumbers(statement, some) &&
    fits(analysis, node, count - some.length) &&
    takeDecimals(analysis, node, some);
  // A last separator has a bracket after it, so it shows nothing of the writer's habit.
  const between = node.separators.length === count && !tight.has(count - 1) ? others.slice(0, -1) : others;
  const standOut = between.length > 0 && between.every((other) => /\s$/.test(other));
  // `IF(rush, 10,0)` has only lost a space.
  const isPlainZero = commas.every(({ after }) => after.text === '0');
  if (
    standOut &&
    !isPlainZero &&
    makeNumbers(commas) &&
    !pairUp(analysis, node, tight) &&
    !leavesNoChoice(analysis, node, commas)
  )
    return commas;

  // Nobody writes 000 or 050 as a number of its own, so its whole run of groups is one number.
  const thousands = runsOf(commas.filter(beforeThreeDigits)).filter((run) =>
    run.some(({ after }) => after.text.startsWith('0')),
  );
  if (thousands.length > 0) return thousands.flat();
  const pointless = runsOf(commas).flatMap((run) => (run.length === 1 ? run.filter(isPointless) : []));
  return makeNumbers(pointless) ? pointless : [];
}

/** Without its tight commas, `CHOOSE(size, 100,200,300)` would have one value to choose from. */
function leavesNoChoice(analysis: Analysis, node: Call | List, commas: readonly Comma[]): boolean {
  const arms = choiceOf(analysis, node)?.arms ?? [];
  return arms[0]?.test.kind === 'position' && arms.length - commas.length < 2;
}

/** Nobody multiplies by 0 or by 1, or writes 5 as 05. */
function isPointless({ before, after, followsFactor }: Comma): boolean {
  if (/^0\d$/.test(after.text)) return true;
  return (
    followsFactor && (before.text === '0' ? after.text !== '0' : before.text === '1' && /^\d\d+$/.test(after.text))
  );
}

/** Whether the numbers that some commas would make stand where a number can have decimals, or thousands. */
function takeDecimals(analysis: Analysis, node: Call | List, commas: readonly Comma[]): boolean {
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  const count = operandsOf(node).length - commas.length;
  return (
    !builtin ||
    commas.every((comma, earlier) => {
      const parameter = parameterAt(builtin, comma.index - earlier, count);
      return !(parameter?.whole || parameter?.role === 'column') || comma.followsFactor || beforeThreeDigits(comma);
    })
  );
}

/** Whether the commas hold each test to its value, as in `SWITCH(QA, 1,10, 2,20)` and `IFS(QA>9,5, QA>4,3, 0)`. */
function pairUp(analysis: Analysis, node: Call | List, tight: ReadonlySet<number>): boolean {
  const items = operandsOf(node);
  const tests = new Map(
    choiceOf(analysis, node)?.arms.flatMap(({ test }) => ('argument' in test ? [[test.argument, test.kind]] : [])),
  );
  return (
    tests.size > 0 &&
    items.every((item, index) => {
      const kind = tests.get(item);
      if (kind === 'key') return tight.has(index) || !(item.kind === 'literal' && items[index + 1]?.kind === 'literal');
      return kind === 'truth' ? !isNumber(item) : !tight.has(index);
    })
  );
}

/** The commas without which a call would have a right number of arguments, when it has a wrong one. */
export function breakingCommas(analysis: Analysis, statement: Statement, call: Call): Comma[] | undefined {
  const commas = tightCommas(statement, call);
  if (commas.length === 0 || !hasWrongCount(analysis, call)) return undefined;
  const builtin = calledBuiltin(analysis, call);
  const count = call.args.length;
  // A plain number is no condition, so it is the rest of the value before it.
  const beforeTests: Comma[] = [];
  for (const comma of builtin?.flow ? commas : []) {
    const next = builtin && parameterAt(builtin, comma.index + 1 - beforeTests.length, 2 * count);
    if (next?.type === 'condition' && comma.index + 2 < count && isNumber(call.args[comma.index + 1] as Expression))
      beforeTests.push(comma);
  }
  // `FLOOR(QA * 233,5)` is how a spreadsheet has it.
  const suits = ({ takes }: Rewrite): boolean =>
    Object.values(takes).every(
      (need, index) => meetsNeed(typesOf(analysis).typeOf(call.args[index] as Expression), need) !== false,
    );
  const guesses = builtin?.otherForms?.(count).some(suits)
    ? []
    : [
        commas.filter(beforeThreeDigits),
        commas,
        commas.filter(isPointless),
        commas.filter((comma) => comma.followsFactor),
      ];
  return [suspectCommas(analysis, statement, call), beforeTests, ...guesses].find(
    (some) => fits(analysis, call, count - some.length) && areNumbers(statement, some),
  );
}
