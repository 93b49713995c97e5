import { nearest } from '../../analysis/nearest.js';
import type { Surroundings } from '../../analysis/surroundings.js';
import { replace, type Rule } from '../../diagnostics/rule.js';
import { isFieldName, isHeaderCell } from '../../syntax/fields.js';
import { shorten } from '../../values/display.js';
import { reportAssignment, reportNull } from '../foreign-names.js';
import { reportUnquoted } from '../unquoted-option.js';

export const unknownName: Rule = {
  code: 'unknown-name',
  severity: 'error',
  explanation:
    'A Ragic formula refers to a field by its header cell, such as `A1`, and to a global constant by a name such as `c_tax_rate`. The calculator must have it.',
  example: 'price*2',
  nodes: {
    name(node, context, parent) {
      const { analysis } = context;
      const binding = analysis.bindingOf(node);
      const free = binding.kind === 'outside' && !binding.declared && !isFieldName(node.name);
      if ((!free && binding.kind !== 'unknown') || (parent?.kind === 'call' && parent.callee === node)) return;

      if (reportUnquoted(context, node) || reportNull(context, node, 'error')) return;
      const { name } = node;
      const builtin = analysis.catalogue.find(name.toUpperCase());
      const meant = meantName(name, analysis.surroundings);
      if (!meant && reportAssignment(context, node, 'error')) return;
      let advice = 'Refer to a field by its header cell, such as A1, and put text in quotes.';
      if (meant) advice = `Did you mean ${meant}?`;
      else if (builtin) advice = `To use the function, write ${builtin.name}( ).`;
      else if (isHeaderCell(name)) advice = 'Declare it as an input or a column, or give it a formula file.';
      else if (isFieldName(name)) advice = `Write its value in a file ${shorten(name, 40)}.ragic.`;
      const what = name.startsWith('c_') ? 'constant' : 'field';
      context.report(node, `There is no ${what} ${shorten(name, 40)}. ${advice}`, meant ? [replace(node, meant)] : []);
    },
  },
};

/** Header cells differ by one character from their neighbours, so a near one is no guess worth offering. */
function meantName(name: string, surroundings: Surroundings): string | undefined {
  if (/^(true|false)$/i.test(name)) return name.toLowerCase();
  const capitals = name.toUpperCase();
  if (isHeaderCell(capitals)) return !surroundings.closed || surroundings.lookup(capitals) ? capitals : undefined;
  if (isFieldName(name))
    return nearest(
      name,
      [...surroundings.all()].map((each) => each.name).filter((each) => each.startsWith('c_')),
    );
  const byLabel = new Map<string, string>();
  for (const { name: cell, label, role } of surroundings.all()) {
    if (role !== 'derived') byLabel.set(label?.replace(/[\s_]/g, '') ?? cell, cell);
  }
  const words = name.replaceAll('_', '');
  return byLabel.get(words) ?? byLabel.get(nearest(words, byLabel.keys()) ?? '');
}
