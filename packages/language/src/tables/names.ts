import type { Declared } from '../analysis/surroundings.js';
import { lasting } from '../functions/arrays/remember.js';
import { nameOfPart } from '../types/parts.js';
import type { Value } from '../values/value.js';
import type { Table } from './table.js';

/** A table's own name, then one for each column: `DSA`, `DSA_A`, `DSA_B`. A column is gathered when first used. */
export function tableNames(name: string, { headers, rows }: Table): Declared[] {
  const columns = headers.map((label, index): Declared => {
    let cells: Value[] | undefined;
    const part = { kind: 'column', position: index } as const;
    return {
      name: nameOfPart(name, part),
      part,
      role: 'column',
      owner: name,
      label,
      kind: 'array',
      get contents() {
        return (cells ??= lasting(rows.map((row) => row[index] ?? null)));
      },
    };
  });
  return [{ name, role: 'table', owner: name, kind: 'array', headers, contents: lasting(rows) }, ...columns];
}
