import { choiceOf } from '../analysis/operations.js';
import { typesOf } from '../analysis/types.js';
import { whatItIs } from '../diagnostics/describe.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { rewriting, shown } from '../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../diagnostics/rule.js';
import { callNode } from '../emit/build.js';
import { isOfFamily } from '../operators/operator.js';
import { ungroup, type Expression, type Literal, type Span } from '../syntax/tree.js';
import { COMPOUND, isOnly, mayBe, neverEqual, within, type Type } from '../types/type.js';
import { DateValue } from '../values/date.js';
import { isChained } from './chained-comparison.js';
import { isListOfValues } from './constant-condition.js';
import { joinedTestsAround } from './joined-tests.js';
import { checkSoughtTexts, nameOfText, reportNeverEqual } from './never-matches.js';

export const constantComparison: Rule = {
  code: 'constant-comparison',
  severity: 'warning',
  explanation:
    '`=` converts nothing: a number never equals a text or `true`, and upper and lower case differ. A checkbox is 1 or 0, and a choice is the value of its option, whose text is in the name that ends in `_label`. The keys of `SWITCH` and criteria are compared in the same way, and after `UPPER` a text has no small letters.',
  example: 'IF(QC = true, 25, 0)',
  exampleInputs: { QC: { type: 'checkbox' } },
  nodes: {
    binary(node, context, parent) {
      const { operator, left, right } = node;
      if (!isOfFamily(context.analysis.operators, node, 'equality') || isChained(context.analysis, node)) return;
      if (isChained(context.analysis, parent) || isListOfValues(context.analysis, node)) return;
      if (joinedTestsAround(context, node)) return;
      const [subject, other] =
        ungroup(left).kind === 'literal' && ungroup(right).kind !== 'literal' ? [right, left] : [left, right];
      const blankTest = (): SpanFix => {
        const test = callNode('ISBLANK', subject);
        return {
          title: 'Test with ISBLANK',
          edits: [rewriting(context, node, parent, operator === '=' ? test : callNode('NOT', test))],
        };
      };
      compare(context, subject, other, `This is ${operator === '=' ? 'never' : 'always'} true`, node, blankTest);
    },
    call(call, context) {
      checkSoughtTexts(context, call);
      for (const { test } of choiceOf(context.analysis, call)?.arms ?? []) {
        if (test.kind === 'key') compare(context, test.subject, test.argument, 'This key never matches', test.argument);
      }
    },
  },
};

function compare(
  context: StatementContext,
  subject: Expression,
  other: Expression,
  verdict: string,
  whole: Span,
  blankTest?: () => SpanFix,
): void {
  const { typeOf } = typesOf(context.analysis);
  const [type, otherType] = [typeOf(subject), typeOf(other)];
  const written = ungroup(other);
  const literal = written.kind === 'literal' ? written : undefined;
  if (reportNeverEqual(context, subject, other, verdict)) return;
  if (!neverEqual(type, otherType) || within(type, COMPOUND) || within(otherType, COMPOUND)) return;

  const textName = typeof literal?.value === 'string' ? nameOfText(context.analysis, type) : undefined;
  const meant = literal && !textName ? sameAs(type, literal) : undefined;
  let [advice, fixes]: [string, SpanFix[]] = ['', []];
  if (textName) [advice, fixes] = [` Its text is in ${textName}.`, [replace(subject, textName)]];
  else if (meant) [advice, fixes] = [` Compare it with ${meant}.`, [replace(other, meant)]];
  else if (blankTest && literal?.value === '' && (mayBe(type, 'blank') || mayBe(type, 'date')))
    [advice, fixes] = [' To see if it is empty, use ISBLANK.', [blankTest()]];
  const isCheckbox = type.declared?.inputType === 'checkbox' && type.declared.role === 'input';
  const reason = isCheckbox
    ? `${shown(context, subject)} is a checkbox, which is 1 or 0`
    : `${whatItIs(context, subject, type)}, and ${whatItIs(context, other, otherType)}`;
  context.report(whole, `${verdict}: ${reason}.${advice}`, fixes);
}

/** How to write a literal so that it can equal a value of this type. */
function sameAs(type: Type, { value }: Literal): string | undefined {
  if (isOnly(type, 'blank')) return undefined;
  const word = value.toString().trim().toLowerCase();
  if (isOnly(type, 'boolean', 'blank'))
    return ['1', 'true', 'yes'].includes(word) ? 'true' : ['0', 'false', 'no'].includes(word) ? 'false' : undefined;
  if (typeof value === 'boolean') return isOnly(type, 'number', 'blank') ? String(Number(value)) : undefined;
  if (typeof value !== 'string') return isOnly(type, 'text', 'blank') ? `"${word}"` : undefined;
  if (isOnly(type, 'date', 'blank') && /^[\d-]{10}$/.test(word) && DateValue.parse(word))
    return `DATE(${word.split('-').map(Number).join(', ')})`;
  return /^-?\d+(\.\d+)?$/.test(word) ? word : undefined;
}
