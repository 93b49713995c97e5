import { dialectNamed } from '../dialects/index.js';
import { formatFormula } from '../format/format.js';
import { Formula } from '../formula/formula.js';
import type { CompileOptions } from './compile.js';

export interface FormatOptions extends Pick<CompileOptions, 'dialect'> {
  /** The length that lines should keep to: 80 unless given. */
  readonly width?: number;
  /** The spaces in one level of indentation, or the width of its tab: 2 unless given. */
  readonly indent?: number;
  /** Indents with tabs. */
  readonly tabs?: boolean;
}

const MOST_INDENT = 16;

/** Lays out a formula, changing only white space. One that does not parse comes back as it is. Only a wrong option throws. */
export function format(source: string, options: FormatOptions = {}): string {
  const { width, indent, tabs } = options;
  const dialect = dialectNamed(options.dialect ?? 'formulascript');
  if (!dialect) throw new TypeError(`There is no dialect "${options.dialect}".`);
  if (width !== undefined && !(typeof width === 'number' && width >= 1)) {
    throw new RangeError(`The width must be a number from 1 up, but it is ${String(width)}.`);
  }
  if (indent !== undefined && !(Number.isInteger(indent) && indent >= 1 && indent <= MOST_INDENT)) {
    throw new RangeError(`The indent must be a whole number from 1 to ${MOST_INDENT}, but it is ${String(indent)}.`);
  }
  return formatFormula(Formula.of(source, dialect), { width, indent, tabs });
}
