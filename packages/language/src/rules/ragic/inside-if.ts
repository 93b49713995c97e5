import { calledBuiltin, type Analysis } from '../../analysis/analysis.js';
import type { RuleContext, StatementContext } from '../../diagnostics/rule.js';
import type { Traits } from '../../functions/traits.js';
import { children, type Expression } from '../../syntax/tree.js';

/** In the `condition` of some `IF`, else in a `value` of one, else `outside` of any. */
export type Standing = 'condition' | 'value' | 'outside';

/** What Ragic's guide says of the function that a node calls, and `IF`. */
export function insideIfOf(analysis: Analysis, node: Expression): Traits['insideIf'] {
  return node.kind === 'call' ? calledBuiltin(analysis, node)?.insideIf : undefined;
}

/** Visits every node of the statements that parse, and says where it stands. */
export function walkWithStanding(
  file: RuleContext,
  visit: (node: Expression, standing: Standing, context: StatementContext) => void,
): void {
  for (const statement of file.analysis.syntax.statements) {
    const context = file.in(statement);
    const pending: [Expression, Standing][] = statement.isGuess ? [] : [[statement.body, 'outside']];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, standing] = next;
      visit(node, standing, context);
      const condition = node.kind === 'call' && insideIfOf(file.analysis, node) === 'is-if' ? node.args[0] : undefined;
      const others = condition && standing === 'outside' ? 'value' : standing;
      for (const child of children(node)) pending.push([child, child === condition ? 'condition' : others]);
    }
  }
}
