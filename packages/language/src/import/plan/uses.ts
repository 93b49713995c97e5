/** Which cells a formula reads, and how. */

import { isCall, isPlace, type Node, type Operation, type Reference } from '../excel/tree.js';
import { parameterAt, type ExcelFunction, type Traits } from '../functions/define.js';
import { functionNamed } from '../functions/index.js';
import { areaOf, stripOf, type Area } from '../workbook/book.js';

export interface Use {
  readonly reference: Reference;
  /** The formula may leave it out, or catch its error. */
  readonly isGuarded: boolean;
  /** It is a range of which only some cells count. */
  readonly isSearched: boolean;
  /** An empty cell gives what a 0 gives. */
  readonly emptyIsZero: boolean;
  /**
   * Whether a number and its digits as text give the same. `passed` leaves that to those who read the formula, and an
   * area has the cells that it is compared with.
   */
  readonly digits: 'same' | 'differ' | 'passed' | Area;
  /** The formula asks whether it is empty, and then stops with 0 or a text, or goes on with another value. */
  readonly ifEmpty?: 'stops' | 'goes on';
}

export interface Uses {
  readonly uses: Use[];
  readonly traits: Traits[];
}

const isNumeric = (node: Node): boolean =>
  node.kind === 'constant' ? typeof node.value === 'number' : node.kind === 'operator' && /^[-+*/^%]$/.test(node.name);

/** The cells that a condition tests for being empty, each with whether an empty one makes it true. */
function emptinessTests(node: Node | undefined, holds = true): [Node, boolean][] {
  if (!node || !('args' in node)) return [];
  const { name, args } = node;
  if (name === 'NOT' || name === 'AND' || name === 'OR')
    return args.flatMap((arg) => emptinessTests(arg, holds !== (name === 'NOT')));
  const isWithEmpty = args.some((arg) => arg.kind === 'constant' && arg.value === '');
  const cell = args.find((arg) => arg.kind === 'reference');
  if (cell && (name === 'ISBLANK' || (name === '=' && isWithEmpty))) return [[cell, holds]];
  return cell && (name === 'ISNUMBER' || (name === '<>' && isWithEmpty)) ? [[cell, !holds]] : [];
}

const stops = (result: Node | undefined): boolean =>
  !result ||
  result.kind === 'omitted' ||
  isCall(result, 'NA') ||
  (result.kind === 'constant' && (!result.value || !isNumeric(result)));

function digitsInOperator({ name, args }: Operation, index: number): Use['digits'] {
  const other = args[1 - index];
  if (!/^[<=>]/.test(name)) return 'same';
  if (name !== '=' && name !== '<>') return 'differ';
  if (other?.kind === 'reference') return other;
  return other?.kind === 'constant' && typeof other.value === 'string' ? 'same' : 'differ';
}

function digitsInCall(definition: ExcelFunction, { args }: Operation, index: number): Use['digits'] {
  const { passesOn, isResult, searches, ignoresKind } = definition;
  const [parameter, keys] = [parameterAt(definition, index), args[1]];
  if (passesOn || isResult?.(index, args.length)) return 'passed';
  if (ignoresKind || (parameter !== 'value' && parameter !== 'all')) return 'same';
  if (isResult) return args.some((arg, at) => !isResult(at, args.length) && isNumeric(arg)) ? 'differ' : 'same';
  if (index > 0) return parameterAt(definition, index - 1) === 'range' ? 'same' : 'differ';
  if (parameterAt(definition, 1) !== 'range' || keys?.kind !== 'reference') return 'differ';
  return searches ? areaOf(stripOf(keys, searches)) : keys;
}

export function usesOf(root: Node): Uses {
  const found: Uses = { uses: [], traits: [] };
  const tested = new Map<Node, Use['ifEmpty']>();
  const visit = (node: Node, how: Omit<Use, 'reference'>): void => {
    const { isGuarded, isSearched } = how;
    if (node.kind === 'reference')
      found.uses.push({
        reference: node,
        isGuarded,
        isSearched,
        emptyIsZero: how.emptyIsZero,
        digits: how.digits,
        ifEmpty: tested.get(node),
      });
    else if (node.kind === 'named') visit(node.value, { ...how, isGuarded: true });
    else if (node.kind === 'operator') {
      const emptyIsZero = isNumeric(node) || (node.name !== '&' && node.args.some(isNumeric));
      for (const [cell] of emptinessTests(node)) if (!tested.has(cell)) tested.set(cell, 'stops');
      node.args.forEach((arg, index) =>
        visit(arg, { isGuarded, isSearched, emptyIsZero, digits: digitsInOperator(node, index) }),
      );
    } else if (node.kind === 'call') {
      const definition = functionNamed(node.name);
      if (definition) found.traits.push(definition);
      const { guardsFrom = Infinity, emptyIsZero: skipsEmpty = false, branches } = definition ?? {};
      for (const [cell, holds] of emptinessTests(branches ? node.args[0] : node))
        if (!tested.has(cell)) tested.set(cell, !branches || stops(node.args[holds ? 1 : 2]) ? 'stops' : 'goes on');
      node.args.forEach((arg, index) => {
        const parameter = definition ? parameterAt(definition, index) : 'range';
        if (parameter === 'place' && isPlace(arg)) return;
        const digits = definition ? digitsInCall(definition, node, index) : 'same';
        visit(arg, {
          isGuarded: how.isGuarded || index >= guardsFrom,
          isSearched:
            how.isSearched ||
            parameter === 'range' ||
            (parameter === 'all' && guardsFrom === 0) ||
            (index >= guardsFrom && parameter !== 'all'),
          emptyIsZero:
            parameter === 'number' || parameter === 'condition' || skipsEmpty || (branches === true && how.emptyIsZero),
          digits: digits === 'passed' ? how.digits : digits,
        });
      });
    }
  };
  visit(root, { isGuarded: false, isSearched: false, emptyIsZero: true, digits: 'passed' });
  return found;
}
