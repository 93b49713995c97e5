/** Finds where a missing `)` belongs: where every call gets a number of arguments that it takes. */
import type { Analysis } from '../analysis/analysis.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { insert, shown } from '../diagnostics/fixes.js';
import type { StatementContext } from '../diagnostics/rule.js';
import type { Builtin } from '../functions/define.js';
import { branchesIn } from '../functions/flow.js';
import { acceptsCount, mostArguments, parameterAt } from '../functions/signature.js';
import type { Infix } from '../operators/operator.js';
import { inFile, type ParseError } from '../syntax/syntax.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, SEPARATORS, type Token } from '../syntax/token.js';
import type { BinaryOperator } from '../syntax/tree.js';

const MOST_TOKENS = 1_000;
const MOST_PLACES = 150;
const MOST_OFFERED = 4;
/** How unlikely each thing is to be meant. A place that is more than `odd` worse than the best is not offered. */
const COST = { slight: 0.2, odd: 1, wrongKind: 2, wrongCount: 10 };

/** A bracket that is open, and the argument that is being read in it. */
interface Frame {
  readonly opener: number;
  readonly kind: 'group' | 'call' | 'other';
  readonly builtin: Builtin | undefined;
  readonly args: ('number' | 'comparison' | 'other')[];
  start: number;
  compares: boolean;
  adds: boolean;
  /** It is a `FUNCTION` whose colon is yet to come. */
  inParameters: boolean;
}

interface Placing {
  /** The `)` goes before the token at this index. */
  readonly index: number;
  readonly opener: Token;
  readonly cost: number;
  /** How many more are missing at the end. */
  readonly rest: number;
}

/** Says whether it has reported the error. */
export function reportUnclosed(parseError: ParseError, context: StatementContext): boolean {
  const tokens = parseError.written ?? [];
  if (tokens.length === 0 || tokens.length > MOST_TOKENS) return false;
  const places = [tokens.length, ...[...tokens.keys()].filter((index) => mayEndAt(tokens, index)).reverse()];
  const placings = places
    .slice(0, MOST_PLACES)
    .flatMap((index) => placingAt(context.analysis, tokens, index) ?? [])
    .sort((a, b) => a.cost - b.cost);
  const [best] = placings;
  if (!best || best.cost >= COST.wrongCount) return false;
  const offered = placings.filter(({ cost }) => cost < best.cost + COST.odd).slice(0, MOST_OFFERED);
  const end = (tokens.at(-1) as Token).end;
  const fixes = offered.map(({ index, opener, rest }): SpanFix => {
    const at = (tokens[index - 1] as Token).end;
    const before = shown(context, { start: Math.max(opener.start, at - 24), end: at });
    const title =
      offered.length === 1 ? 'Add the closing )' : `Add the ) ${at === end ? 'at the end' : `after …${before}`}`;
    return { title, edits: [insert(at, ')'), ...(rest > 0 ? [insert(end, ')'.repeat(rest))] : [])] };
  });
  const advice = offered.length > 1 ? ' It fits in more than one place.' : '';
  context.report(
    { ...best.opener, explains: inFile(context.statement, parseError) },
    parseError.message + advice,
    fixes,
  );
  return true;
}

function mayEndAt(tokens: readonly Token[], index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index] as Token];
  const endsValue = before && (OPERAND_ENDS.has(before.kind) || before.kind === 'PERCENT' || before.kind === '.RAW');
  return !!endsValue && !['(', ')', 'PERCENT', '.RAW', '.length', 'CHUNK', 'TEMPLATE_END'].includes(token.kind);
}

