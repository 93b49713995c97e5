import { calledBuiltin } from '../../analysis/analysis.js';
import type { Formula } from '../../formula/formula.js';
import type { Builtin } from '../../functions/define.js';
import type { Parameter } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { statementAt, type Statement } from '../../syntax/syntax.js';
import { openFormulaAt } from '../../syntax/tags.js';
import type { Token } from '../../syntax/token.js';
import { walk, type Call } from '../../syntax/tree.js';

/** The call whose brackets the cursor is between. */
export interface OpenCall {
  readonly call: Call;
  readonly index: number;
  /** With the argument that is about to be typed. */
  readonly count: number;
  readonly builtin: Builtin | undefined;
  readonly parameter: Parameter | undefined;
}

/** Where someone is typing, in text that may be far from finished. */
export interface CursorContext {
  /** The statement that is being typed; none between statements. */
  readonly statement: Statement | undefined;
  /** The offset in that statement. */
  readonly at: number;
  /** Statements before this index are above the cursor. */
  readonly above: number;
  /** The text in quotes, or the plain part of a template, that the cursor is inside. */
  readonly text: Token | undefined;
  /** In a comment, or in the words of a description: not in a formula at all. */
  readonly inWords: boolean;
  /** Innermost first. */
  readonly calls: readonly OpenCall[];
}

export function contextAt(formula: Formula, offset: number): CursorContext {
  const { syntax, analysis } = formula;
  const opened = syntax.prose ? openFormulaAt(syntax.text, offset) : 0;
  const inWords = opened === undefined || syntax.comments.some(({ start, end }) => start < offset && offset <= end);
  const before = statementAt(syntax, offset);
  const last = before && before.offset >= (opened ?? Infinity) ? before : undefined;
  const at = offset - (last?.offset ?? 0);
  // A statement that had to be mended at its end goes on up to the cursor.
  const unfinished = last?.tokens.at(-1)?.text === '' || last?.tokens.at(-1)?.flaw === 'unclosed';
  const past =
    last &&
    at > last.text.length &&
    !unfinished &&
    /[\r\n]/.test(syntax.text.slice(last.offset + last.text.length, offset));
  if (!last || past)
    return { statement: undefined, at, above: last ? last.index + 1 : 0, text: undefined, inWords, calls: [] };

  const text = last.tokens.find(({ kind, start, end, flaw }) =>
    kind === 'CHUNK'
      ? start <= at && at <= end
      : kind === 'STRING' && start < at && (at < end || (at === end && flaw === 'unclosed')),
  );
  const open = openBrackets(last.tokens, at);
  const calls: OpenCall[] = [];
  walk(last.body, (call) => {
    if (call.kind !== 'call' || !open.has(call.open.start)) return;
    const index = call.separators.filter(({ end }) => end <= at).length;
    const count = Math.max(call.args.length, call.separators.length + 1);
    const builtin = calledBuiltin(analysis, call);
    // A pair that is only begun counts as a pair, and not as the fallback that may end the call.
    const typing = builtin && parameterAt(builtin, index, count);
    const parameter =
      builtin && index >= call.args.length ? (parameterAt(builtin, index, count + 1) ?? typing) : typing;
    calls.unshift({ call, index, count, builtin, parameter });
  });
  return { statement: last, at, above: last.index, text, inWords, calls };
}

/** Where the round brackets start that are open at an offset. Those that were only put in to mend the text close nothing. */
function openBrackets(tokens: readonly Token[], at: number): Set<number> {
  const open: number[] = [];
  for (const { kind, start, end, text } of tokens) {
    if (end > at) break;
    if (kind === '(') open.push(start);
    else if (kind === ')' && text !== '') open.pop();
  }
  return new Set(open);
}
