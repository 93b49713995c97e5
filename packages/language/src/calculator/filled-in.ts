import { inRow } from '../evaluate/rows.js';
import { readEntered, readField, type Field } from '../form/fields.js';
import { enteredIn } from '../form/input.js';
import { readCells, withColumns, type Subtable, type SubtableRow } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import { usesFloats } from '../values/arithmetic.js';
import { isError, type Result, type Value } from '../values/value.js';
import type { Situation } from './calculation.js';
import type { Plan } from './plan.js';

/** The rows of a subtable, and its columns as each dialect has read them. */
interface Filled {
  readonly rows: readonly SubtableRow[];
  readonly columns: { readonly name: string; readonly reading: FieldReading | undefined; readonly cells: Result }[];
}

/** The form of one plan in one situation, as formulas read it. It keeps the inputs and columns that take work to read. */
export class FilledIn {
  /** By the place of its input in the plan. */
  private entered: (Result | undefined)[] | undefined = undefined;
  private subtables: Map<Subtable, Filled> | undefined = undefined;

  constructor(
    readonly plan: Plan,
    private readonly situation: Situation,
  ) {}

  field(field: Field, place: number, reading: FieldReading | undefined): Result {
    const { input } = field;
    const { inputs, placed } = this.situation;
    const given = placed ? placed[place] : inputs?.get(input.name);
    // A number is not worth keeping, and one that stands for a date or a text may be read differently in floats.
    if (input.type === 'number' || usesFloats) return readField(field, given, reading);
    const entered = (this.entered ??= new Array<Result | undefined>(this.plan.places.size));
    return readEntered(field, (entered[place] ??= enteredIn(input, given)), reading);
  }

  /** As they were given. */
  rowsOf(subtable: Subtable): readonly SubtableRow[] {
    return this.fill(subtable).rows;
  }

  column(subtable: Subtable, name: string, reading: FieldReading | undefined): Result {
    const given = this.situation.inputs?.get(name);
    if (isError(given)) return given;
    const { rows, columns } = this.fill(subtable);
    for (const column of columns) if (column.name === name && column.reading === reading) return column.cells;
    const field = subtable.columns.get(name) as Field;
    const cells = readCells(rows, (row) => readField(field, row.get(name), reading));
    columns.push({ name, reading, cells });
    return cells;
  }

  /** Undefined if the column as a whole was given as an error. */
  cell(subtable: Subtable, name: string, row: number, reading: FieldReading | undefined): Result | undefined {
    if (isError(this.situation.inputs?.get(name))) return undefined;
    const cell = readField(subtable.columns.get(name) as Field, this.rowsOf(subtable)[row]?.get(name), reading);
    return isError(cell) ? inRow(cell, row) : cell;
  }

  private fill(subtable: Subtable): Filled {
    let filled = this.subtables?.get(subtable);
    if (filled) return filled;
    const { inputs, rows } = this.situation;
    const given: [string, Value][] = [];
    for (const cell of inputs ? subtable.columns.keys() : []) {
      const column = inputs?.get(cell);
      if (column !== undefined && !isError(column)) given.push([cell, column]);
    }
    filled = { rows: withColumns(rows?.get(subtable.name) ?? subtable.rows, given), columns: [] };
    (this.subtables ??= new Map()).set(subtable, filled);
    return filled;
  }
}
