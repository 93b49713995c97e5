import { calledBuiltin } from '../analysis/analysis.js';
import { tableOfCall } from '../analysis/columns.js';
import { typesOf } from '../analysis/types.js';
import { shown } from '../diagnostics/fixes.js';
import { replace, type Rule } from '../diagnostics/rule.js';
import { acceptsCount, parameterAt } from '../functions/signature.js';
import { ungroup } from '../syntax/tree.js';
import { columnLetters, columnPosition } from '../types/parts.js';
import { constantOf } from '../types/type.js';
import { displayShort } from '../values/display.js';
import { Num } from '../values/number.js';

export const columnRange: Rule = {
  code: 'column-range',
  severity: 'warning',
  explanation:
    'The table has no column at this position, so the lookup finds nothing. Columns count from 0, where spreadsheets count from 1.',
  example: 'VLOOKUP("M", [["S", 4], ["M", 5]], 2)',
  nodes: {
    call(call, context) {
      const { analysis } = context;
      const builtin = calledBuiltin(analysis, call);
      call.args.forEach((argument, index) => {
        const count = call.args.length;
        if (!builtin || parameterAt(builtin, index, count)?.role !== 'column' || !acceptsCount(builtin, count)) return;
        const node = ungroup(argument);
        const letter = node.kind === 'name' && analysis.bindingOf(node).kind === 'column' ? node.name : undefined;
        const constant = constantOf(typesOf(analysis).typeOf(node));
        const position = letter
          ? columnPosition(letter)
          : constant instanceof Num
            ? Math.trunc(constant.toNumber())
            : undefined;
        const table = position === undefined ? undefined : tableOfCall(analysis, call);
        if (position === undefined || !table || (position >= 0 && position < table.width)) return;

        const last = letter ? columnLetters(table.width - 1) : String(table.width - 1);
        const header = table.headers?.at(-1);
        const message = `This table has no column ${letter ?? shown(context, node)}. Columns count from ${letter ? 'A' : 0}, so its last is ${last}${header ? ` (${displayShort(header)})` : ''}.`;
        const offByOne = position === table.width && (letter || node.kind === 'literal');
        context.report(node, message, offByOne ? [replace(node, last)] : []);
      });
    },
  },
};
