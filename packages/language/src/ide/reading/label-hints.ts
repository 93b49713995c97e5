import { calledBuiltin } from '../../analysis/analysis.js';
import { tableOfCall } from '../../analysis/columns.js';
import type { Formula } from '../../formula/formula.js';
import { parameterAt } from '../../functions/signature.js';
import type { Statement } from '../../syntax/syntax.js';
import { walk, type Call, type Expression } from '../../syntax/tree.js';
import { printable, shorten } from '../../values/display.js';
import { Num } from '../../values/number.js';

export interface LabelHint {
  readonly offset: number;
  readonly label: string;
  readonly detail: string | undefined;
}

const LABEL_LENGTH = 30;
/** A header cell such as B12, which says nothing of what the field holds. */
const CELL_NAME = /^[A-Z]{1,3}\d+$/;

/** The label beside each reference to a cell, and the header beside each column position. */
export function labelHints({ analysis }: Formula, statements: readonly Statement[]): LabelHint[] {
  const hints: LabelHint[] = [];
  for (const statement of statements) {
    const add = (node: Expression, text: string | undefined): void => {
      if (!text) return;
      const label = printable(shorten(text, LABEL_LENGTH));
      hints.push({
        offset: statement.offset + node.end,
        label,
        detail: text.length > LABEL_LENGTH ? printable(text) : undefined,
      });
    };
    walk(statement.body, (node, parent) => {
      if (node.kind === 'name' && CELL_NAME.test(node.name)) {
        const binding = analysis.bindingOf(node);
        // After `A1.RAW`, and not in the middle of it.
        const whole = parent?.kind === 'unary' && parent.sign.start === node.end ? parent : node;
        if (binding.kind === 'outside') add(whole, binding.declared?.label);
      }
      if (node.kind !== 'call') return;
      for (const [argument, position] of columnArguments(node))
        add(argument, tableOfCall(analysis, node)?.headers?.[position]);
    });
  }
  return hints;

  function columnArguments(call: Call): [Expression, number][] {
    const builtin = calledBuiltin(analysis, call);
    return call.args.flatMap((argument, index): [Expression, number][] => {
      if (!builtin || parameterAt(builtin, index, call.args.length)?.role !== 'column') return [];
      if (argument.kind === 'literal' && argument.value instanceof Num) return [[argument, argument.value.toNumber()]];
      const binding = argument.kind === 'name' ? analysis.bindingOf(argument) : undefined;
      return binding?.kind === 'column' ? [[argument, binding.position]] : [];
    });
  }
}
