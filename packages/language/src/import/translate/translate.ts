/** An Excel formula as a FormulaScript expression with the same meaning. */

import { isCall, isPlace, movingEdges, PART_OF, type Node, type Operation, type Reference } from '../excel/tree.js';
import { parameterAt, type ExcelFunction, type Parameter } from '../functions/define.js';
import { functionNamed, whyNot } from '../functions/index.js';
import { cannot, notAsColumn } from '../refusal.js';
import { along, isOneCell, spanOf, withSpan } from '../workbook/book.js';
import { toCondition, toNumber, toPlainNumber, toText, toWords } from './coerce.js';
import { knowing, narrowed } from './facts.js';
import { asGrid, lifted, writtenGrid } from './grid.js';
import { operated } from './operators.js';
import { isGrid, type Scope, type Value } from './scope.js';
import { BOOLEAN, DATE, isOnly, may, NO_ENTRY, NUMERIC, TEXT, type Term } from './term.js';
import { constant, failure, plus } from './write.js';

/** Outside an array formula, a range where one value is wanted means its cell in line with the formula. */
function inLine(reference: Reference, scope: Scope): Node {
  const { at, run } = scope;
  let cell = reference;
  for (const axis of ['down', 'across'] as const) {
    const [first, last] = spanOf(reference, axis);
    const moves = run?.axis === axis;
    if (moves && new Set(movingEdges(reference, axis)).size > 1) notAsColumn();
    if (!at || first === last) continue;
    const position = along(at, axis);
    if (moves && (position < first || position + run.count - 1 > last)) notAsColumn();
    if (position < first || position > last) return { kind: 'error', code: '#VALUE!' };
    const [top, bottom, left, right] = cell.fixed;
    const fixed = axis === 'down' ? ([false, false, left, right] as const) : ([top, bottom, false, false] as const);
    cell = { ...withSpan(cell, axis, position, position), fixed };
  }
  return cell;
}

function toDate(term: Term, scope: Scope): Term {
  if (may(term, NO_ENTRY))
    scope.note('It reads a date that can be empty. Excel takes that for January 1900; here it is an error.');
  if (may(term, TEXT) && !term.isUnknown)
    scope.note('It may read a date from text, which must then be written like 2026-01-15.');
  return term.isUnknown ? { ...term, kinds: DATE } : plus(toNumber(term), scope.dayShift);
}

const COERCIONS: Partial<Record<Parameter, (term: Term, scope: Scope) => Term>> = {
  number: toPlainNumber,
  date: toDate,
  words: toWords,
  text: toText,
  condition: toCondition,
};

const takesRange = (parameter: Parameter): boolean => ['all', 'range', 'place'].includes(parameter);

function argumentOf(definition: ExcelFunction, node: Operation, index: number, outer: Scope): Value {
  const [arg, parameter] = [node.args[index] as Node, parameterAt(definition, index)];
  if (parameter === 'place') return isPlace(arg) ? constant(0) : translate(arg, { ...outer, isArray: true }, true);
  let scope = index >= (definition.guardsFrom ?? Infinity) ? { ...outer, isGuarded: true } : outer;
  if (definition.branches && index > 0) scope = knowing(scope, node.args[0], index === 1);
  if (!takesRange(parameter)) return single(arg, scope);
  const value = translate(arg, definition.worksArrays ? { ...scope, isArray: true } : scope, true);
  return parameter === 'range' ? asGrid(value, scope) : value;
}

const unnamed = (node: Node): Node => (node.kind === 'named' ? unnamed(node.value) : node);

/** The arguments of `IF` and its like, with whether each is a result that it chooses from. */
function choiceIn(node: Node): [arg: Node, isResult: boolean][] {
  const isResult = node.kind === 'call' && functionNamed(node.name)?.isResult;
  if (!isResult) return [];
  const args: readonly Node[] =
    isCall(node, 'IF') && node.args.length === 2 ? [...node.args, { kind: 'constant', value: false }] : node.args;
  return args.map((arg, index) => [arg, isResult(index, args.length)]);
}

function givesRange(given: Node): boolean {
  const node = unnamed(given);
  const isAll = (arg: Node): boolean => arg.kind === 'omitted' || (arg.kind === 'constant' && arg.value === 0);
  if (node.kind === 'reference') return !isOneCell(node);
  if (node.kind === 'outside') return (node.height ?? 1) > 1 || (node.width ?? 1) > 1;
  if (isCall(node, PART_OF) || (isCall(node, 'INDEX') && node.args.some(isAll))) return true;
  return choiceIn(node).some(([arg, isResult]) => isResult && givesRange(arg));
}

