import { calledBuiltin, calledLambda } from '../analysis/analysis.js';
import { shown } from '../diagnostics/fixes.js';
import { replace, type Rule, type RuleContext, type StatementContext } from '../diagnostics/rule.js';
import { acceptsCount } from '../functions/signature.js';
import { countUpTo } from '../syntax/syntax.js';
import type { Token } from '../syntax/token.js';
import type { Call, Span } from '../syntax/tree.js';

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
        const breaking = breakingCommas(call, context);
        const isError = breaking !== undefined && calledBuiltin(context.analysis, call) !== undefined;
        for (const number of numbersAround(breaking ?? suspectCommas(call.separators, context)))
          report(number, context, isError);
      },
      array({ separators }, context) {
        for (const number of numbersAround(suspectCommas(separators, context))) report(number, context, false);
      },
    },
  };
}

export const decimalComma = decimalCommaRule(
  '_',
  'A comma always separates arguments. Write decimals with a point, and group thousands with `_`. Where the formula still runs, as in `MIN(price, 1,000)`, this is a warning: it runs with two numbers, 1 and 0.',
);

/** A comma with a number tight on each side. */
interface Comma {
  readonly before: Token;
  readonly after: Token;
}

function meaningsOf(written: string, separator = ''): string[] {
  const meanings = [];
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(written)) meanings.push(written.replaceAll(',', separator));
  if (/^\d+(\.\d{3})*,\d+$/.test(written)) meanings.push(written.replaceAll('.', separator).replace(',', '.'));
  return meanings;
}

function tightCommas(separators: readonly Span[], context: StatementContext): Comma[] {
  const { text, tokens } = context.statement;
  const commas: Comma[] = [];
  for (const { start } of separators) {
    if (!/^\d,\d$/.test(text.slice(start - 1, start + 2))) continue;
    const at = countUpTo(tokens, (token) => token.start < start);
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    if (before?.kind === 'NUMBER' && after?.kind === 'NUMBER') commas.push({ before, after });
  }
  return commas;
}

/** Commas that follow each other belong to one number. */
function numbersAround(commas: readonly Comma[]): Span[] {
  const numbers: { start: number; end: number }[] = [];
  for (const { before, after } of commas) {
    const last = numbers.at(-1);
    if (last?.end === before.end) last.end = after.end;
    else numbers.push({ start: before.start, end: after.end });
  }
  return numbers;
}

const beforeThreeDigits = ({ after }: Comma): boolean => /^\d{3}(\.\d+)?$/.test(after.text);

/** The commas that were hardly meant as separators, whatever the function takes. */
function suspectCommas(separators: readonly Span[], context: StatementContext): Comma[] {
  const commas = tightCommas(separators, context);
  if (commas.length === 0) return commas;
  const spaced = separators.filter(({ start }) => /^;\s/.test(context.text({ start, end: start + 2 })));
  if (spaced.length > 0 && spaced.length + commas.length === separators.length) return commas;

  // Nobody writes 000 or 050 as a number of its own, so its whole run of groups is one number.
  const runs: Comma[][] = [];
  for (const comma of commas.filter(beforeThreeDigits)) {
    const run = runs.at(-1);
    if (run?.at(-1)?.after === comma.before) run.push(comma);
    else runs.push([comma]);
  }
  return runs.filter((run) => run.some(({ after }) => after.text.startsWith('0'))).flat();
}

/** The commas without which a call would have a right number of arguments, when it has a wrong one. */
function breakingCommas(call: Call, context: StatementContext): Comma[] | undefined {
  const commas = tightCommas(call.separators, context);
  if (commas.length === 0) return undefined;
  const [builtin, lambda] = [calledBuiltin(context.analysis, call), calledLambda(context.analysis, call)];
  const fits = (count: number): boolean =>
    builtin ? acceptsCount(builtin, count) : !lambda || count === lambda.parameters.length;
  if (fits(call.args.length)) return undefined;
  return [suspectCommas(call.separators, context), commas.filter(beforeThreeDigits), commas].find(
    (some) =>
      fits(call.args.length - some.length) &&
      numbersAround(some).every((number) => meaningsOf(context.text(number)).length > 0),
  );
}

export function isBrokenByCommas(call: Call, context: StatementContext): boolean {
  return breakingCommas(call, context) !== undefined;
}
