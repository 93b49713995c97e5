import { stored } from '../form/stored.js';
import type { Subtable } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import { calculatingIn } from '../values/arithmetic.js';
import type { Environment, Slots } from '../values/context.js';
import type { DateValue } from '../values/date.js';
import type { Result, Value } from '../values/value.js';
import type { Calculation } from './calculation.js';
import type { Planned } from './plan.js';

/**
 * What one formula sees of a calculation. Most of it is fetched only when asked for, since copying it for each formula,
 * or reading the machine's clock, takes as long as evaluating a short one.
 */
export class FormulaEnvironment implements Environment {
  readonly subtable: Environment['subtable'];
  private saved: Value | undefined;

  constructor(
    private readonly calculation: Calculation,
    readonly planned: Planned,
    /** That of the formula which is waiting for this one. */
    readonly outer?: FormulaEnvironment,
  ) {
    this.subtable = planned.subtable && asColumnOf(planned.subtable, calculation, planned.reading);
  }

  read(name: string): Result | undefined {
    return this.calculation.read(name, this.planned.reading);
  }

  prefill(slots: Slots, named: (Result | undefined)[]): void {
    this.calculation.prefill(this.planned, slots, named);
  }

  table(name: string): readonly Value[] | undefined {
    const declared = this.calculation.calculator.lookup(name);
    return declared?.role === 'table' ? declared.contents : undefined;
  }

  sample(name: string): Value | undefined {
    return this.calculation.calculator.settings?.samples.get(name);
  }

  get previous(): Value | undefined {
    const { calculation, planned } = this;
    // It was saved before any formula ran in floats.
    return (this.saved ??= calculatingIn('decimal', () => stored(savedValue(calculation, planned), planned.type)));
  }

  get now(): DateValue {
    return this.calculation.now;
  }

  get seed(): Environment['seed'] {
    return this.calculation.situation.seed;
  }

  get series(): Environment['series'] {
    return this.calculation.calculator.settings && this.planned.name;
  }

  get limits(): Environment['limits'] {
    return this.calculation.situation.limits;
  }

  get arithmetic(): Environment['arithmetic'] {
    return this.calculation.situation.arithmetic;
  }

  get isOverdue(): Environment['isOverdue'] {
    return this.calculation.situation.isOverdue;
  }

  get onFinish(): Environment['onFinish'] {
    return this.calculation.situation.onFinish;
  }

  /** The same as a plain object, which can be copied with a change. */
  plain(): Environment {
    const { previous, subtable, now, seed, series, limits, arithmetic, isOverdue, onFinish } = this;
    const [read, table, sample] = [this.read.bind(this), this.table.bind(this), this.sample.bind(this)];
    return { read, table, sample, previous, subtable, now, seed, series, limits, arithmetic, isOverdue, onFinish };
  }
}

function asColumnOf(subtable: Subtable, calculation: Calculation, reading: FieldReading): Environment['subtable'] {
  return {
    rows: calculation.rowsOf(subtable).length,
    has: (name) => subtable.columns.has(name),
    cell: (name, row) => calculation.cellOf(subtable, name, row, reading),
  };
}

/** A column that has a formula keeps its saved values in the rows, unless they are given apart. */
function savedValue(calculation: Calculation, { name, saved, subtable }: Planned): Value | undefined {
  const { previous } = calculation.situation;
  if (previous?.has(name)) return previous.get(name);
  return saved !== undefined ? saved : subtable && cellsNamed(name, calculation.rowsOf(subtable));
}

function cellsNamed(name: string, rows: Subtable['rows']): Value[] {
  return rows.map((row) => row.get(name) ?? null);
}
