import type { Analysis } from '../../analysis/analysis.js';
import { replace, type Rule } from '../../diagnostics/rule.js';
import type { Call } from '../../syntax/tree.js';

/** The built-in that a call would go to if its name were in capitals, as it is not. */
export function inCapitals({ catalogue }: Analysis, { callee }: Call): string | undefined {
  if (callee.kind !== 'name' || catalogue.find(callee.name) || !/^[\w.]+$/.test(callee.name)) return undefined;
  return catalogue.find(callee.name.toUpperCase())?.name;
}

export const functionCase: Rule = {
  code: 'function-case',
  severity: 'error',
  explanation: 'Ragic knows its functions only in capitals.',
  example: 'sum(1,2)',
  nodes: {
    call(call, context) {
      const meant = inCapitals(context.analysis, call);
      if (!meant) return;
      const fix = replace(call.callee, meant, `Write ${meant}`, true);
      context.report(call.callee, `Ragic knows its functions only in capitals. Write ${meant}.`, [fix]);
    },
  },
};
