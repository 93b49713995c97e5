import type { Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { LONGEST_TYPED } from '../../form/enterable.js';
import { formFields, type Field } from '../../form/fields.js';
import { enteredIn, type Input } from '../../form/input.js';
import type { Subtable } from '../../form/subtables.js';
import type { Formula } from '../../formula/formula.js';
import { isError, type Value } from '../../values/value.js';
import { simplest, snapped } from '../solver/guess.js';
import { constant, variableTerm } from '../terms/basics.js';
import type { Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Table, Term, Variable } from '../terms/term.js';
import { columnOf, dimensionOf, type Declare, type Dimension, type Reading } from './dimension.js';
import { textsFor } from './texts.js';

/** All the ways to fill in a form. */
export class Space {
  readonly variables: Variable[] = [];
  readonly terms: Term[] = [];
  /** Without a calculator.json, each free name is taken for a number. */
  readonly freeFields: ReadonlyMap<string, Field>;
  private readonly dimensions = new Map<string, Dimension>();
  /** By subtable, its number of rows. */
  private readonly counts = new Map<string, Variable>();
  private readonly table: Table = new Map();
  private readonly texts = new Map<string, Term>();
  private names = 0;

  /**
   * Of a subtable, the last calculator's declaration counts. `aliases` gives the present name of an input that one of
   * the calculators knows by another. `moreTexts` are typed besides those that the formulas suggest.
   */
  constructor(
    calculators: readonly Calculator[],
    inputs: readonly Input[],
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
    moreTexts: readonly string[] = [],
  ) {
    const free = calculators.flatMap(freeInputs);
    this.freeFields = formFields(free);
    this.numberOfText('');
    const reading: Reading = {
      textsFor: (input) => [...new Set([...textsFor(calculators, input), ...moreTexts.filter(isTypable)])],
      keepsEmpty: calculators.flatMap(formulasOf).some(({ dialect }) => dialect.fields.keepsEmpty),
    };
    for (const input of [...inputs, ...free])
      if (!this.dimensions.has(input.name)) this.dimensions.set(input.name, dimensionOf(input, this.declare, reading));
    for (const calculator of calculators.toReversed())
      for (const subtable of calculator.settings?.subtables.values() ?? [])
        this.addColumns(calculator, subtable, reading, calculators);
  }

  readonly declare: Declare = (range: Interval, step, isAmount) => {
    const variable = { index: this.variables.length, range, step, isAmount };
    this.variables.push(variable);
    this.terms.push(variableTerm(variable, this.table));
    return variable;
  };

  dimensionOf(name: string): Dimension | undefined {
    return this.dimensions.get(this.aliases.get(name) ?? name);
  }

  countOf(subtable: string): Variable {
    return this.counts.get(subtable) as Variable;
  }

  freshName(): string {
    return `fresh${this.names++}`;
  }

  numberOfText(text: string): Term {
    return this.texts.get(text) ?? (this.texts.set(text, constant(Ratio.whole(this.texts.size))).get(text) as Term);
  }

  /** Every variable at its simplest. */
  get start(): Point {
    return this.variables.map((variable) => simplest(variable));
  }

  /** The point nearest to the samples. */
  get samples(): Point {
    const point = [...this.start];
    for (const { input, variables, locate, sample = input.sample } of this.dimensions.values()) {
      locate(sample ?? null).forEach((value, index) => {
        const variable = variables[index] as Variable;
        if (value) point[variable.index] = snapped(variable, value);
      });
    }
    return point;
  }

  /** What a visitor enters at a point, under every name that its inputs have. */
  situationAt(point: Point, dimensions: readonly Dimension[]): Pick<Situation, 'inputs' | 'rows'> {
    const inputs = new Map(dimensions.map((dimension) => [dimension.input.name, dimension.entered(point)]));
    for (const [old, present] of this.aliases) if (inputs.has(present)) inputs.set(old, inputs.get(present) ?? null);
    const rowsOf = ({ index }: Variable): Map<string, Value>[] =>
      new Array<Map<string, Value>>(point[index]?.toNumber() ?? 0).fill(new Map());
    return { inputs, rows: new Map([...this.counts].map(([name, count]) => [name, rowsOf(count)])) };
  }

  private addColumns(
    calculator: Calculator,
    { name, columns, rows, maxRows }: Subtable,
    reading: Reading,
    versions: readonly Calculator[],
  ): void {
    const count =
      this.counts.get(name) ?? this.declare({ low: Ratio.ZERO, high: Ratio.whole(maxRows) }, Ratio.ONE, true);
    this.counts.set(name, count);
    for (const [cell, { input }] of columns) {
      if (calculator.formulaFiles.has(cell) || this.dimensions.has(cell)) continue;
      const sample = rows.map((row) => enteredIn(input, row.get(cell))).map((each) => (isError(each) ? null : each));
      const row = (): Dimension => dimensionOf(withSharedOptions(input, versions), this.declare, reading);
      this.dimensions.set(cell, columnOf(count, row(), row(), sample));
    }
  }
}

const isTypable = (text: string): boolean => text !== '' && text.length <= LONGEST_TYPED;

/** Less the options that some version of the column lacks, for which there is nothing to compare. */
function withSharedOptions(column: Input, versions: readonly Calculator[]): Input {
  const others = versions.flatMap((each) => each.subtableOf(column.name)?.columns.get(column.name)?.input ?? []);
  const options = column.options.filter(({ label }) =>
    others.every((other) => other.options.some((option) => option.label === label)),
  );
  return options.length > 0 && options.length < column.options.length ? { ...column, options } : column;
}

function formulasOf(calculator: Calculator): Formula[] {
  return [...calculator.formulaFiles.keys()].map((name) => calculator.formula(name) as Formula);
}

function freeInputs(calculator: Calculator): Input[] {
  const names = (calculator.settings ? [] : formulasOf(calculator)).flatMap(({ analysis }) =>
    analysis.references.flatMap(({ node }) => (analysis.bindingOf(node).kind === 'outside' ? [node.name] : [])),
  );
  const unset = { label: undefined, sample: undefined, min: undefined, max: undefined, step: undefined };
  return [...new Set(names)].map((name) => ({ name, type: 'number', options: [], ...unset }));
}
