import { readPattern } from '../functions/text/pattern-sections.js';
import { formatWithPattern } from '../functions/text/pattern.js';
import { DateValue } from '../values/date.js';
import { displayShort, groupDigits, printable } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import { isArray, type Result, type Value } from '../values/value.js';
import type { Output } from './settings.js';

const HOUR = Num.of(60);
const DAY = Num.of(1_440);
const ROWS_SHOWN = 6;

/** A result as its output asks to be shown; undefined when the output has no say in it. */
export function formatted(result: Result, output: Output | undefined): string | undefined {
  if (isArray(result)) return formattedRows(result, output);
  if (!output || !(result instanceof Num || result instanceof DateValue)) return undefined;
  const minutes = output.type === 'time' && result instanceof Num ? result : undefined;
  if (!output.format) return minutes && clockTime(minutes);
  try {
    const asTime = minutes && readPattern(output.format).sections[0]?.shows === 'date';
    return printable(formatWithPattern(asTime ? minutes.dividedBy(DAY) : result, output.format));
  } catch (thrown) {
    if (isCatchable(thrown)) return undefined;
    throw thrown;
  }
}

/** 510 minutes as `08:30`. A length of time may run past 24 hours, or be negative. */
export function clockTime(minutes: Num): string {
  const whole = minutes.round();
  const parts = [whole.abs().dividedBy(HOUR).round(0, 'down'), whole.abs().remainder(HOUR)];
  return (whole.sign() < 0 ? '-' : '') + parts.map((part) => part.toString().padStart(2, '0')).join(':');
}

/** A format may hold commas, so semicolons part the rows. */
function formattedRows(rows: readonly Value[], output: Output | undefined): string | undefined {
  const shown = rows.slice(0, ROWS_SHOWN).map((row) => (isArray(row) ? undefined : formatted(row, output)));
  if (shown.every((row) => row === undefined)) return undefined;
  const parts = shown.map((row, index) => row ?? displayShort(rows[index] ?? null));
  if (rows.length > shown.length) parts.push(`… ${groupDigits(String(rows.length - shown.length))} more`);
  return `[${parts.join('; ')}]`;
}
