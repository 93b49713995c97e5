import Papa from 'papaparse';
import type { Problem } from '../rules/rule.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';

export interface Table {
  readonly headers: readonly string[];
  /** Each as long as the headers. An empty cell is blank. */
  readonly rows: readonly (readonly Value[])[];
  /** With offsets in the file. A table with an error among them is not calculated with. */
  readonly problems: readonly Problem[];
}

export function readTable(text: string): Table {
  const [headers = [], ...cells] = Papa.parse<string[]>(text, { skipEmptyLines: 'greedy' }).data;
  const rows = cells.map((row) => headers.map((_, column) => cellValue(row[column]?.trim() ?? '')));
  return { headers: headers.map((header) => header.trim()), rows, problems: [] };
}

function cellValue(cell: string): Value {
  if (cell === '') return null;
  return (/^0\d/.test(cell) ? undefined : Num.parse(cell)) ?? cell;
}
