import { replace, type Rule } from '../diagnostics/rule.js';
import { lineBreakOf } from '../syntax/lines.js';
import { inFile } from '../syntax/syntax.js';

export const missingResult: Rule = {
  code: 'missing-result',
  severity: 'error',
  explanation: 'A formula ends with its main expression, a line without `:=` that gives the result.',
  example: 'total := 12 * 3',
  formula(context) {
    const { main, statements, text } = context.analysis.syntax;
    const last = statements.at(-1);
    if (main || !last?.name || last.broken) return;
    const { name } = last.name;
    const lineBreak = lineBreakOf(text);
    const line = /[\r\n]$/.test(text) ? name + lineBreak : lineBreak + name;
    const fix = replace({ start: text.length, end: text.length }, line, `Make ${name} the result`);
    context.report(
      inFile(last, last.name),
      `The formula has no result yet. End it with a line that gives one, such as ${name}.`,
      [fix],
    );
  },
};
