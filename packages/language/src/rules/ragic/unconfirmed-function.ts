import { calledBuiltin } from '../../analysis/analysis.js';
import { rewriteOfCall } from '../../diagnostics/rewrites.js';
import { replace, type Rule } from '../../diagnostics/rule.js';
import { acceptsCount } from '../../functions/signature.js';

export const unconfirmedFunction: Rule = {
  code: 'unconfirmed-function',
  severity: 'warning',
  explanation: "Ragic's guide leaves open what this call does. The fix writes it in a way that the guide is clear on.",
  example: "NOT_INCLUDES_ANY(A1,'Gift','Rush')",
  nodes: {
    call(call, context) {
      const builtin = calledBuiltin(context.analysis, call);
      if (builtin?.bare && call.args.length === 0) {
        const fix = replace({ start: call.callee.end, end: call.end }, '', 'Remove the ( )', true);
        context.report(call.callee, `Ragic's guide writes ${builtin.name} without brackets.`, [fix]);
      }
      if (!builtin?.disputed) return;
      const fix =
        acceptsCount(builtin, call.args.length) &&
        rewriteOfCall(context, call, builtin.rewrites?.(call.args.length) ?? []);
      context.report(call.callee, `${builtin.disputed} With NOT there is no doubt.`, fix ? [fix] : []);
    },
  },
};
