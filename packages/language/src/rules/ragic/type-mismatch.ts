import { calculatedColumn, declaredField } from '../../analysis/fields.js';
import { typesOf } from '../../analysis/types.js';
import { unbracketing, whatItIs } from '../../diagnostics/describe.js';
import type { Rule } from '../../diagnostics/rule.js';
import { bracketedName } from '../../syntax/fields.js';
import { inFile } from '../../syntax/syntax.js';
import { ungroup } from '../../syntax/tree.js';
import { mayBe } from '../../types/type.js';

export const typeMismatch: Rule = {
  code: 'type-mismatch',
  severity: 'error',
  explanation:
    'Words stand where a number or a date is needed, or a calculation where a subtable column is. This is certain to ' +
    'give `#VALUE!`, which Ragic shows as an empty field.',
  example: "2*'ten'",
  nodes: {
    call(call, context) {
      const found = calculatedColumn(context.analysis, call);
      if (found) context.report(found.node, found.message);
    },
  },
  formula(file) {
    const { analysis } = file;
    for (const { operation, node, found, wanted, builtin, statement } of typesOf(analysis).mismatches) {
      // The type of a column is that of its rows, but here it may stand for their sum. Calling a field has its own rule.
      const field = declaredField(analysis, node);
      if (field?.subtable !== undefined || (field && mayBe(found, 'array'))) continue;
      if (!wanted || (operation.kind === 'call' && !builtin)) continue;
      const context = file.in(statement);
      const subject = builtin?.name ?? `The ${'sign' in operation ? context.text(operation.sign) : 'formula'}`;
      const message = `${subject} needs ${wanted}, but ${whatItIs(context, ungroup(node), found)}.`;
      const name = bracketedName(node);
      const [words, fix] = name ? unbracketing(context, node, name) : [];
      context.report(
        { ...node, explains: inFile(statement, operation) },
        words ? `${message} ${words}` : message,
        fix && [fix],
      );
    }
  },
};
