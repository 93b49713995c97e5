import { arrayOf, ofKind } from '../../types/type.js';
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { isArray, isError, RecordValue, type Result, type Value } from '../../values/value.js';
import { define } from '../define.js';
import { any, parameterKind, record, repeatingPair, text, withRole } from '../parameters.js';
import { FRESH_VALUE_STEPS, readingSteps } from './work.js';

/** One step of a path: a quoted key in brackets, or a bare key or position. */
const PATH_STEP = /\[(?:"([^"]*)"|'([^']*)')\]|[^.[\]]+/g;

/** Blank is taken too, so that a GET of a GET that missed is a miss. */
const container = parameterKind('any', (value, name) =>
  value === null || value instanceof RecordValue || isArray(value) ? value : wrongValue(name, 'a record', value),
);

/** A key in exactly that spelling wins over one in another letter case. */
function child(parent: Value, key: string, context: Context): Value | undefined {
  if (isArray(parent)) return /^\d+$/.test(key) ? parent[Number(key)] : undefined;
  if (!(parent instanceof RecordValue)) return undefined;
  if (parent.fields.has(key)) return parent.fields.get(key);
  const wanted = key.toLowerCase();
  for (const [name, value] of parent.fields) {
    context.spend(readingSteps(name));
    if (name.toLowerCase() === wanted) return value;
  }
  return undefined;
}

function follow(root: Value, path: string, context: Context): Value | undefined {
  let reached: Value | undefined;
  for (const [whole, doubleQuoted, singleQuoted] of path.matchAll(PATH_STEP)) {
    context.spend(FRESH_VALUE_STEPS);
    reached = child(reached === undefined ? root : reached, doubleQuoted ?? singleQuoted ?? whole, context);
    if (reached === undefined) break;
  }
  return reached;
}

const namesRead = new WeakMap<Context, Map<string, Result>>();

/** Reading an input may convert a whole table, so an evaluation does it once for each name. */
function readOnce(name: string, context: Context): Result | undefined {
  let known = namesRead.get(context);
  if (!known) namesRead.set(context, (known = new Map()));
  const result = known.has(name) ? known.get(name) : context.environment.read(name);
  if (result !== undefined) known.set(name, result);
  return result;
}

export const OBJECT = define({
  summary: 'Makes a record, a set of values that each have a name.',
  notes: 'Read a value back with GET. Of two equal keys, the later one wins.',
  parameters: [repeatingPair(text('key', 'The name of a value.'), any('value', 'The value under that name.'), 0)],
  returns: 'record',
  examples: [['GET(OBJECT("size", "M", "price", 5), "price")', '5']],
  run: (fields, context) => {
    context.reserveItems(fields.length);
    context.spend((fields.length + 2) * FRESH_VALUE_STEPS);
    return new RecordValue(new Map(fields));
  },
});

export const KEYS = define({
  summary: 'Lists the names in a record, in the order that they were given.',
  parameters: [record('record', 'A record, as OBJECT or JSONPARSE makes.')],
  returns: 'array',
  gives: () => arrayOf(ofKind('text')),
  examples: [['KEYS(OBJECT("size", "M", "price", 5))', '["size", "price"]']],
  run: ({ fields }, context) => {
    context.reserveItems(fields.size);
    return Array.from(fields.keys());
  },
});

export const GET = define({
  summary: 'Reads a value from a record by its name or its path. What is not there is blank.',
  differs: 'Positions in a path count from 0, not from 1.',
  parameters: [
    container('record', 'A record, or an array of them.'),
    text('path', 'A name, or a path such as "sizes[0].price". Letter case does not matter.'),
  ],
  returns: 'any',
  looksUp: true,
  steps: 40,
  examples: [
    ['GET(OBJECT("paper", OBJECT("weights", [80, 120])), "Paper.weights[1]")', '120'],
    ['ISBLANK(GET(OBJECT("price", 5), "colour"))', 'true'],
  ],
  // A key may itself hold a dot or a bracket, as "2.5 mm" does.
  run: (root, path, context) => child(root, path, context) ?? follow(root, path, context) ?? null,
});

export const REFERENCE = define({
  summary:
    "Gives the value of one of the calculator's inputs, tables or formulas, by a name that is put together as text.",
  notes: 'It does not see intermediate results.',
  dependsOn: 'any-name',
  parameters: [withRole('reference', text('name', 'The name, such as "QA" or "Q" & letter.'))],
  returns: 'any',
  examples: [['REFERENCE("no" & "_such_name")', '#NAME?']],
  run: (name, context) => {
    const result = readOnce(name, context);
    if (result === undefined) return fail('#NAME?', `the calculator has nothing named ${displayShort(name)}.`);
    if (isError(result)) throw result;
    return result;
  },
});
