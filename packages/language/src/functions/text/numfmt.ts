import { format, isValidFormat, tokenize, type Token } from 'numfmt';
import { fail } from '../../values/error.js';

export type { Token };

const OPTIONS = { dateErrorThrows: true, dateSpanLarge: false };

/** The tokens of a pattern; undefined when it is not valid. */
export function patternTokens(pattern: string): Token[] | undefined {
  return isValidFormat(pattern) ? tokenize(pattern) : undefined;
}

/** Lays out a float or a text by a valid pattern. */
export function layOut(pattern: string, value: number | string): string {
  try {
    return format(pattern, value, OPTIONS);
  } catch {
    return fail('#VALUE!', 'value is too large or too small to be shown as a date or a time.');
  }
}
