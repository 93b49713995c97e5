import { formatWithPattern } from '../functions/text/pattern.js';
import { DateValue } from '../values/date.js';
import { printable } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import type { Result } from '../values/value.js';
import type { Output } from './settings.js';

/** A result as its output asks to be shown; undefined when the output has no say in it. */
export function formatted(result: Result, output: Output | undefined): string | undefined {
  if (!output?.format || !(result instanceof Num || result instanceof DateValue)) return undefined;
  try {
    return printable(formatWithPattern(result, output.format));
  } catch (thrown) {
    if (isCatchable(thrown)) return undefined;
    throw thrown;
  }
}
