import type { SpanFix } from '../diagnostics/diagnostic.js';
import { parsedRewrites, rewriteOfCall } from '../diagnostics/rewrites.js';
import { replace, type Rule, type RuleContext, type StatementContext } from '../diagnostics/rule.js';
import type { Builtin } from '../functions/define.js';
import { acceptsCount } from '../functions/signature.js';
import type { Call, Expression } from '../syntax/tree.js';

export const unconfirmedFunction: Rule = {
  code: 'unconfirmed-function',
  severity: 'warning',
  explanation:
    "This spreadsheet function is calculated here, but the platform is not known to have it. Try it there, or take the fix, which uses only the platform's own functions. A fix that is not known to give the same for every value says so in its title.",
  example: 'IFERROR(QA / QB, 0)',
  nodes: {
    name(node, context, parent) {
      const binding = context.analysis.bindingOf(node);
      if (binding.kind !== 'builtin' || binding.builtin.status !== 'extended') return;
      const { builtin } = binding;
      const call = parent?.kind === 'call' && parent.callee === node ? parent : undefined;
      const fix = call ? rewrite(context, builtin, call) : renaming(context, builtin, node);
      const advice = fix ? 'It can be written with functions that it does have.' : 'Try it there before you publish.';
      context.report(node, `The platform may not have ${builtin.name}. ${advice}`, fix ? [fix] : []);
    },
  },
};

/** For a function that is passed on, and not called. */
function renaming(context: RuleContext, builtin: Builtin, node: Expression): SpanFix | undefined {
  const tree = parsedRewrites(context.analysis, builtin.rewrites?.(1) ?? [], 1)[0]?.tree;
  const isRenaming = tree?.kind === 'call' && tree.args.length === 1 && tree.args[0]?.kind === 'name';
  return isRenaming && tree.callee.kind === 'name' ? replace(node, tree.callee.name) : undefined;
}

function rewrite(context: StatementContext, builtin: Builtin, call: Call): SpanFix | undefined {
  const count = call.args.length;
  return acceptsCount(builtin, count) ? rewriteOfCall(context, call, builtin.rewrites?.(count) ?? []) : undefined;
}
