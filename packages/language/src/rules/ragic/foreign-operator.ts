import { isSum } from '../../analysis/operations.js';
import { typesOf } from '../../analysis/types.js';
import type { Rule, StatementContext } from '../../diagnostics/rule.js';
import { isSurelyText } from '../../operators/ragic.js';
import type { Edit } from '../../syntax/lines.js';
import { walk, type Binary, type Expression } from '../../syntax/tree.js';
import { foreignOperator as inBothDialects } from '../foreign-operator.js';
import { joinedTestsAround, reportJoinedTests } from '../joined-tests.js';

const isJoin = (node: Expression | undefined): node is Binary => node?.kind === 'binary' && node.operator === '&';

export const foreignOperator: Rule = {
  ...inBothDialects,
  nodes: undefined,
  parseError(parseError, context) {
    if (parseError.meant !== '&') inBothDialects.parseError?.(parseError, context);
  },
  formula(file) {
    for (const statement of file.analysis.syntax.statements) {
      if (!statement.parseErrors.some(({ meant }) => meant === '&')) continue;
      const context = file.in(statement);
      let found = false;
      walk(statement.body, (node, parent) => {
        reportJoinedTests(context, node);
        if (!isJoin(node) || isJoin(parent)) return;
        found = true;
        if (!joinedTestsAround(context, node)) reportChain(node, context);
      });
      if (!found) context.report(statement.parseErrors.find(({ meant }) => meant === '&') ?? statement.body, ADVICE);
    }
  },
};

const ADVICE = 'In Ragic, & does not join text. Use +, with "" between two numbers so that they are not added.';

/** A chain of `&` is one mistake, as changing only some of its signs could add what should be joined. */
function reportChain(last: Binary, context: StatementContext): void {
  const links = [last];
  for (let { left } = last; isJoin(left); { left } = left) links.push(left);
  const { typeOf } = typesOf(context.analysis);
  const isTextField = (side: Expression): boolean => typeOf(side).declared?.inputType === 'text';
  const edits = links.reverse().flatMap(({ left, sign, right }): Edit[] => {
    const adds = isSum(context.analysis, right);
    const sides = [left, right];
    const joins = isJoin(left) || sides.some((side) => isSurelyText(typeOf(side))) || sides.every(isTextField);
    const plus = { start: sign.start, end: sign.end, text: joins ? '+' : '+""+' };
    if (!adds) return [plus];
    return [plus, { start: right.start, end: right.start, text: '(' }, { start: right.end, end: right.end, text: ')' }];
  });
  context.report((links[0] as Binary).sign, ADVICE, [{ title: 'Join with +', edits }]);
}
