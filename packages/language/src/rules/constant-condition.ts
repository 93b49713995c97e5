import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { claimOf, joinedParts, MIRRORED, type Claim } from '../analysis/claims.js';
import { isTested } from '../analysis/decisions.js';
import { argumentsOf } from '../analysis/fields.js';
import { computationOf, isComparison } from '../analysis/operations.js';
import { constantTruth } from '../analysis/possible.js';
import { readsInputs } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import { parentOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { insert, rewriting, shown, wrap } from '../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../diagnostics/rule.js';
import { binaryNode, callNode } from '../emit/build.js';
import { holdsFor, isOfFamily } from '../operators/operator.js';
import type { Edit } from '../syntax/lines.js';
import { ungroup, type Binary, type Call, type Expression } from '../syntax/tree.js';
import { truthOf } from '../types/type.js';
import { onOneLine, shorten } from '../values/display.js';
import { Num } from '../values/number.js';
import { checkBareValue, checkDatePart, checkKindTest } from './constant-values.js';

export const constantCondition: Rule = {
  code: 'constant-condition',
  severity: 'warning',
  explanation:
    'A condition comes out the same whatever is entered. Each side of `OR` needs a comparison of its own; no value is both below 5 and above 10; an empty number input is 0, and not blank; and any text counts as true, even "no".',
  example: 'IF(OR(QA = 1, 2), 5, 6)',
  nodes: {
    binary(node, context, parent) {
      if (isComparison(context.analysis, node)) checkComparison(context, node, parent);
      else if (parent?.kind !== 'binary' || parent.operator !== node.operator) checkJunction(context, node);
    },
    call(call, context, parent) {
      checkJunction(context, call);
      checkKindTest(context, call, parent);
      for (const { argument } of testsOf(context.analysis, call)) checkBareValue(context, argument, call);
    },
    conditional: (node, context) => checkBareValue(context, node.condition, node),
    unary(node, context) {
      if (computationOf(context.analysis, node) === 'not') checkBareValue(context, node.operand, node);
    },
  },
};

function testsOf(analysis: Analysis, call: Call): ReturnType<typeof argumentsOf> {
  const builtin = calledBuiltin(analysis, call);
  if (!builtin?.flow && builtin?.computes !== 'not') return [];
  return argumentsOf(analysis, call).filter(({ parameter }) => parameter.type === 'condition');
}

function junctionOf(analysis: Analysis, node: Expression): 'and' | 'or' | undefined {
  const computes = computationOf(analysis, node);
  return computes === 'and' || computes === 'or' ? computes : undefined;
}

const verdictOf = (truth: boolean): string => `This is ${truth ? 'always' : 'never'} true`;

function checkJunction(context: StatementContext, node: Expression): void {
  const { analysis, source } = context;
  const kind = junctionOf(analysis, node);
  if (!kind) return;
  const parts = joinedParts(node);
  if (checkBareLiterals(context, node, parts)) return;
  if (node.kind === 'binary' && isTested(source, node)) for (const part of parts) checkBareValue(context, part, node);
  const claims = parts.map((part) => claimOf(source, part));
  const truth = constantTruth({ kind, parts: claims });
  if (truth === undefined) return void (kind === 'and' && checkRange(context, parts, claims));
  const settling = claims.findIndex((claim) => constantTruth(claim) !== undefined);
  const literal = parts[settling]?.kind === 'literal' ? parts[settling] : undefined;
  // A part that is constant by itself has a warning of its own.
  if ((settling >= 0 && !literal) || !readsInputs(source, node)) return;
  if (literal) return context.report(node, `${verdictOf(truth)}, because of the ${shown(context, literal)} in it.`);
  const other = kind === 'and' ? 'or' : 'and';
  const fixes =
    constantTruth({ kind: other, parts: claims }) === undefined ? [turned(context, node, parts, other)] : [];
  const reason = truth ? 'whatever the value, one of these tests holds' : 'no value passes all of these tests';
  const advice = fixes.length > 0 ? ` Did you mean ${other.toUpperCase()}, or is a sign the wrong way round?` : '';
  context.report(node, `${verdictOf(truth)}: ${reason}.${advice}`, fixes);
}

function turned(
  context: StatementContext,
  node: Expression,
  parts: readonly Expression[],
  kind: 'and' | 'or',
): SpanFix {
  if (node.kind === 'call') return replace(node.callee, kind.toUpperCase());
  const text = kind === 'and' ? '&&' : '||';
  const edits: Edit[] = [];
  for (let link: Expression = node; link.kind === 'binary' && link !== parts[0]; link = link.left)
    edits.push({ start: link.sign.start, end: link.sign.end, text });
  const isMixed = isOfFamily(context.analysis.operators, parentOf(context.statement, node), 'logic');
  return { title: `Write ${text}`, edits: [...edits, ...(isMixed ? wrap(node) : [])] };
}

/** `AND(QA >= 10, QA >= 50)` has the shape of a range, but one of its signs points the wrong way. */
function checkRange(context: StatementContext, parts: readonly Expression[], claims: readonly Claim[]): void {
  const [first, second] = claims;
  if (claims.length !== 2 || first?.kind !== 'comparison' || second?.kind !== 'comparison') return;
  const isWrittenOut = (part: Expression): part is Binary =>
    part.kind === 'binary' &&
    part.right.kind === 'literal' &&
    part.right.value instanceof Num &&
    !part.right.value.isZero();
  const tests = parts.map(ungroup).filter(isWrittenOut);
  if (tests.length < 2 || first.subject !== second.subject || !MIRRORED[first.computes] || !MIRRORED[second.computes])
    return;
  const [pointsUp, order] = [holdsFor(first.computes, 1), (first.bound as Num).compare(second.bound as Num)];
  if (pointsUp !== holdsFor(second.computes, 1) || order === 0 || !readsInputs(context.source, parts[0] as Expression))
    return;
  const [strict, loose] = (order > 0 === pointsUp ? tests : tests.toReversed()) as [Binary, Binary];
  const sign = context.text(strict.sign).replace(/[<>]/, pointsUp ? '<' : '>');
  const message = `${shown(context, loose)} is always true when ${shown(context, strict)} is. For a range, write ${sign} here.`;
  context.report(strict.sign, message, [replace(strict.sign, sign)]);
}

const isBareLiteral = (node: Expression): boolean =>
  node.kind === 'unary' ? isBareLiteral(node.operand) : node.kind === 'literal' && typeof node.value !== 'boolean';

/** `OR(QA = 1, 2)` and `AND(QA > 5, 10)`, where a value was meant to be compared too. */
function checkBareLiterals(context: StatementContext, node: Expression, parts: readonly Expression[]): boolean {
  const { analysis, source } = context;
  const bare = parts.filter(isBareLiteral);
  const [first] = bare;
  if (!first || parts.length < 2) return false;
  const model = parts
    .slice(0, parts.indexOf(first))
    .map(ungroup)
    .findLast((part) => isComparison(analysis, part)) as Binary | undefined;
  const isEquality = isOfFamily(analysis.operators, model, 'equality');
  const isOr = junctionOf(analysis, node) === 'or';
  // Elsewhere `QA > 5 && 10` and `QA || 10` are ways to pick a value.
  const isCondition = node.kind === 'call' || (isOr && isEquality) || isTested(source, node);
  if (!isCondition || !readsInputs(source, node)) return false;
  const subject = model && (isBareLiteral(model.left) ? model.right : model.left);
  const gap = model && model.left.end < model.sign.start ? ' ' : '';
  const lead = subject && isEquality ? context.text(subject) + gap + context.text(model.sign) + gap : undefined;
  const truth = truthOf(typesOf(analysis).typeOf(first)) ?? true;
  const advice = lead
    ? `Write ${shorten(onOneLine(lead), 40).trimEnd()}${gap}${shown(context, first)}.`
    : 'Compare it with something.';
  const fixes = lead ? [{ title: 'Compare each value', edits: bare.map(({ start }) => insert(start, lead)) }] : [];
  context.report(first, `On its own, ${shown(context, first)} is ${truth ? 'always' : 'never'} true. ${advice}`, fixes);
  return true;
}

/** `QA = OR(1, 2)` and `QA > QA`. */
function checkComparison(context: StatementContext, node: Binary, parent: Expression | undefined): void {
  const { analysis, source } = context;
  const { left, operator } = node;
  const right = ungroup(node.right);
  if (isListOfValues(analysis, node)) {
    const tests = joinedParts(right).map((value) => binaryNode(left, operator, value));
    const edit = rewriting(
      context,
      node,
      parent,
      callNode(computationOf(analysis, node) === 'equal' ? 'OR' : 'AND', ...tests),
    );
    const message = `${shown(context, right)} is no list of values: it is worked out first, and always gives the same. Compare ${shown(context, left)} with each value.`;
    if (readsInputs(source, left)) context.report(right, message, [{ title: 'Compare each value', edits: [edit] }]);
    return;
  }
  checkDatePart(context, node);
  if (right.kind === 'literal' || context.text(left) !== context.text(node.right)) return;
  const truth = constantTruth(claimOf(source, node));
  if (truth !== undefined && readsInputs(source, left))
    context.report(node, `${verdictOf(truth)}: it compares ${shown(context, left)} with itself.`);
}

/** Whether a value is compared with something like `OR(1, 2)`. */
export function isListOfValues(analysis: Analysis, node: Binary): boolean {
  const right = ungroup(node.right);
  if (!isOfFamily(analysis.operators, node, 'equality') || !junctionOf(analysis, right)) return false;
  const values = joinedParts(right);
  return values.length > 1 && values.every(isBareLiteral);
}
