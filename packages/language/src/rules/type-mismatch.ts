import { oncePer } from '../analysis/once.js';
import { isArithmetic } from '../analysis/operations.js';
import { typesOf } from '../analysis/types.js';
import { A_FUNCTION } from '../analysis/types/calls.js';
import type { TypeMismatch } from '../analysis/types/typing.js';
import { parentOf } from '../analysis/uses.js';
import { describeType, unbracketing, whatItIs } from '../diagnostics/describe.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { insert, shown, wrap } from '../diagnostics/fixes.js';
import { replace, type Rule, type RuleContext, type StatementContext } from '../diagnostics/rule.js';
import { A_NUMBER, A_SINGLE_VALUE, NOT_BOTH_TEXT, WRITABLE } from '../operators/operator.js';
import { bracketedName } from '../syntax/fields.js';
import { inFile } from '../syntax/syntax.js';
import { ungroup, type Binary, type Call, type Expression, type Span } from '../syntax/tree.js';
import { isOnly, itemsOf, kindsOf, ofSorts, SORTS_OF } from '../types/type.js';
import { isChained } from './chained-comparison.js';
import { joinedTestsAround } from './joined-tests.js';

type Advice = readonly [words: string, fix?: SpanFix];

export const typeMismatch: Rule = {
  code: 'type-mismatch',
  severity: 'error',
  explanation:
    'A value is of a kind that its operator or function cannot take, so this part is certain to give `#VALUE!` when it is reached. Unlike in spreadsheets, true and false do not count as 1 and 0. Nothing is reported where the kind is in doubt, or where `ISERROR` or `IFERROR` expects the failure.',
  example: '(QA > 5) * 10',
  formula(file) {
    const contextOf = oncePer(file.in);
    /** The additions that are part of a chain already reported as joining text. */
    const told = new Set<Expression>();
    for (const mismatch of typesOf(file.analysis).mismatches) {
      const { operation, node, via } = mismatch;
      if (via) reportCall(file, mismatch, via);
      if (via || !mismatch.wanted || told.has(operation) || isChained(file.analysis, operation)) continue;
      const context = contextOf(mismatch.statement);
      if (joinedTestsAround(context, operation)) continue;
      const [words, fix] = adviceOn(context, mismatch, told);
      const explains = inFile(mismatch.statement, operation);
      context.report({ ...node, explains }, `${complaint(context, mismatch)}${words && ` ${words}`}`, fix ? [fix] : []);
    }
  },
};

function reportCall(file: RuleContext, mismatch: TypeMismatch, via: NonNullable<TypeMismatch['via']>): void {
  const { operation, statement, analysis, found, wanted } = mismatch;
  if (isChained(analysis, operation)) return;
  const context = file.in(via.statement);
  const home = { text: ({ start, end }: Span) => statement.text.slice(start, end) };
  const reason = wanted
    ? `needs ${wanted} in ${shown(home, operation)}, but here it gets ${describeType(found)}`
    : `gives too few arguments to the function that it gets here, in ${shown(home, operation)}`;
  const explains = analysis === file.analysis ? inFile(statement, operation) : undefined;
  context.report({ ...via.node, explains }, `${shown(context, via.callee)} ${reason}.`);
}

function complaint(
  context: StatementContext,
  { operation, node, found, wanted, builtin, parameter }: TypeMismatch,
): string {
  if (wanted === NOT_BOTH_TEXT)
    return `Two texts cannot be compared with ${(operation as Binary).operator}, only with = and <>.`;
  if (builtin && typesOf(context.analysis).typeOf(node).callable === builtin)
    return `${builtin.name} needs ${wanted}, but here it gets ${describeType(found)}.`;
  const fact = whatItIs(context, ungroup(node), found);
  if (builtin) {
    if (isOnly(found, 'array') && wanted?.startsWith('an array')) {
      const welcome = SORTS_OF[wanted.includes('numbers') ? 'number' : wanted.includes('texts') ? 'text' : 'array'];
      const cells = describeType(ofSorts(itemsOf(found).sorts & ~welcome));
      return `${builtin.name} needs ${wanted}, but ${shown(context, node)} holds ${cells}.`;
    }
    const which =
      builtin.parameters.length > 1 && !wanted?.includes(parameter ?? '') ? ` for its argument "${parameter}"` : '';
    const [kind, example] = (wanted ?? '').split(', such as ');
    return `${builtin.name} needs ${kind}${which}${example ? `, such as ${example}` : ''}, but ${fact}.`;
  }
  if (operation.kind === 'call') return `Only a function can have ( ) after it, but ${fact}.`;
  if (operation.kind === 'comprehension') return `An array must follow "in", but ${fact}.`;
  const sign = 'sign' in operation ? `${context.text(operation.sign)} sign` : '{ } in a text';
  return `The ${sign} needs ${wanted}, but ${fact}.`;
}

