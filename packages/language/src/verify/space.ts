import { possibleBuiltin } from '../analysis/analysis.js';
import type { Calculator } from '../calculator/calculator.js';
import { reachable } from '../calculator/graph.js';
import { formFields, type Field } from '../form/fields.js';
import { enteredText } from '../form/input-text.js';
import type { Input } from '../form/input.js';
import type { Formula } from '../formula/formula.js';
import { walk } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import { isArray, type RecordValue, type Value } from '../values/value.js';
import { movesWith } from './builtins.js';
import { dimensionOf, type Dimension } from './dimension.js';
import { simplest, snapped } from './solver/guess.js';
import { constant, variableTerm, ZERO } from './terms/basics.js';
import type { Interval } from './terms/interval.js';
import { allDigits, Ratio } from './terms/ratio.js';
import type { Point, Table, Term, Test, Variable } from './terms/term.js';
import { all, ALWAYS, any, exactlyBelow } from './terms/tests.js';

/** What the result of one formula depends on. */
export interface Dependencies {
  /** Itself and the formulas that it uses. */
  readonly formulas: ReadonlySet<string>;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly Variable[];
  /** Why no search can cover all that a visitor may enter. */
  readonly unbounded: string | undefined;
  /** Why the same inputs may not always give the same result. */
  readonly unsteady: string | undefined;
}

const MOST_TEXTS = 200;

/** All the ways to fill in a form. */
export class Space {
  readonly variables: Variable[] = [];
  readonly terms: Term[] = [];
  /** Without a calculator.json, each free name is taken for a number. */
  readonly freeFields: ReadonlyMap<string, Field>;
  private readonly dimensions = new Map<string, Dimension>();
  private readonly table: Table = new Map();
  private names = 0;

  /** `aliases` gives the present name of an input that one of the calculators knows by another. */
  constructor(
    calculators: readonly Calculator[],
    inputs: readonly Input[],
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    const free = calculators.flatMap(freeInputs).filter((input) => !inputs.some(({ name }) => name === input.name));
    this.freeFields = formFields(calculators.flatMap(freeInputs));
    const isTyped = inputs.some(({ type }) => type === 'text' || type === 'text-field');
    const texts = isTyped ? [...new Set(calculators.flatMap(textsIn))].slice(0, MOST_TEXTS) : [];
    for (const input of [...inputs, ...free])
      if (!this.dimensions.has(input.name))
        this.dimensions.set(
          input.name,
          dimensionOf(input, (...args) => this.declare(...args), texts),
        );
  }

  declare(range: Interval, step: Ratio | undefined, isAmount: boolean): Variable {
    const variable = { index: this.variables.length, range, step, isAmount };
    this.variables.push(variable);
    this.terms.push(variableTerm(variable, this.table));
    return variable;
  }

  dimensionOf(name: string): Dimension | undefined {
    return this.dimensions.get(this.aliases.get(name) ?? name);
  }

  freshName(): string {
    return `fresh${this.names++}`;
  }

  /** Every variable at its simplest. */
  get start(): Point {
    return this.variables.map((variable) => simplest(variable));
  }

  /** The point nearest to some entered values, and to the samples for the rest. */
  near(given: ReadonlyMap<string, Value> = new Map()): Point {
    const point = [...this.start];
    for (const { input, variables, locate } of this.dimensions.values()) {
      locate(given.get(input.name) ?? input.sample ?? null).forEach((value, index) => {
        const variable = variables[index] as Variable;
        if (value) point[variable.index] = snapped(variable, value);
      });
    }
    return point;
  }

  reachOf(calculator: Calculator, name: string): Dependencies {
    const formulaOf = (each: string): Formula => calculator.formula(each) as Formula;
    let formulas = reachable([name], (each) => calculator.graph.uses.get(each));
    const readsAny = [...formulas].some((each) => formulaOf(each).analysis.readsAnyName);
    if (readsAny) formulas = new Set(calculator.formulaFiles.keys());
    const read = new Set([...formulas].flatMap((each) => [...formulaOf(each).analysis.outsideNames]));
    const fields = [...(calculator.settings ? calculator.fields : this.freeFields)].flatMap(([each, field]) =>
      readsAny || read.has(each) ? [field] : [],
    );
    const dimensions = [...new Set(fields.flatMap(({ input }) => this.dimensionOf(input.name) ?? []))];
    // A text field that is only asked whether it is filled in has no more to it than that.
    const open = fields.filter(({ input, declared }) => input.type !== 'text-field' || declared.role !== 'input');
    const hasRows = [...formulas, ...read].some((each) => calculator.subtableOf(each));
    const clockIsFixed = calculator.settings?.today !== undefined;
    const moving = [...formulas].flatMap((each) => {
      const { analysis } = formulaOf(each);
      return analysis.references.flatMap(({ node }) => {
        const builtin = possibleBuiltin(analysis.bindingOf(node));
        return (builtin && movesWith(builtin, clockIsFixed)) || [];
      });
    });
    return {
      formulas,
      dimensions,
      variables: dimensions.flatMap(({ variables }) => variables),
      unbounded: open.map(({ input }) => this.dimensionOf(input.name)?.unbounded).find(Boolean),
      unsteady: hasRows ? 'the rows of a subtable are not searched' : moving[0],
    };
  }

  /** What a visitor enters at a point, under every name that its inputs have. */
  enteredAt(point: Point, dimensions: readonly Dimension[]): Map<string, Value> {
    const entered = new Map(dimensions.map((dimension) => [dimension.input.name, dimension.entered(point)]));
    for (const [old, present] of this.aliases) if (entered.has(present)) entered.set(old, entered.get(present) ?? null);
    return entered;
  }

  /** Where no input is left empty. A branch may be there for an empty one, but no finding may rest on it. */
  filledIn(dimensions: readonly Dimension[], terms: readonly Term[] = this.terms): Test {
    return all(
      dimensions.map(({ input, variables, labels, values = [] }) => {
        const own = variables.map(({ index }) => terms[index] as Term);
        if (input.type === 'text-field') return exactlyBelow(own[0] as Term, constant(Ratio.whole(values.length - 1)));
        const flags = input.type === 'order-list' ? own.slice(labels.length) : [];
        return flags.length > 0 ? any(flags.map((flag) => exactlyBelow(ZERO, flag))) : ALWAYS;
      }),
    );
  }
}

export function isFilledIn(point: Point, dimensions: readonly Dimension[]): boolean {
  return dimensions.every(({ input, entered, variables, labels }) => {
    if (input.type === 'text-field') return entered(point) !== '';
    return (
      input.type !== 'order-list' ||
      variables.length === labels.length ||
      (entered(point) as RecordValue).fields.size > 0
    );
  });
}

/** As `--set` takes it. A fault may need every digit that the evaluator carries. */
export function textOf(entered: Value): string {
  return entered instanceof Num ? allDigits(entered) : enteredText(entered);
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

function textsIn(calculator: Calculator): string[] {
  const texts: string[] = [];
  for (const { syntax } of formulasOf(calculator))
    for (const { body } of syntax.statements)
      walk(body, (node) => void (node.kind === 'literal' && typeof node.value === 'string' && texts.push(node.value)));
  for (const name of calculator.settings?.tables.keys() ?? [])
    for (const row of calculator.lookup(name)?.contents?.slice(0, MOST_TEXTS) ?? [])
      if (isArray(row) && typeof row[0] === 'string') texts.push(row[0]);
  return texts;
}
