/** Names that stand for nothing because they were meant as in another language: `null`, and the `total` of `total = …`. */
import { declaredField } from '../analysis/fields.js';
import { computationOf, isArithmetic } from '../analysis/operations.js';
import type { Severity } from '../analysis/surroundings.js';
import { typesOf } from '../analysis/types.js';
import { typosOf } from '../analysis/typos.js';
import { parentOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { excerpt, insert, lineBreakIn, namingMain, rewriting, shown } from '../diagnostics/fixes.js';
import { replace, type StatementContext } from '../diagnostics/rule.js';
import { binaryNode, callNode, literalNode } from '../emit/build.js';
import { isOfFamily } from '../operators/operator.js';
import type { Edit } from '../syntax/lines.js';
import type { Token } from '../syntax/token.js';
import { nodesOf, ungroup, type Name } from '../syntax/tree.js';
import { ANYTHING, mayBe } from '../types/type.js';
import { Num } from '../values/number.js';
import { emptinessTest } from './constant-values.js';

export const isNull = ({ name }: Name): boolean => /^(null|nil|undefined)$/i.test(name);
const EMPTY = /^(blank|empty|none|nothing)$/i;

/** Each says whether it has reported the name. `severity` is lower where the name could be an input. */
export function reportNull(context: StatementContext, node: Name, severity: Severity): boolean {
  const { analysis, statement } = context;
  const parent = parentOf(statement, node);
  const test = parent?.kind === 'binary' && isOfFamily(analysis.operators, parent, 'equality') ? parent : undefined;
  if (!isNull(node) && !(test && severity === 'error' && EMPTY.test(node.name))) return false;
  const complaint = `There is no ${node.name} here.`;
  if (!test) {
    context.report(
      node,
      `${complaint} For no amount write 0, and for no text "".`,
      [replace(node, '0'), replace(node, '""')],
      severity,
    );
    return true;
  }
  const subject = test.left === node ? test.right : test.left;
  const isEqual = computationOf(analysis, test) === 'equal';
  const blank = callNode('ISBLANK', subject);
  const isBlank = isEqual ? blank : callNode('NOT', blank);
  // Where that function asks for an empty field, it suits every kind of field.
  const suitsAll = analysis.catalogue.all.some(({ computes }) => computes === 'is-empty');
  const type = typesOf(analysis).typeOf(subject);
  const known = suitsAll ? undefined : emptinessTest(subject, type, isEqual ? '=' : '<>');
  const isUnknown = !suitsAll && type.sorts === ANYTHING.sorts && ungroup(subject).kind === 'name';
  const guesses = isUnknown
    ? [Num.ZERO, ''].map((value) => binaryNode(subject, test.operator, literalNode(value)))
    : [];
  const fixes = [...guesses, known ?? isBlank].map((tree) => {
    const edit = rewriting(context, test, parentOf(statement, test), tree);
    return { title: `Write ${excerpt(edit.text, 60)}`, edits: [edit] };
  });
  const advice = isUnknown
    ? 'An empty number is 0, an empty text is "", and an empty date is blank.'
    : `${fixes[0]?.title}.`;
  context.report(node, `${complaint} ${advice}`, fixes, severity);
  return true;
}

/** The `=` of a main expression that starts with `name =`, and what follows it. */
function assignmentOf(
  { statement, analysis }: StatementContext,
  node: Name,
): { sign: Token; value: Token } | undefined {
  const [first, sign, value] = statement.tokens;
  const isMain = statement === analysis.syntax.main && first?.start === node.start;
  return isMain && sign?.text === '=' && value ? { sign, value } : undefined;
}

/** Whether what follows `name =` is worked out, as a price is and the other side of a test seldom is. */
function isCalculated({ statement, analysis }: StatementContext): boolean {
  const { body } = statement;
  if (body.kind !== 'binary' || body.left.kind !== 'name') return false;
  const value = ungroup(body.right);
  const isNumber =
    isArithmetic(analysis, value) || (value.kind === 'call' && mayBe(typesOf(analysis).typeOf(value), 'number'));
  return isNumber && nodesOf(value).some((node) => node.kind === 'name' && analysis.bindingOf(node).kind !== 'builtin');
}

function assignmentFixes(
  context: StatementContext,
  node: Name,
  { sign, value }: { sign: Token; value: Token },
  isNew: boolean,
): SpanFix[] {
  const { analysis, statement } = context;
  const removal = {
    title: `Remove ${shown(context, node)} =`,
    edits: [{ start: node.start, end: value.startsLine ? sign.end : value.start, text: '' }],
  };
  const keepsApart = statement.index > 0 && '(+-'.includes(value.kind);
  const canNameResults = !analysis.parse('a := 1').broken;
  if (!isNew || !canNameResults) return [keepsApart ? { ...removal, edits: namedResult(context, node) } : removal];
  const [, { start }] = namingMain(analysis, statement).edits;
  const edits = [
    { start: sign.start, end: sign.end, text: ':=' },
    insert(start - statement.offset, lineBreakIn(analysis.syntax) + node.name),
  ];
  return [{ title: `Write := and end with ${shown(context, node)}`, edits }, ...(keepsApart ? [] : [removal])];
}

/** Without a name before it, a line that starts with a bracket would go on with the one above. */
function namedResult({ analysis, statement }: StatementContext, node: Name): Edit[] {
  const { name, edits } = namingMain(analysis, statement);
  return [
    { start: node.start, end: (statement.tokens[1] as Token).end, text: `${name} :=` },
    insert(edits[1].start - statement.offset, edits[1].text),
  ];
}

export function reportAssignment(context: StatementContext, node: Name, severity: Severity): boolean {
  const assignment = assignmentOf(context, node);
  if (!assignment) return false;
  const { analysis } = context;
  const isAlone = !analysis.freeReferences.some((use) => use.node !== node && use.node.name === node.name);
  const isFormName = /^(Q[A-Z]{1,2}(_\w+)?|[A-Z]+\d+)$/.test(node.name);
  const isLikely = isCalculated(context) && !isFormName;
  if (!isAlone || (!isLikely && (severity !== 'error' || isFormName || typosOf(analysis).meant.has(node))))
    return false;
  const message = `Nothing is named ${shown(context, node)}, and = only compares. The result needs no name before it.`;
  context.report(node, message, assignmentFixes(context, node, assignment, true), severity);
  return true;
}

/** `total = total * 1.21`, and `total = …` in the file of `total`, where the name does stand for something. */
export function checkReassignment(context: StatementContext): void {
  const { analysis, statement } = context;
  const { body } = statement;
  const node = body.kind === 'binary' && body.left.kind === 'name' ? body.left : undefined;
  if (body.kind !== 'binary' || !node || !statement.tokens[1] || statement.name || !isCalculated(context)) return;
  context.recheckAlways();
  const assignment = assignmentOf(context, node);
  const declared = declaredField(analysis, node);
  const isOwnName = declared?.role === 'formula' && !declared.analysis?.();
  const isUpdated =
    isArithmetic(analysis, body.right) &&
    analysis.bindingOf(node).kind === 'result' &&
    nodesOf(body.right).some((part) => part.kind === 'name' && part.name === node.name);
  if (!assignment || (!isOwnName && !isUpdated)) return;
  const message = 'This = compares, so the result is true or false. The result needs no name before it.';
  context.report(assignment.sign, message, assignmentFixes(context, node, assignment, false), 'warning');
}
