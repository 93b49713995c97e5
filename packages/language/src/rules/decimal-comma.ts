import { calledBuiltin } from '../analysis/analysis.js';
import { breakingCommas, meaningsOf, numbersAround, suspectCommas } from '../analysis/commas.js';
import { shown } from '../diagnostics/fixes.js';
import { replace, type Rule, type RuleContext } from '../diagnostics/rule.js';
import type { Span } from '../syntax/tree.js';

/** `separator` groups the thousands of a number in the dialect, if anything does. */
export function decimalCommaRule(separator: string, explanation: string): Rule {
  function report(number: Span, context: RuleContext, isError: boolean): void {
    const meanings = meaningsOf(context.text(number), separator);
    const general = `Write decimals with a point${separator && `, and group thousands with ${separator}`}.`;
    const advice = meanings.length > 0 ? `Write ${meanings.join(' or ')}.` : general;
    const complaint = isError
      ? 'A number cannot hold a comma.'
      : `The comma cuts ${shown(context, number)} into separate numbers.`;
    const fixes = meanings.map((meant) => replace(number, meant));
    context.report(number, `${complaint} ${advice}`, fixes, isError ? 'error' : 'warning');
  }

  return {
    code: 'decimal-comma',
    severity: 'error',
    explanation,
    example: '12 * 1,5',
    parseError: (parseError, context) => report(parseError, context, true),
    nodes: {
      call(call, context) {
        const { analysis, statement } = context;
        const breaking = breakingCommas(analysis, statement, call);
        const isError = breaking !== undefined && calledBuiltin(analysis, call) !== undefined;
        for (const number of numbersAround(breaking ?? suspectCommas(analysis, statement, call)))
          report(number, context, isError);
      },
      array(array, context) {
        for (const number of numbersAround(suspectCommas(context.analysis, context.statement, array)))
          report(number, context, false);
      },
    },
  };
}

export const decimalComma = decimalCommaRule(
  '_',
  'A comma always separates arguments. Write decimals with a point, and group thousands with `_`. Where the formula still runs, as in `MAX(QB, 14,95)`, this is a warning: it runs with two numbers, 14 and 95. If that is what you mean, put a space after the comma.',
);
