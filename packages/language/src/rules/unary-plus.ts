import { typesOf } from '../analysis/types.js';
import { insert } from '../diagnostics/fixes.js';
import { replace, type Rule } from '../diagnostics/rule.js';
import { isOnly } from '../types/type.js';

export const unaryPlus: Rule = {
  code: 'unary-plus',
  severity: 'warning',
  explanation:
    "A `+` before a value leaves a negative number negative, as in spreadsheets, though the platform's guide can be read to say that it makes it positive. `ABS` is sure to.",
  example: '+(5 - 10)',
  nodes: {
    unary({ operator, operand, sign, end }, context) {
      if (operator !== '+' || operand.kind === 'literal') return;
      const type = typesOf(context.analysis).typeOf(operand);
      const edits =
        operand.kind === 'group' ? [{ ...sign, text: 'ABS' }] : [{ ...sign, text: 'ABS(' }, insert(end, ')')];
      // Without it, text would stay text, and a date a date.
      const safe = isOnly(type, 'number');
      context.report(sign, 'This + does not make a negative number positive. Use ABS for that, or remove the +.', [
        { title: 'Make it positive with ABS', edits },
        replace(sign, '', 'Remove the +', safe),
      ]);
    },
  },
};