/** Reads the tokens with a `)` put in. Undefined if they are no formula then, or if nobody would end a bracket there. */
function placingAt({ catalogue, operators }: Analysis, tokens: readonly Token[], index: number): Placing | undefined {
  const open: Frame[] = [];
  const operatorAt = (at: number): Infix | undefined => operators.binary[tokens[at]?.kind as BinaryOperator];
  let [cost, rest] = [0, 0];
  let opener: Token | undefined;
  const endArgument = (frame: Frame, end: number): void => {
    const isNumber = end === frame.start + 1 && tokens[frame.start]?.kind === 'NUMBER';
    if (end > frame.start) frame.args.push(frame.compares ? 'comparison' : isNumber ? 'number' : 'other');
    Object.assign(frame, { start: end + 1, compares: false, adds: false });
  };
  const close = (end: number): void => {
    const frame = open.pop() as Frame;
    endArgument(frame, end);
    if (frame.builtin) cost += costOfCall(frame.builtin, frame.args);
  };
  const isRound = (): boolean => tokens[open.at(-1)?.opener ?? -1]?.kind === '(';

  for (let at = 0; at <= tokens.length; at++) {
    if (at === index) {
      const frame = open.at(-1);
      const own = frame && isRound() ? costOfEnding(frame, tokens, at, operatorAt(at)) : undefined;
      if (!frame || own === undefined) return undefined;
      [cost, opener] = [cost + own, tokens[frame.opener]];
      close(at);
    }
    const [token, top] = [tokens[at], open.at(-1)];
    if (!token) break;
    if (CLOSER_OF[token.kind]) {
      const before = tokens[at - 1];
      const kind =
        token.kind !== '(' || before?.kind === 'FUNCTION'
          ? 'other'
          : before && OPERAND_ENDS.has(before.kind)
            ? 'call'
            : 'group';
      const builtin = kind === 'call' ? catalogue.find(before?.text ?? '') : undefined;
      const inParameters =
        before?.kind === 'FUNCTION' &&
        tokens[at + 1]?.kind === 'NAME' &&
        [':', ',', ';'].includes(tokens[at + 2]?.kind ?? '');
      open.push({ opener: at, kind, builtin, args: [], start: at + 1, compares: false, adds: false, inParameters });
    } else if (CLOSERS.has(token.kind)) {
      if (CLOSER_OF[tokens[top?.opener ?? -1]?.kind ?? ','] !== token.kind) return undefined;
      close(at);
    } else if (SEPARATORS.has(token.kind)) {
      if (!top || (isRound() && top.kind !== 'call' && !top.inParameters)) return undefined;
      endArgument(top, at);
    } else if (top) {
      const { family, list } = operatorAt(at) ?? {};
      top.compares = token.kind !== '?' && (top.compares || family === 'order' || family === 'equality');
      top.inParameters &&= token.kind !== ':';
      top.adds ||= list === 'sum' && at > top.start;
    }
  }
  for (; isRound(); rest++) close(tokens.length);
  return opener && open.length === 0 ? { index, opener, cost, rest } : undefined;
}

/** How unlikely it is that a bracket ends before a token. */
function costOfEnding(
  frame: Frame,
  tokens: readonly Token[],
  at: number,
  operator: Infix | undefined,
): number | undefined {
  const token = tokens[at];
  // The commas of a FUNCTION stand between its parameters.
  if (!operator)
    return !token || token.kind === ']' || (SEPARATORS.has(token.kind) && !frame.inParameters) ? 0 : undefined;
  const { builtin, args, kind, start } = frame;
  if (kind === 'other') return undefined;
  if (kind === 'group') {
    // `(a + b * c` has its bracket only to add first.
    const isFactor = operator.computes === 'multiply' || operator.computes === 'divide';
    const isOperand = ['*', '/', '-'].includes(tokens[frame.opener - 1]?.kind ?? '');
    return !frame.adds ? undefined : isFactor && !isOperand ? -COST.slight : COST.slight;
  }
  const parameter = builtin && parameterAt(builtin, args.length, args.length + 1);
  if (operator.family === 'order' || operator.family === 'equality')
    return parameter?.type !== 'condition' && !frame.compares ? COST.slight : undefined;
  if (operator.family === 'logic' || frame.compares) return undefined;
  if (operator.family !== 'arithmetic' || !parameter) return COST.slight;
  const only = at === start + 1 ? tokens[start] : undefined;
  // `ROUND(QA, 2 + fee` and `IF(rush, 10, 0 + fee` go on after the call, and so does whatever takes no amount.
  const isSetting =
    only?.kind === 'NUMBER' && args.length > 0 && (parameter.whole || parameter.role === 'column' || only.text === '0');
  const isNoAmount =
    only?.kind === 'STRING' || only?.kind === 'BOOLEAN' || ['text', 'array', 'table'].includes(parameter.type);
  const isWholeList = only && args.length === 0 && builtin.computes === 'sum';
  const isDate = only && parameter.type === 'date' && tokens[at + 2]?.kind === '(';
  return isSetting || isNoAmount || isWholeList || isDate ? -2 * COST.slight : COST.slight;
}

function costOfCall(builtin: Builtin, args: Frame['args']): number {
  if (!acceptsCount(builtin, args.length)) return COST.wrongCount;
  const choice = builtin.flow?.(args);
  const branches = choice ? branchesIn(choice) : [];
  let cost = branches.includes('comparison') ? COST.wrongKind : 0;
  if (branches.length > 0 && choice?.otherwise.kind !== 'branch') cost += COST.odd;
  if (args.length === 1 && mostArguments(builtin) > 1) cost += 2 * COST.slight;
  args.forEach((kind, index) => {
    const type = parameterAt(builtin, index, args.length)?.type;
    if (type === 'condition') cost += kind === 'number' && choice ? COST.wrongKind : 0;
    else if (kind === 'comparison' && !choice && type !== 'function') cost += COST.wrongKind;
  });
  return cost;
}
