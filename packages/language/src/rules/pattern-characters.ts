import { calledBuiltin } from '../analysis/analysis.js';
import { typesOf } from '../analysis/types.js';
import { insert } from '../diagnostics/fixes.js';
import type { Rule } from '../diagnostics/rule.js';
import { parameterAt } from '../functions/signature.js';
import { constantOf } from '../types/type.js';

export const patternCharacters: Rule = {
  code: 'pattern-characters',
  severity: 'warning',
  explanation:
    'The platform is believed to read the text that `SUBSTITUTE` looks for as a regular expression, in which `.` is any character and `$`, `+`, `*`, `?` and brackets have meanings too. `JOIN(SPLIT(text, old), new)` takes it as it is.',
  example: 'SUBSTITUTE("4.50", ".", ",")',
  nodes: {
    call(call, context) {
      const { callee, args } = call;
      const old = args[1];
      const builtin = calledBuiltin(context.analysis, call);
      if (!old || !builtin || args.length < 3 || parameterAt(builtin, 1, args.length)?.role !== 'pattern') return;
      const text = constantOf(typesOf(context.analysis).typeOf(old));
      const character = typeof text === 'string' ? /[\\^$.|?*+()[\]{}]/.exec(text)?.[0] : undefined;
      if (!character) return;
      const edits = [{ start: callee.start, end: callee.end, text: 'JOIN(SPLIT' }, insert(old.end, ')')];
      const everyOne = args.length === 3;
      const message = `The platform may read the ${character} in this text as part of a search pattern, and replace something else.`;
      const fixes = everyOne ? [{ title: 'Use JOIN and SPLIT', edits, safe: true }] : [];
      context.report(
        old,
        `${message}${everyOne ? ' Write JOIN(SPLIT(text, old), new).' : ' Try it there before you publish.'}`,
        fixes,
      );
    },
  },
};
