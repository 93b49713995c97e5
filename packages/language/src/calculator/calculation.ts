import type { Evaluation } from '../evaluate/program.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Environment } from '../values/context.js';
import { DateValue } from '../values/date.js';
import { asErrorValue, ErrorValue } from '../values/error.js';
import type { Limits } from '../values/limits.js';
import { isError, type Result, type Value } from '../values/value.js';
import type { Calculator } from './calculator.js';
import { cycleProblem } from './cycle.js';
import type { Field } from './fields.js';
import { enter } from './input.js';
import { valueOf } from './json.js';
import { SETTINGS_FILE } from './schema.js';
import type { Scenario } from './settings.js';

/** One filling-in of a calculator's form. Whatever it leaves out comes from calculator.json. */
export interface Situation {
  /** By input, in any form that `enter` takes. */
  readonly inputs?: ReadonlyMap<string, Result>;
  /** By formula, the values saved before. */
  readonly previous?: ReadonlyMap<string, Value>;
  readonly now?: DateValue;
  readonly seed?: number;
  readonly limits?: Limits;
}

export function situationOf({ inputs, previous, today }: Scenario): Situation {
  return { inputs, previous, now: today };
}

/** A name of the form, from what was given for its input or else from the sample. */
export function readField({ input, read }: Field, given: Result | undefined): Result {
  if (isError(given)) return given;
  try {
    return read(given === undefined ? (input.sample ?? null) : enter(input, given));
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}

/**
 * The results of a calculator in one situation, each worked out when first asked for. It may outlive changes to the
 * calculator: only the formulas that were replaced are evaluated again.
 */
export class Calculation {
  private readonly evaluations = new WeakMap<Formula, Evaluation>();
  private readonly running = new Set<Formula>();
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

  /** The value of any name of the calculator; in a lone file, of an input that was given. */
  read(name: string): Result | undefined {
    const { calculator, situation } = this;
    if (!calculator.settings) return situation.inputs?.get(name);
    const field = calculator.fields.get(name);
    if (field) return readField(field, situation.inputs?.get(field.input.name));
    const declared = calculator.lookup(name);
    if (declared?.role !== 'formula') {
      return (
        declared &&
        (declared.contents ?? new ErrorValue('#ERROR!', `The table ${declared.owner} cannot be read.`, elsewhere()))
      );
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
    const saved = settings?.outputs.get(name)?.previous;
    return {
      read: (wanted) => this.read(wanted),
      table: (wanted) =>
        calculator.lookup(wanted)?.role === 'table' ? calculator.lookup(wanted)?.contents : undefined,
      sample: (wanted) => settings?.samples.get(wanted),
      previous: situation.previous?.has(name)
        ? situation.previous.get(name)
        : saved === undefined
          ? undefined
          : valueOf(saved),
      now: situation.now ?? settings?.today ?? (this.started ??= DateValue.now()),
      seed: situation.seed,
      limits: situation.limits,
    };
  }

  private evaluate(formula: Formula): Evaluation {
    const { calculator } = this;
    const name = formula.name ?? '';
    const refusal = calculator.settings?.refusal ?? calculator.faultOf(calculator.formulaFiles.get(name) ?? '');
    if (refusal) {
      const result = new ErrorValue('#ERROR!', refusal, elsewhere());
      return { result, values: formula.syntax.statements.map(() => result) };
    }
    if (calculator.graph.cycles.has(name)) return this.evaluateInCycle(formula, name);
    this.running.add(formula);
    try {
      return formula.evaluate(this.environmentOf(formula), this.tracer);
    } finally {
      this.running.delete(formula);
    }
  }

  /** The lines that stay out of the cycle keep their values. */
  private evaluateInCycle(formula: Formula, name: string): Evaluation {
    const { graph } = this.calculator;
    const { message, start, end } = cycleProblem(graph, name, formula);
    const result = new ErrorValue('#REF!', message, { formula: name, start, end });
    const read = (wanted: string): Result | undefined =>
      graph.cycles.get(name)?.has(wanted) ? result : this.read(wanted);
    return { result, values: formula.evaluate({ ...this.environmentOf(formula), read }, this.tracer).values };
  }
}

/** The origin of an error that no formula is to blame for. */
function elsewhere(): ErrorValue['origin'] {
  return { formula: SETTINGS_FILE, start: 0, end: 0 };
}