function adviceOn(context: StatementContext, mismatch: TypeMismatch, told: Set<Expression>): Advice {
  const { operation, node, found, wanted, builtin } = mismatch;
  const choice = (values: string): SpanFix => ({
    title: `Write IF(…, ${values})`,
    edits:
      node.kind === 'group'
        ? [insert(node.start, 'IF'), insert(node.inner.end, `, ${values}`)]
        : wrap(node, 'IF(', `, ${values})`),
  });
  const asChoice = (values: string): Advice => [
    `Write IF(${shown(context, ungroup(node))}, ${values}).`,
    choice(values),
  ];

  const own = kindsOf(found)
    .map((kind) => builtin?.advice?.[kind])
    .find(Boolean);
  const bracketed = bracketedName(node);
  if (bracketed && !wanted?.startsWith('an array')) return unbracketing(context, node, bracketed);
  if (own) return [own];
  if (wanted === A_FUNCTION && operation.kind === 'call' && !builtin) return notCallable(context, operation, mismatch);
  if (isOnly(found, 'function')) return ['To use it, put its arguments in ( ) after it.'];
  if (isOnly(found, 'boolean') && wanted === A_NUMBER) return asChoice('1, 0');
  if (isOnly(found, 'boolean') && (wanted === WRITABLE || wanted === 'text')) return asChoice('"yes", "no"');
  if (isOnly(found, 'array') && wanted === A_NUMBER) return ['Use SUM for its total, or MAP to work on each item.'];
  if (isOnly(found, 'array') && (wanted === WRITABLE || wanted === A_SINGLE_VALUE))
    return ['Pick one item with INDEX, or join texts with JOIN.'];
  if (!isOnly(found, 'text', 'blank') || wanted !== A_NUMBER) return [''];
  if (operation.kind === 'binary' && operation.operator === '+')
    return ['To join text, write & and not +.', joining(context, operation, told)];
  const { declared } = found;
  if (declared?.role === 'derived' && context.analysis.surroundings.lookup(declared.owner)?.kind === 'number')
    return [`The number is in ${declared.owner}.`, replace(node, declared.owner)];
  const digits = node.kind === 'literal' ? /^\D?(\d+(?:\.\d+)?%?)$/.exec(String(node.value).trim())?.[1] : undefined;
  return digits ? [`Write ${digits}, without quotes.`, replace(node, digits)] : [''];
}

function notCallable(context: StatementContext, call: Call, { node, found }: TypeMismatch): Advice {
  if (call.args.length === 0)
    return [`Write ${shown(context, node)} alone.`, replace({ start: node.end, end: call.end }, '', 'Remove the ( )')];
  if (call.args.length > 1 || !isOnly(found, 'number')) return [''];
  return ['To multiply, write * before the bracket.', { title: 'Add *', edits: [insert(node.end, ' * ')] }];
}

/** Turns this + and those after it into &. What stands before it is a sum, and stays one. */
function joining(context: StatementContext, first: Binary, told: Set<Expression>): SpanFix | undefined {
  const links = [first];
  let above = parentOf(context.statement, first);
  for (; above?.kind === 'binary' && above.operator === '+'; above = parentOf(context.statement, above))
    links.push(above);
  links.forEach((link) => told.add(link));
  if (isArithmetic(context.analysis, above)) return undefined;
  const parts = [first.left, ...links.map(({ right }) => right)];
  const edits = [
    ...links.map(({ sign }) => ({ start: sign.start, end: sign.end, text: '&' })),
    ...parts.filter((part) => isArithmetic(context.analysis, part)).flatMap((part) => wrap(part)),
  ];
  return { title: 'Join with &', edits };
}
