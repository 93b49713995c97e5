import { replace, type Rule } from '../diagnostics/rule.js';

export const smartQuote: Rule = {
  code: 'smart-quote',
  severity: 'error',
  explanation: 'Word processors and chat programs turn straight quotes into curly ones, which cannot enclose text.',
  example: 'IF(true, “yes”, "no")',
  parseError(parseError, context) {
    const written = context.text(parseError);
    const closed = written.length > 1 && /[“”"‘’']$/.test(written);
    const inner = written.slice(1, closed ? -1 : undefined);
    const quote = inner.includes('"') ? "'" : '"';
    const fixes =
      closed && !inner.includes(quote) ? [replace(parseError, quote + inner + quote, 'Use straight quotes', true)] : [];
    context.report(parseError, 'Curly quotes cannot enclose text. Use straight ones: "like this".', fixes);
  },
};
