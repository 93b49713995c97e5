import { replace, type Rule } from '../diagnostics/rule.js';

export const invisibleCharacter: Rule = {
  code: 'invisible-character',
  severity: 'warning',
  explanation:
    'Text copied from a web page or a document can hold no-break and zero-width spaces, which the platform may refuse.',
  example: 'SUM(1,\u00a02)',
  parseError(parseError, context) {
    const code = context.text(parseError).charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const fix = replace(parseError, ' ', 'Replace it with a plain space', true);
    context.report(parseError, `There is an invisible character here (U+${code}). Use a plain space.`, [fix]);
  },
};
