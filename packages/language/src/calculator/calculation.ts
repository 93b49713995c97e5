import type { Evaluation } from '../evaluate/program.js';
import type { Tracer } from '../evaluate/run.js';
import { stored } from '../form/stored.js';
import type { Subtable, SubtableRow } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import type { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Scenario } from '../settings/settings.js';
import type { Arithmetic } from '../values/arithmetic.js';
import type { Environment, Slots } from '../values/context.js';
import { isTrue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { ErrorValue } from '../values/error.js';
import type { Limits } from '../values/limits.js';
import { isArray, isError, type Result, type Value } from '../values/value.js';
import type { Calculator } from './calculator.js';
import type { Condition } from './conditions.js';
import { cycleError } from './cycle.js';
import { FormulaEnvironment } from './environment.js';
import { FilledIn } from './filled-in.js';
import { plannedFor, readsOf, type Plan, type Planned } from './plan.js';

/** One filling-in of a calculator's form. Whatever it leaves out comes from calculator.json. */
export interface Situation {
  /** By input, in any form that `enter` takes. For a column of a subtable, an array of those. */
  readonly inputs?: ReadonlyMap<string, Result>;
  /** The plan's inputs by their places, for a program that has no time to make a map. `inputs` then has only the rest. */
  readonly placed?: readonly (Result | undefined)[];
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
  /** It has the plan that this follows. */
  private form: FilledIn | undefined = undefined;
  /** By place in that plan. */
  private evaluations: (Evaluation | undefined)[] = [];
  /** Those made under an earlier plan, or of formulas that are in none. */
  private others: WeakMap<Formula, Evaluation> | undefined = undefined;
  private unreadTables: WeakMap<Formula, string> | undefined;
  /** That of the innermost formula that is being evaluated. */
  private running: FormulaEnvironment | undefined = undefined;
  private floats: Calculation | undefined;
  private started: DateValue | undefined = undefined;

  constructor(
    readonly calculator: Calculator,
    readonly situation: Situation = {},
    private readonly tracer?: Tracer,
  ) {}

  /** Every formula's result, in order of name. */
  results(): Map<string, Result> {
    return new Map(this.plan.formulas.map((planned) => [planned.name, this.evaluationOfPlanned(planned).result]));
  }

  /** The same as an object, for a program. Its arrays are copies, as sorting a table's own would change later prices. */
  resultsByName(): Record<string, Result> {
    let results: Record<string, Result> = {};
    const { formulas, order } = this.plan;
    const { evaluations } = this;
    if (order && !this.others) for (const planned of order) evaluations[planned.index] ??= this.evaluate(planned);
    for (const planned of formulas) {
      const result = copied(this.evaluationOfPlanned(planned).result);
      // Assigning to that name would set the prototype.
      if (planned.name === '__proto__') results = { ...results, [planned.name]: result };
      else results[planned.name] = result;
    }
    return results;
  }

  resultOf(name: string): Result | undefined {
    const planned = this.plan.byName.get(name);
    return planned && this.evaluationOfPlanned(planned).result;
  }

  evaluationOf(formula: Formula): Evaluation {
    this.follow();
    return this.others?.get(formula) ?? this.evaluationOfPlanned(plannedFor(this.calculator, formula));
  }

  private get plan(): Plan {
    return this.follow().plan;
  }

  /** Catches up with the calculator. */
  private follow(): FilledIn {
    const { plan } = this.calculator;
    if (plan === this.form?.plan) return this.form;
    for (const { formula, index } of this.form?.plan.formulas ?? []) {
      const evaluation = this.evaluations[index];
      if (evaluation) (this.others ??= new WeakMap()).set(formula, evaluation);
    }
    this.evaluations = new Array<Evaluation | undefined>(plan.formulas.length);
    return (this.form = new FilledIn(plan, this.situation));
  }

  private known({ formula, index }: Planned): Evaluation | undefined {
    return (index < 0 ? undefined : this.evaluations[index]) ?? this.others?.get(formula);
  }

  private isRunning(formula: Formula): boolean {
    for (let each = this.running; each; each = each.outer) if (each.planned.formula === formula) return true;
    return false;
  }

  private evaluationOfPlanned(planned: Planned): Evaluation {
    return this.known(planned) ?? this.evaluateInOrder(planned);
  }

  private evaluateInOrder(planned: Planned): Evaluation {
    // What it uses goes first, from a list and not by recursion, as the chain may be thousands of files long.
    let pending: Planned[] | undefined;
    for (let top: Planned | undefined = planned; top; top = pending?.pop()) {
      let waits = false;
      for (const used of top.uses) {
        if (this.known(used) || this.isRunning(used.formula)) continue;
        pending ??= [];
        if (!waits) pending.push(top);
        pending.push(used);
        waits = true;
      }
      if (waits || this.known(top)) continue;
      const evaluation = this.evaluate(top);
      if (top.index >= 0) this.evaluations[top.index] = evaluation;
      else (this.others ??= new WeakMap()).set(top.formula, evaluation);
    }
    return this.known(planned) as Evaluation;
  }

  /** What each row gives, for the formula of a column that fails in only some of them. */
  rowResultsOf(name: string): readonly Result[] | undefined {
    const planned = this.plan.byName.get(name);
    if (!planned || this.isRunning(planned.formula) || planned.isInCycle) return undefined;
    return this.evaluationOfPlanned(planned).rows;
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

  get now(): DateValue {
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
    const form = this.follow();
    const source = form.plan.sourceOf(name);
    switch (source?.kind) {
      case 'field':
        return form.field(source.from, source.place, reading);
      case 'formula':
        return this.readFormula(source.from);
      case 'table':
        return source.from;
      case 'column':
        return form.column(source.from, name, reading);
      case undefined: {
        if (!calculator.settings) return situation.inputs?.get(name);
        const declared = calculator.lookup(name);
        return declared && this.tableError(declared.owner);
      }
    }
  }

  /** Gives a formula that is about to run its fields and the results so far, which spares looking each one up. */
  prefill(planned: Planned, slots: Slots, named: (Result | undefined)[]): void {
    const { evaluations } = this;
    const form = this.form as FilledIn;
    const { formulas, fields } = readsOf(form.plan, planned, slots);
    for (const { slot, index } of formulas) named[slot] = evaluations[index]?.result;
    for (const { slot, field, place } of fields) named[slot] = form.field(field, place, planned.reading);
  }

  private readFormula(planned: Planned): Result {
    const known = this.known(planned);
    if (known) return known.result;
    if (!this.isRunning(planned.formula)) return this.evaluateInOrder(planned).result;
    const names = [planned.name];
    for (let each = this.running; each; each = each.outer) names.unshift(each.planned.name);
    return new ErrorValue('#REF!', `${names.join(' → ')} goes round in a circle.`);
  }

  environmentOf(formula: Formula): Environment {
    return new FormulaEnvironment(this, plannedFor(this.calculator, formula)).plain();
  }

  /** The rows of a subtable in this situation, as they were given. */
  rowsOf(subtable: Subtable): readonly SubtableRow[] {
    return this.follow().rowsOf(subtable);
  }

  cellOf(subtable: Subtable, name: string, row: number, reading: FieldReading | undefined): Result | undefined {
    if (this.calculator.formula(name)) return this.rowResultsOf(name)?.[row];
    return this.follow().cell(subtable, name, row, reading);
  }

  protected evaluate(planned: Planned): Evaluation {
    const { formula, refusal, type } = planned;
    if (refusal) return refused(formula, refusal);
    if (planned.isInCycle) return this.evaluateInCycle(formula, planned.name);
    const environment = (this.running = new FormulaEnvironment(this, planned, this.running));
    try {
      const evaluation = formula.evaluate(environment, this.tracer);
      // IFERROR would turn a table that cannot be read into a price.
      const unread = this.unreadTableBehind(formula);
      return unread === undefined && type === undefined ? evaluation : this.asStored(evaluation, planned, unread);
    } finally {
      this.running = environment.outer;
    }
  }

  private asStored(evaluation: Evaluation, { formula, type }: Planned, unread: string | undefined): Evaluation {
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
      const table = used ? this.unreadTables?.get(used) : calculator.unreadTables.has(owner) ? owner : undefined;
      if (table !== undefined) return (this.unreadTables ??= new WeakMap()).set(formula, table).get(formula);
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

function copied<T extends Result>(result: T): T | Value[] {
  return isArray(result) ? result.map(copied) : result;
}

function refused(formula: Formula, refusal: string): Evaluation {
  const result = new ErrorValue('#ERROR!', refusal, elsewhere());
  return { result, values: formula.syntax.statements.map(() => result) };
}

/** The origin of an error that no formula is to blame for. */
function elsewhere(): ErrorValue['origin'] {
  return { formula: SETTINGS_FILE, start: 0, end: 0 };
}
