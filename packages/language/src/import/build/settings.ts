/** Writes calculator.json. */

import { Num } from '../../values/number.js';
import type { Input } from '../plan/inputs.js';
import { addressOf, cornerOf, rangeAddress } from '../workbook/book.js';
import { patternAt } from '../workbook/formats.js';
import { areaOfBlock } from '../plan/blocks.js';
import type { NamedTable } from './context.js';
import type { Output } from './outputs.js';

export interface Settings {
  readonly inputs: readonly Input[];
  readonly tables: readonly NamedTable[];
  readonly outputs: readonly Output[];
  readonly scenario?: object;
  /** The saved inputs make a formula fail, in Excel too. An empty form often does. */
  readonly failsAsSaved?: boolean;
}

const WIDTH = 100;
const FAILS_AS_SAVED = `  // With the saved inputs a formula gives an error, as in Excel. Remove this once the samples give none.
  "rules": { "evaluation": "warning" }`;

function flat(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flat).join(', ')}]`;
  if (typeof value === 'number') return Num.of(value).toString();
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return entries.length === 0
    ? '{}'
    : `{ ${entries.map(([key, item]) => `${JSON.stringify(key)}: ${flat(item)}`).join(', ')} }`;
}

/** On one line if it fits. */
function written(value: unknown, indent: string, taken = 0): string {
  const line = flat(value);
  if (typeof value !== 'object' || value === null || indent.length + taken + line.length <= WIDTH) return line;
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + written(item, inner)).join(',\n')}\n${indent}]`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{\n${entries.map(([key, item]) => inner + entry(key, item, inner)).join(',\n')}\n${indent}}`;
}

const entry = (key: string, value: unknown, indent: string): string =>
  `${JSON.stringify(key)}: ${written(value, indent, key.length + 5)}`;

function section(
  key: string,
  entries: readonly (readonly [name: string, value: unknown, source?: string])[],
): string[] {
  const lines = entries.map(
    ([name, value, source]) =>
      `${source ? `    // ${source.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}\n` : ''}    ${entry(name, value, '    ')}`,
  );
  return lines.length === 0 ? [] : [`  "${key}": {\n${lines.join(',\n')}\n  }`];
}

export function settingsText({ inputs, tables, outputs, scenario, failsAsSaved }: Settings): string {
  const requires = inputs.flatMap((input) => input.requires);
  const declared = ({ name, options }: NamedTable): unknown =>
    Object.keys(options).length > 0 ? { file: `${name}.csv`, ...options } : `${name}.csv`;
  const sections = [
    ...section(
      'inputs',
      inputs.map(({ name, declaration, place }) => [name, declaration, addressOf(place)]),
    ),
    ...section(
      'tables',
      tables.map((table) => [table.name, declared(table), rangeAddress(areaOfBlock(table))]),
    ),
    ...section(
      'outputs',
      outputs.map(({ name, label, area }) => [name, { label, format: patternAt(cornerOf(area)) }]),
    ),
    ...(requires.length > 0 ? [`  ${entry('requires', requires, '  ')}`] : []),
    ...(failsAsSaved ? [FAILS_AS_SAVED] : []),
    ...(scenario ? [`  ${entry('scenarios', [scenario], '  ')}`] : []),
  ];
  return `{\n${sections.join(',\n')}\n}\n`;
}