/** A lookup in `IF(c, one, other)` becomes `IF(c, …)` of two lookups, as the ranges may differ in size. */
function movedInside(node: Operation, definition: ExcelFunction, scope: Scope): Operation | undefined {
  for (const [position, given] of node.args.entries()) {
    const [parameter, choice] = [parameterAt(definition, position), unnamed(given)];
    const args = takesRange(parameter) ? choiceIn(choice) : [];
    // A name that is pasted may stand for anything, so its place tells what it is.
    const isRange = (arg: Node): boolean => givesRange(arg) || (arg.kind === 'outside' && parameter === 'range');
    if (choice.kind !== 'call' || !args.some(([arg, isResult]) => isResult && isRange(arg))) continue;
    const inner = definition.worksArrays || choice !== given ? { ...scope, isArray: true } : scope;
    if (args.some(([arg, isResult]) => !isResult && isGrid(single(arg, inner)))) continue;
    return {
      ...choice,
      args: args.map(([arg, isResult]) => (isResult ? { ...node, args: node.args.with(position, arg) } : arg)),
    };
  }
  return undefined;
}

function call(node: Operation, scope: Scope): Value {
  const definition = functionNamed(node.name) ?? cannot(whyNot(node.name));
  const { least, most } = definition;
  if (node.args.length < least || node.args.length > most)
    cannot(`${node.name} is not translated with ${node.args.length} argument${node.args.length === 1 ? '' : 's'}.`);
  const choice = movedInside(node, definition, scope);
  if (choice) return translate(choice, scope);
  const values = node.args.map((_, index) => argumentOf(definition, node, index, scope));
  const parameters = values.map((_, index) => parameterAt(definition, index));
  const finish = (args: readonly Value[]): Value => {
    const coerced = args.map((arg, index) =>
      isGrid(arg) ? arg : (COERCIONS[parameters[index] as Parameter]?.(arg, scope) ?? arg),
    );
    const result = definition.write(coerced, { scope, node });
    // A cell that is chosen stays a cell, so a sum still skips its text.
    const results = args.filter((_, index) => definition.isResult?.(index, args.length)) as Term[];
    const isCell = results.some((each) => each.isCell) && results.every((each) => each.isCell || isOnly(each, NUMERIC));
    return isCell && !isGrid(result) && !may(result, BOOLEAN) ? { ...result, isCell } : result;
  };
  const singles = values.flatMap((value, index) =>
    isGrid(value) && !takesRange(parameters[index] as Parameter) ? [index] : [],
  );
  if (singles.length === 0) return finish(values);
  return lifted(
    singles.map((index) => values[index] as Value),
    scope,
    (terms) => {
      const result = finish(values.map((value, index) => terms[singles.indexOf(index)] ?? value));
      return isGrid(result) ? cannot('It makes an array of arrays.') : result;
    },
  );
}

/** Where one value is wanted. In an array formula that may still be a grid. */
export function single(node: Node, scope: Scope): Value {
  const value = translate(node.kind === 'reference' && !scope.isArray ? inLine(node, scope) : node, scope);
  if (!isGrid(value)) return value;
  if (value.height === 1 && value.width === 1) return value.at(constant(0), constant(0));
  if (!value.area || scope.isArray) return value;
  return translate(inLine({ kind: 'reference', ...value.area, fixed: [true, true, true, true] }, scope), scope);
}

export function translate(node: Node, scope: Scope, asRange = false): Value {
  switch (node.kind) {
    case 'constant':
      return constant(node.value);
    case 'omitted':
      return constant(null);
    case 'error':
      return failure(node.code);
    case 'untranslatable':
      return cannot(node.reason);
    case 'array':
      return writtenGrid(
        scope,
        node.rows.map((row) => row.map((item) => translate(item, scope) as Term)),
      );
    case 'outside':
    case 'reference': {
      const value = scope.read(node, scope, asRange);
      return isGrid(value) ? value : { ...narrowed(value, node, scope), isCell: true };
    }
    case 'named': {
      // It is worked out once, so what one branch knows must not go into it.
      const value =
        scope.locals.get(node) ?? translate(node.value, { ...scope, facts: new Map(), isArray: true, isGuarded: true });
      const defined = isGrid(value) ? value : scope.define(node.name, value);
      scope.locals.set(node, defined);
      return defined;
    }
    case 'operator': {
      if (node.name === '@') return single(node.args[0] as Node, { ...scope, isArray: false });
      const args = node.args.map((arg) => single(arg, scope));
      return lifted(args, scope, (terms) => operated(node.name, terms, scope));
    }
    case 'call':
      return call(node, scope);
  }
}

/** A formula that fills one cell. Of an array, that shows the first item. */
export function translateOne(node: Node, scope: Scope): Term {
  const value = single(node, scope);
  return isGrid(value) ? value.at(constant(0), constant(0)) : value;
}
