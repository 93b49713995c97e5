import { ungroup, type Expression, type Name } from './tree.js';

/** Whether a name has the form of a Ragic header cell, such as `A1` or `AC11`. */
export function isHeaderCell(name: string): boolean {
  return /^[A-Z]+[1-9]\d*$/.test(name);
}

/** Whether Ragic can know a name: a header cell, or a global constant such as `c_tax_rate`. */
export function isFieldName(name: string): boolean {
  return isHeaderCell(name) || /^c_./.test(name);
}

/** The name that an expression is, but for brackets and `.RAW`. */
export function fieldIn(expression: Expression): Name | undefined {
  let node = ungroup(expression);
  while (node.kind === 'unary' && node.operator === 'raw') node = ungroup(node.operand);
  return node.kind === 'name' ? node : undefined;
}

/** The name in `[Name]`, which is how other tools refer to a field. */
export function bracketedName(node: Expression): Name | undefined {
  const [item] = node.kind === 'array' && node.items.length === 1 && node.separators.length === 0 ? node.items : [];
  return item?.kind === 'name' ? item : undefined;
}
