/** What a reference to a field gives, which for a subtable column depends on where it stands. */
import type { Analysis } from '../../analysis/analysis.js';
import { argumentsOf, declaredField, misreadSelection } from '../../analysis/fields.js';
import { typesOf } from '../../analysis/types.js';
import { oncePerArray } from '../../functions/arrays/remember.js';
import { sumOfColumn } from '../../functions/ragic/amounts.js';
import { isEmpty } from '../../functions/ragic/loose.js';
import { fieldIn } from '../../syntax/fields.js';
import { walk, type Expression, type Name } from '../../syntax/tree.js';
import { isOnly } from '../../types/type.js';
import { ErrorValue } from '../../values/error.js';
import { interned } from '../../values/interned.js';
import { isArray, isError, type Value } from '../../values/value.js';
import type { Run, Step } from '../run.js';
import { failing, located, type FieldUse, type Site } from '../site.js';

const usesBySite = new WeakMap<Site, ReadonlyMap<Name, FieldUse>>();
export const sumOf = oncePerArray(sumOfColumn);

export function reading(node: Name, held: Step, site: Site): Step {
  const { analysis, root } = site;
  if (!usesBySite.has(site)) usesBySite.set(site, useOf(analysis, root));
  const use = usesBySite.get(site)?.get(node);
  if (use !== 'selection' && declaredField(analysis, node)?.inputType === 'multi-choice')
    return failing(site, node, new ErrorValue('#VALUE!', misreadSelection(node)));
  if (use === 'all') return held;
  const empty = emptyValue(analysis, node, use);
  if (use !== 'joined' && isUntypedFormula(analysis, node)) site.dependsOnTypes = true;
  const orEmpty = (value: Value): Value => (empty !== undefined && isEmpty(value) ? empty : value);
  const ownCell = (cell: Value): Value => (use === 'visible' ? [cell] : orEmpty(cell));
  const name = interned(node.name);
  const ownRow = ({ environment, row }: Run): number | undefined =>
    row !== undefined && environment.subtable?.has(name) ? row : undefined;
  const readsWhole = use === 'visible' || use === 'measured' || use === 'selection';
  const step: Step = (frame) => {
    const { context } = frame;
    let value: Value;
    try {
      value = held(frame);
    } catch (thrown) {
      // A row rests only on its own cell, whatever became of the others.
      const row = ownRow(context);
      const cell = row === undefined ? undefined : context.environment.subtable?.cell(name, row);
      if (cell === undefined || isError(cell)) throw located(cell ?? thrown, site, node, frame);
      return ownCell(cell);
    }
    if (!isArray(value)) return orEmpty(value);
    const row = ownRow(context);
    if (row !== undefined) return ownCell(value[row] ?? null);
    if (readsWhole) return value;
    try {
      return sumOf(value, context);
    } catch (thrown) {
      throw located(thrown, site, node, frame);
    }
  };
  // A number is given as it is held.
  step.slot = held.slot;
  return step;
}

function isUntypedFormula(analysis: Analysis, node: Name): boolean {
  const declared = declaredField(analysis, node);
  return declared?.role === 'formula' && declared.inputType !== 'text';
}

/** What an empty field gives, where it matters whether that is text: `+` would join the numbers around it. */
export function emptyValue(analysis: Analysis, node: Name, use: FieldUse | undefined): '' | null | undefined {
  // Two empty fields add up to 0, but two empty texts make an empty text.
  if (use === 'joined') return '';
  if (!isUntypedFormula(analysis, node)) return undefined;
  // A formula that gives "" in the place of an amount, as LOOKUP may, leaves its field empty.
  return isOnly(typesOf(analysis).typeOf(node), 'text') ? undefined : null;
}

export function useOf(analysis: Analysis, root: Expression): ReadonlyMap<Name, FieldUse> {
  const uses = new Map<Name, FieldUse>();
  const note = (expression: Expression, use: FieldUse | undefined): void => {
    const name = fieldIn(expression);
    if (name && use) uses.set(name, use);
  };
  const isText = (side: Expression): boolean => declaredField(analysis, side)?.inputType === 'text';
  walk(root, (node) => {
    if (node.kind === 'call') {
      for (const { argument, parameter } of argumentsOf(analysis, node))
        note(argument, parameter.role === 'selection' ? parameter.role : parameter.rows);
    } else if (node.kind === 'unary' && node.operator === 'length') {
      note(node.operand, 'measured');
    } else if (node.kind === 'binary' && node.operator === '+' && isText(node.left) && isText(node.right)) {
      note(node.left, 'joined');
    }
  });
  return uses;
}
