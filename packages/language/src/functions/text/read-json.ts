import { visit } from 'jsonc-parser';
import type { Context } from '../../values/context.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { pastLimit } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import { RecordValue, type Value } from '../../values/value.js';

const STEPS_PER_VALUE = 6;

/** Reads strict JSON. Numbers come from their digits, never through a float. */
export function readJson(text: string, context: Context): Value {
  const { limits } = context;
  const top: Value[] = [];
  const open: (Value[] | Map<string, Value>)[] = [top];
  const counts = { leaves: 0, containers: -1 };
  let key = '';

  const put = (value: Value, kind: keyof typeof counts): void => {
    context.spend(STEPS_PER_VALUE);
    if (++counts[kind] > limits.items) pastLimit('items', limits);
    const container = open.at(-1) ?? top;
    if (Array.isArray(container)) container.push(value);
    else container.set(key, value);
  };
  const begin = (container: Value[] | Map<string, Value>): void => {
    put(Array.isArray(container) ? container : new RecordValue(container), 'containers');
    // This also keeps the parser, which calls itself, from filling the stack.
    if (open.push(container) - 1 > limits.callDepth) pastLimit('callDepth', limits);
  };
  const refuse = (line: number, column: number): never =>
    fail(
      '#VALUE!',
      `text must be JSON, but it is ${describe(text)}, which goes wrong at line ${line + 1}, character ${column + 1}.`,
    );

  context.spend(1_200 + text.length / 2);
  visit(
    text,
    {
      onArrayBegin: () => begin([]),
      onObjectBegin: () => begin(new Map()),
      onArrayEnd: () => void open.pop(),
      onObjectEnd: () => void open.pop(),
      onObjectProperty: (name) => void (key = name),
      onLiteralValue: (value: string | number | boolean | null, offset, length, line, column) =>
        put(
          typeof value === 'number' ? (Num.parse(text.slice(offset, offset + length)) ?? refuse(line, column)) : value,
          'leaves',
        ),
      onError: (_error, _offset, _length, line, column) => refuse(line, column),
    },
    { disallowComments: true },
  );
  return top[0] ?? null;
}
