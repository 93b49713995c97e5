import type { Evaluation } from '../evaluate/program.js';
import { inRow } from '../evaluate/rows.js';
import type { Tracer } from '../evaluate/run.js';
import { valueOf } from '../files/json.js';
import { readField, type Field } from '../form/fields.js';
import { stored } from '../form/stored.js';
import { readCells, withColumns, type Subtable, type SubtableRow } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import type { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Scenario } from '../settings/settings.js';
import type { Arithmetic } from '../values/arithmetic.js';
import type { Environment } from '../values/context.js';
import { isTrue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { ErrorValue } from '../values/error.js';
import type { Limits } from '../values/limits.js';
import { isError, type Result, type Value } from '../values/value.js';
import type { Calculator } from './calculator.js';
import type { Condition } from './conditions.js';
import { cycleError } from './cycle.js';

/** One filling-in of a calculator's form. Whatever it leaves out comes from calculator.json. */
export interface Situation {
  /** By input, in any form that `enter` takes. For a column of a subtable, an array of those. */
  readonly inputs?: ReadonlyMap<string, Result>;
  /** By formula, the values saved before. */
  readonly previous?: ReadonlyMap<string, Value>;
  /** By subtable, the rows that replace its samples. */
  readonly rows?: ReadonlyMap<string, readonly SubtableRow[]>;
  readonly now?: DateValue;
  readonly seed?: number;
  readonly limits?: Limits;
  readonly arithmetic?: Arithmetic;
  readonly isOverdue?: () => boolean;
  readonly onFinish?: Environment['onFinish'];
}

export function situationOf({ inputs, previous, rows, today }: Scenario): Situation {
  return { inputs, previous, rows, now: today };
}

/**
 * The results of a calculator in one situation, each worked out when first asked for. It may outlive changes to the
 * calculator: only the formulas that were replaced are evaluated again.
 */
export class Calculation {
  private readonly evaluations = new WeakMap<Formula, Evaluation>();
  private readonly unreadTables = new WeakMap<Formula, string>();
  private readonly running = new Set<Formula>();
  private readonly filled = new WeakMap<Subtable, { rows: readonly SubtableRow[]; columns: Map<string, Result> }>();
  private floats: Calculation | undefined;
  private started: DateValue | undefined;

  constructor(
    readonly calculator: Calculator,
    readonly situation: Situation = {},
    private readonly tracer?: Tracer,
  ) {}

  /** Every formula's result, in order of name. */
  results(): Map<string, Result> {
    return new Map([...this.calculator.formulaFiles.keys()].map((name) => [name, this.resultOf(name) as Result]));
  }

  resultOf(name: string): Result | undefined {
    const formula = this.calculator.formula(name);
    return formula && this.evaluationOf(formula).result;
  }

  evaluationOf(formula: Formula): Evaluation {
    const known = this.evaluations.get(formula);
    if (known) return known;
    // What it uses goes first, from a list and not by recursion, as the chain may be thousands of files long.
    const { uses, cycles } = this.calculator.graph;
    const pending = [formula];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const [count, name] = [pending.length, top.name ?? ''];
      for (const used of cycles.has(name) ? [] : (uses.get(name) ?? [])) {
        const other = this.calculator.formula(used) as Formula;
        if (!this.evaluations.has(other) && !this.running.has(other)) pending.push(other);
      }
      if (pending.length > count) continue;
      pending.pop();
      if (!this.evaluations.has(top)) this.evaluations.set(top, this.evaluate(top));
    }
    return this.evaluations.get(formula) as Evaluation;
  }

  /** What each row gives, for the formula of a column that fails in only some of them. */
  rowResultsOf(name: string): readonly Result[] | undefined {
    const formula = this.calculator.formula(name);
    if (!formula || this.running.has(formula) || this.calculator.graph.cycles.has(name)) return undefined;
    return this.evaluationOf(formula).rows;
  }

  /** The same situation in another arithmetic, at the same moment. */
  in(arithmetic: Arithmetic, tracer?: Tracer): Calculation {
    return new Calculation(this.calculator, this.situationIn(arithmetic), tracer);
  }

  /** The same in floats, which keeps its results as this does. */
  get inFloats(): Calculation {
    return (this.floats ??= this.alike(this.situationIn('float')));
  }

  protected alike(situation: Situation): Calculation {
    return new Calculation(this.calculator, situation);
  }

  private situationIn(arithmetic: Arithmetic): Situation {
    return { ...this.situation, now: this.now, arithmetic };
  }

  private get now(): DateValue {
    return this.situation.now ?? this.calculator.settings?.today ?? (this.started ??= DateValue.now());
  }

  /** A condition that is an error does not hold. Conditions are our own, so no platform works them out in floats. */
  holds(condition: Condition): boolean {
    if (this.situation.arithmetic === 'float') return this.in('decimal').holds(condition);
    const { formula } = condition;
    const { result } = formula.evaluate(this.environmentOf(formula));
    return !isError(result) && isTrue(result);
  }

  /** The value of any name of the calculator; in a lone file, of an input that was given. */
  read(name: string, reading?: FieldReading): Result | undefined {
    const { calculator, situation } = this;
    if (!calculator.settings) return situation.inputs?.get(name);
    const field = calculator.fields.get(name);
    if (field) return readField(field, situation.inputs?.get(field.input.name), reading);
    const declared = calculator.lookup(name);
    const subtable = declared?.role === 'column' ? calculator.subtableOf(name) : undefined;
    if (subtable) return this.readColumn(subtable, name, reading);
    if (declared?.role !== 'formula') {
      return declared && (declared.contents ?? this.tableError(declared.owner));
    }
    const formula = calculator.formula(name) as Formula;
    if (!this.running.has(formula)) return this.evaluationOf(formula).result;
    return new ErrorValue(
      '#REF!',
      `${[...this.running].map((each) => each.name).join(' → ')} → ${name} goes round in a circle.`,
    );
  }

  environmentOf(formula: Formula): Environment {
    const { calculator, situation } = this;
    const { settings } = calculator;
    const name = formula.name ?? '';
    const subtable = calculator.subtableOf(name);
    return {
      read: (wanted) => this.read(wanted, formula.dialect.fields),
      table: (wanted) =>
        calculator.lookup(wanted)?.role === 'table' ? calculator.lookup(wanted)?.contents : undefined,
      sample: (wanted) => settings?.samples.get(wanted),
      previous: stored(this.savedValue(name, subtable), settings?.outputs.get(name)?.type),
      subtable: subtable && {
        rows: this.rowsOf(subtable).length,
        has: (wanted) => subtable.columns.has(wanted),
        cell: (wanted, row) => this.cellOf(subtable, wanted, row, formula.dialect.fields),
      },
      now: this.now,
      seed: situation.seed,
      series: settings && name,
      limits: situation.limits,
      arithmetic: situation.arithmetic,
      isOverdue: situation.isOverdue,
      onFinish: situation.onFinish,
    };
  }

  /** The rows of a subtable in this situation, as they were given. */
  rowsOf(subtable: Subtable): readonly SubtableRow[] {
    return this.fill(subtable).rows;
  }

  private fill(subtable: Subtable): { rows: readonly SubtableRow[]; columns: Map<string, Result> } {
    let filled = this.filled.get(subtable);
    if (filled) return filled;
    const { inputs, rows } = this.situation;
    const given = [...subtable.columns.keys()].flatMap((cell) => {
      const column = inputs?.get(cell);
      return column === undefined || isError(column) ? [] : [[cell, column] as const];
    });
    filled = { rows: withColumns(rows?.get(subtable.name) ?? subtable.rows, given), columns: new Map() };
    this.filled.set(subtable, filled);
    return filled;
  }

  private readColumn(subtable: Subtable, name: string, reading: FieldReading | undefined): Result {
    const given = this.situation.inputs?.get(name);
    if (isError(given)) return given;
    const { rows, columns } = this.fill(subtable);
    const key = `${name} ${JSON.stringify(reading)}`;
    const field = subtable.columns.get(name) as Field;
    const read = (cell: Value | undefined): Result => readField(field, cell, reading);
    const column =
      columns.get(key) ??
      readCells(
        rows.map((row) => row.get(name)),
        read,
      );
    columns.set(key, column);
    return column;
  }

  private cellOf(subtable: Subtable, name: string, row: number, reading: FieldReading | undefined): Result | undefined {
    if (this.calculator.formula(name)) return this.rowResultsOf(name)?.[row];
    if (isError(this.situation.inputs?.get(name))) return undefined;
    const cell = readField(subtable.columns.get(name) as Field, this.rowsOf(subtable)[row]?.get(name), reading);
    return isError(cell) ? inRow(cell, row) : cell;
  }

  /** A column that has a formula keeps its saved values in the rows, unless they are given apart. */
  private savedValue(name: string, subtable: Subtable | undefined): Value | undefined {
    const { previous } = this.situation;
    if (previous?.has(name)) return previous.get(name);
    const saved = this.calculator.settings?.outputs.get(name)?.previous;
    if (saved !== undefined) return valueOf(saved);
    return subtable && this.rowsOf(subtable).map((row) => row.get(name) ?? null);
  }

  protected evaluate(formula: Formula): Evaluation {
    const { calculator } = this;
    const name = formula.name ?? '';
    // A condition has no file of its own.
    const file = calculator.formulaFiles.get(name) ?? SETTINGS_FILE;
    const refusal = calculator.settings?.refusal ?? calculator.whyUnreadable(file);
    if (refusal) {
      const result = new ErrorValue('#ERROR!', refusal, elsewhere());
      return { result, values: formula.syntax.statements.map(() => result) };
    }
    if (calculator.graph.cycles.has(name)) return this.evaluateInCycle(formula, name);
    this.running.add(formula);
    try {
      const evaluation = formula.evaluate(this.environmentOf(formula), this.tracer);
      // IFERROR would turn a table that cannot be read into a price.
      const unread = this.unreadTableBehind(formula);
      const type = calculator.settings?.outputs.get(name)?.type;
      if (evaluation.rows)
        return {
          ...evaluation,
          rows: unread === undefined ? evaluation.rows.map((row) => stored(row, type)) : undefined,
        };
      const result =
        unread !== undefined && !isError(evaluation.result) ? this.tableError(unread) : stored(evaluation.result, type);
      if (result === evaluation.result) return evaluation;
      const { main } = formula.syntax;
      return { result, values: main ? evaluation.values.with(main.index, result) : evaluation.values };
    } finally {
      this.running.delete(formula);
    }
  }

  private tableError(name: string): ErrorValue {
    return new ErrorValue('#ERROR!', this.calculator.unreadTables.get(name) ?? '', elsewhere());
  }

  /** The formulas that it uses have been evaluated before it. */
  private unreadTableBehind(formula: Formula): string | undefined {
    const { calculator } = this;
    if (calculator.unreadTables.size === 0) return undefined;
    const { outsideNames, readsAnyName } = formula.analysis;
    for (const name of readsAnyName ? calculator.unreadTables.keys() : outsideNames) {
      const { owner = '', role } = calculator.lookup(name) ?? {};
      const used = role === 'formula' ? calculator.formula(name) : undefined;
      const table = used ? this.unreadTables.get(used) : calculator.unreadTables.has(owner) ? owner : undefined;
      if (table !== undefined) return this.unreadTables.set(formula, table).get(formula);
    }
    return undefined;
  }

  /** The lines that stay out of the cycle keep their values. */
  private evaluateInCycle(formula: Formula, name: string): Evaluation {
    const { graph } = this.calculator;
    const { message, start, end } = cycleError(graph, name, formula);
    const result = new ErrorValue('#REF!', message, { formula: name, start, end });
    const read = (wanted: string): Result | undefined =>
      graph.cycles.get(name)?.has(wanted) ? result : this.read(wanted, formula.dialect.fields);
    return { result, values: formula.evaluate({ ...this.environmentOf(formula), read }, this.tracer).values };
  }
}

/** The origin of an error that no formula is to blame for. */
function elsewhere(): ErrorValue['origin'] {
  return { formula: SETTINGS_FILE, start: 0, end: 0 };
}
