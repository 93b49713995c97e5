import { calledBuiltin } from '../analysis/analysis.js';
import { acceptsCount, mostArguments, wrongCountMessage } from '../functions/signature.js';
import type { Rule } from './rule.js';

export const argumentCount: Rule = {
  code: 'argument-count',
  severity: 'error',
  explanation: 'A function has too few or too many arguments. In a signature, `?` marks one that can be left out.',
  example: 'FLOOR(7, 2)',
  nodes: {
    call(call, place) {
      const builtin = calledBuiltin(place.analysis, call);
      if (!builtin || acceptsCount(builtin, call.args.length)) return;
      const extra = call.args[mostArguments(builtin)];
      const span = extra ? { start: extra.start, end: call.args.at(-1)?.end ?? extra.end } : call.callee;
      place.report(span, wrongCountMessage(builtin, call.args.length));
    },
  },
};
