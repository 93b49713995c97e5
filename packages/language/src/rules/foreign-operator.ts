import { replace, type Rule } from '../diagnostics/rule.js';
import type { Builtin } from '../functions/define.js';
import { listParameters } from '../functions/signature.js';
import { reportJoinedTests } from './joined-tests.js';

export const foreignOperator: Rule = {
  code: 'foreign-operator',
  severity: 'error',
  explanation:
    'A sign from another language, a word processor or another keyboard, such as `==`, `×` or a long dash; or `&` between two tests, where `AND` is meant.',
  example: '6 × 7',
  nodes: { binary: (node, context) => reportJoinedTests(context, node) },
  parseError(parseError, context) {
    const meant = parseError.meant ?? '';
    const isArrow = context.text(parseError) === '=>';
    const before = isArrow ? context.text({ start: Math.max(0, parseError.start - 60), end: parseError.start }) : '';
    const parameter = /[,;]\s*([a-z]\w*)\s*$/.exec(before)?.[1];
    const called = Array.from(before.matchAll(/(\w+)\(/g), ([, name = '']) => context.analysis.catalogue.find(name));
    if (parameter && called.some((builtin) => builtin && takesFunction(builtin)))
      return context.report(parseError, `A function is written FUNCTION(${parameter}: …), without =>.`);
    // An arrow may have been meant as a function elsewhere too.
    const fix = replace(parseError, meant, `Write ${meant}`, !isArrow);
    context.report(parseError, `A formula cannot use ${context.text(parseError)}. Write ${meant} instead.`, [fix]);
  },
};

function takesFunction(builtin: Builtin): boolean {
  return listParameters(builtin).some(({ type, role }, index) => index > 0 && (type === 'function' || role === 'test'));
}
