import type { Calculator } from '../../calculator/calculator.js';
import { follow, type Term } from '../../calculator/lookups/terms.js';
import { builtinCallOf } from '../../calculator/lookups/views.js';
import type { Formula } from '../../formula/formula.js';
import type { Statement } from '../../syntax/syntax.js';
import { ungroup, walk, type Expression, type Span } from '../../syntax/tree.js';
import { printable, shorten } from '../../values/display.js';
import { headerLabels } from './header-labels.js';
import { weekdayLabels } from './weekday-labels.js';

export interface LabelHint {
  readonly offset: number;
  readonly label: string;
  readonly detail: string | undefined;
}

const LABEL_LENGTH = 30;
/** A header cell such as B12, which says nothing of what the field holds. */
const CELL_NAME = /^[A-Z]{1,3}\d+$/;

/** Says what a part means where its text does not, and where a warning would be a guess. */
export function labelHints(
  calculator: Calculator,
  { analysis }: Formula,
  statements: readonly Statement[],
): LabelHint[] {
  const hints: LabelHint[] = [];
  for (const statement of statements) {
    walk(statement.body, (node, parent) => {
      const term = { node, statement, analysis };
      const labels =
        node.kind === 'call'
          ? [...headerLabels(calculator, term), ...weekdayLabels(term), ...orderLabels(term)]
          : node.kind === 'binary'
            ? weekdayLabels(term)
            : cellLabels(term, parent);
      for (const [{ end }, text] of labels) {
        if (!text) continue;
        const detail = text.length > LABEL_LENGTH ? printable(text) : undefined;
        hints.push({ offset: statement.offset + end, label: printable(shorten(text, LABEL_LENGTH)), detail });
      }
    });
  }
  return hints;
}

function cellLabels({ node, analysis }: Term, parent: Expression | undefined): [Span, string | undefined][] {
  const binding = node.kind === 'name' && CELL_NAME.test(node.name) ? analysis.bindingOf(node) : undefined;
  // After `A1.RAW`, and not in the middle of it.
  const whole = parent?.kind === 'unary' && parent.sign.start === node.end ? parent : node;
  return binding?.kind === 'outside' ? [[whole, binding.declared?.label]] : [];
}

/** The name of each argument, or of each parameter of a function that is passed, unless it is already called so. */
function orderLabels(term: Term): [Span, string | undefined][] {
  const call = builtinCallOf(term);
  const labelled = (node: Expression, label: string | undefined): [Span, string | undefined] => [
    node,
    node.kind === 'name' && node.name.toLowerCase() === label ? undefined : label,
  ];
  return (call?.builtin.unusualOrder ? call.args : []).flatMap((argument) => {
    const { name, type, calledWith } = argument.parameter;
    const node = ungroup(argument.node);
    if (!calledWith) return type === 'array' || node.kind === 'invalid' ? [] : [labelled(argument.node, name)];
    if (node.kind === 'function') return node.parameters.map((parameter, at) => labelled(parameter, calledWith[at]));
    return follow(argument).node.kind === 'function' ? [labelled(argument.node, `(${calledWith.join(', ')})`)] : [];
  });
}
