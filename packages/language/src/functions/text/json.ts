import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { FunctionValue, isArray, RecordValue, type Value } from '../../values/value.js';
import { writingSteps } from '../arrays/work.js';
import { define } from '../define.js';
import { any, text } from '../parameters.js';
import { buildText, convertText } from './builder.js';
import { readJson } from './read-json.js';

export const JSONPARSE = define({
  summary: 'Reads JSON text as a record, an array or a single value.',
  notes: 'Numbers are read as exact decimals, and null is blank. Use GET to pick a value out of a record.',
  parameters: [text('text', 'The JSON to read.')],
  returns: 'any',
  examples: [
    [`JSONPARSE('[19.99, "EUR", true]')`, '[19.99, "EUR", true]'],
    ['JSONPARSE("{price: 5}")', '#VALUE!'],
  ],
  run: readJson,
});

export const TOJSON = define({
  summary: 'Writes a value as JSON text, to hand to another system.',
  notes: 'A date becomes ISO text, and blank becomes null.',
  parameters: [any('value', 'Any value but a function.')],
  returns: 'text',
  steps: 40,
  examples: [['TOJSON([19.99, "EUR", DATE(2026, 3, 9)])', `'[19.99,"EUR","2026-03-09"]'`]],
  run: (value, context) => buildText(context, (add) => writeJson(value, add, context)),
});

function writeJson(value: Value, add: (piece: string) => void, context: Context): void {
  context.spend(30 + writingSteps(value));
  if (value instanceof FunctionValue) fail('#VALUE!', 'value holds a function, which JSON cannot express.');
  if (typeof value === 'string') {
    add(`"${convertText(value, context, (stretch) => JSON.stringify(stretch).slice(1, -1))}"`);
  } else if (isArray(value) || value instanceof RecordValue) {
    add(isArray(value) ? '[' : '{');
    let first = true;
    for (const [key, item] of isArray(value) ? value.entries() : value.fields) {
      if (!first) add(',');
      first = false;
      if (typeof key === 'string') {
        writeJson(key, add, context);
        add(':');
      }
      writeJson(item, add, context);
    }
    add(isArray(value) ? ']' : '}');
  } else {
    add(value instanceof Num ? value.toString() : JSON.stringify(value));
  }
}
