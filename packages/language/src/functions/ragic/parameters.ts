/** The kinds of parameter, under Ragic's conversions. */
import type { Context } from '../../values/context.js';
import { isArray, type Value } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import type { Definition } from '../define.js';
import { parameterKind, repeating, type Parameter, type Repeating } from '../parameters.js';
import { repeats } from '../signature.js';
import { asQuantity, spelledIn, textOf } from './loose.js';

/** A parameter that first makes its argument into the kind that it takes, where Ragic would. */
export function loose<T>(parameter: Parameter<T>): Parameter<T> {
  const { type, name, read } = parameter;
  const convert = (value: Value, context: Context): Value => {
    if (type === 'number') return asQuantity(value, context) ?? value;
    if (type === 'text') return textOf(value, name, context);
    return type === 'date' && typeof value === 'string' ? (spelledIn(value, context) ?? value) : value;
  };
  const loosely = (value: Value, context: Context): T => read(convert(value, context), context);
  return { ...parameter, read: Object.assign(loosely, { keeps: type === 'text' ? undefined : read.keeps }) };
}

type Own = Pick<Definition, 'examples'> & Partial<Omit<Definition, 'run' | 'returns'>>;

/** A built-in that both dialects have. It keeps FormulaScript's summary, parameters and calculation. */
export function shared(definition: Definition, own: Own): Definition {
  const { summary, parameters, returns, flow, dependsOn, computes, tidies, moves, between, run } = definition;
  const { decimalOnly, steps } = definition;
  const loosened = parameters.map((each) => (repeats(each) ? { ...each, group: each.group.map(loose) } : loose(each)));
  const traits = { flow, dependsOn, computes, tidies, moves, between, decimalOnly, steps };
  return { summary, parameters: loosened, returns, ...traits, run, ...own };
}

/** All the rows of a column, in whichever row the formula runs. A single value counts as one row. */
export function column(name: string, description: string): Parameter<readonly Value[]> {
  const read = (value: Value, context: Context): readonly Value[] =>
    isArray(value) ? leaves(value, context) : [value];
  return { name, description, type: 'array', rows: 'all', read };
}

/** Any number of fields and columns, as one list of what `read` finds in each. */
export function fieldsAndColumns<T>(
  type: Parameter['type'],
  read: (value: Value, name: string, context: Context) => readonly T[],
): Repeating<readonly T[]> {
  const one = parameterKind(type, read)('value', 'A field, a subtable column or a calculation.');
  return { ...repeating({ ...one, rows: 'visible' }), collect: (lists) => joined(lists as T[][]) };
}

/** `flat` would do, at several times the cost. */
function joined<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0] as readonly T[];
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
