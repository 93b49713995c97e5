import { display } from '@formulascript/language/values/display.js';
import { Num } from '@formulascript/language/values/number.js';
import type { Result } from '@formulascript/language/values/value.js';

/** A value on one line as a formula would write it: a number has every digit and no grouping. */
export function exact(result: Result, length = Infinity): string {
  return result instanceof Num ? result.toString() : display(result, length);
}
