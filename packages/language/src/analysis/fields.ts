/** What is known of the fields that a Ragic formula refers to. */
import type { Builtin } from '../functions/define.js';
import type { Parameter } from '../functions/parameters.js';
import { listParameters, parameterAt } from '../functions/signature.js';
import { fieldIn } from '../syntax/fields.js';
import { ungroup, type Call, type Expression, type Name } from '../syntax/tree.js';
import { calledBuiltin, type Analysis } from './analysis.js';
import { oncePer } from './once.js';
import { isArithmetic, isSum } from './operations.js';
import type { Declared } from './surroundings.js';

/** The declaration of the field that an expression is, with or without `.RAW`. */
export function declaredField(analysis: Analysis, expression: Expression): Declared | undefined {
  const name = fieldIn(expression);
  const binding = name && analysis.bindingOf(name);
  return binding?.kind === 'outside' ? binding.declared : undefined;
}

/** The arguments of a call to a built-in, each with its parameter. */
export function argumentsOf(analysis: Analysis, call: Call): { argument: Expression; parameter: Parameter }[] {
  const builtin = calledBuiltin(analysis, call);
  const given = [];
  for (const argument of builtin ? call.args : []) {
    const parameter: Parameter | undefined = builtin && parameterAt(builtin, given.length, call.args.length);
    if (parameter) given.push({ argument, parameter });
  }
  return given;
}

/** In a call that goes through columns row by row, the first that is not of the same subtable as those before it. */
export function strayColumn(analysis: Analysis, call: Call): { node: Name; message: string } | undefined {
  let first: Declared | undefined;
  for (const { argument, parameter } of argumentsOf(analysis, call)) {
    const declared = parameter.rows === 'all' ? declaredField(analysis, argument) : undefined;
    if (declared?.subtable === undefined) continue;
    first ??= declared;
    if (declared.subtable === first.subtable) continue;
    const message =
      `${declared.name} is in the subtable ${declared.subtable}, but ${first.name} is in ${first.subtable}. ` +
      'Use columns of one subtable.';
    return { node: fieldIn(argument) as Name, message };
  }
  return undefined;
}

/** In a call, the first calculation that stands where a whole column is wanted. It would see only sums, or one row. */
export function calculatedColumn(analysis: Analysis, call: Call): { node: Expression; message: string } | undefined {
  const found = argumentsOf(analysis, call).find(
    ({ argument, parameter }) => parameter.rows === 'all' && isArithmetic(analysis, ungroup(argument)),
  );
  const advice = 'Give the calculation a column of its own, and name that here.';
  const name = found && calledBuiltin(analysis, call)?.name;
  return found && { node: found.argument, message: `${name} needs a subtable column, not a calculation. ${advice}` };
}

/** Whether an expression counts minutes: a time field, or a sum or a difference with one. */
export function countsMinutes(analysis: Analysis, expression: Expression): boolean {
  let node = ungroup(expression);
  for (; node.kind === 'binary'; node = ungroup(node.left)) {
    if (!isSum(analysis, node)) return false;
    if (countsMinutes(analysis, node.right)) return true;
  }
  return declaredField(analysis, node)?.inputType === 'time';
}

export function misreadSelection({ name }: Name): string {
  return `${name} is a multiple-select field, which only INCLUDES_ALL, INCLUDES_ANY and ITEMS_COUNT can read.`;
}

const takesRoles = oncePer((builtin: Builtin) => listParameters(builtin).some(({ role }) => role));

/** Whether any argument of a call can have a role. Most calls have none, and need no closer look. */
export function hasRoles(analysis: Analysis, call: Call): boolean {
  const builtin = calledBuiltin(analysis, call);
  return builtin !== undefined && takesRoles(builtin);
}

/** The criteria of a call, each with the argument before it: the cells that it tests, or the position of their column. */
export function criteriaOf(
  analysis: Analysis,
  call: Call,
): { criterion: Expression; tested: Expression; isPosition: boolean }[] {
  if (!hasRoles(analysis, call)) return [];
  return argumentsOf(analysis, call).flatMap(({ argument, parameter }, index, all) => {
    const before = all[index - 1];
    const isPosition = before?.parameter.role === 'column';
    const isCriterion = parameter.role === 'criterion' || (parameter.role === 'test' && isPosition);
    return before && isCriterion ? [{ criterion: argument, tested: before.argument, isPosition }] : [];
  });
}
