import { Calculation } from '../calculator/calculation.js';
import type { Evaluation } from '../evaluate/program.js';
import type { Subtable } from '../form/subtables.js';
import type { Formula } from '../formula/formula.js';
import type { Output } from '../settings/settings.js';
import type { Statement } from '../syntax/syntax.js';
import type { Environment } from '../values/context.js';
import { FunctionValue, type Result } from '../values/value.js';
import { record, type Focus, type Inside, type Trace } from './record.js';

const NOTHING: Inside = { parts: new Map(), passes: new Map(), passCount: 0 };

/** The evaluations that one explanation looks into. */
export class Replays {
  private readonly made = new Map<Formula, Replay>();
  private traced: Calculation | undefined;

  constructor(readonly calculation: Calculation) {}

  of(formula: Formula): Replay {
    const replay = this.made.get(formula) ?? new Replay(this, formula);
    this.made.set(formula, replay);
    return replay;
  }

  /** A `FUNCTION` from another file reports its steps only if that file was evaluated with a tracer too. */
  withTracedFunctions(environment: Environment): Environment {
    const { calculator, situation } = this.calculation;
    const read = (name: string): Result | undefined => {
      const value = environment.read(name);
      if (!(value instanceof FunctionValue)) return value;
      this.traced ??= new Calculation(calculator, { ...situation, now: environment.now }, { leave: () => undefined });
      return this.traced.read(name);
    };
    return { ...environment, read };
  }
}

/** One evaluation of one formula, which is run again for each part that was not recorded. */
export class Replay {
  private statements: ReadonlyMap<Statement, Inside> | undefined;
  private laterRows: ReadonlyMap<Statement, Inside> | undefined;
  private readonly refocused = new WeakMap<Trace, Inside>();

  constructor(
    readonly others: Replays,
    readonly formula: Formula,
  ) {}

  get calculation(): Calculation {
    return this.others.calculation;
  }

  get file(): string {
    return this.calculation.calculator.formulaFiles.get(this.formula.name ?? '') ?? '';
  }

  get evaluation(): Evaluation {
    return this.calculation.evaluationOf(this.formula);
  }

  get output(): Output | undefined {
    return this.calculation.calculator.settings?.outputs.get(this.formula.name ?? '');
  }

  /** The subtable for whose every row it is run. */
  get subtable(): Subtable | undefined {
    return this.calculation.calculator.subtableOf(this.formula.name ?? '');
  }

  /** The first times that a statement was run. One that could not be run has none. */
  runsOf(statement: Statement): Inside {
    return (this.statements ??= this.run()).get(statement) ?? NOTHING;
  }

  traceOf(statement: Statement, row = 0): Trace | undefined {
    const { passes, passCount } = this.runsOf(statement);
    if (passes.has(row) || row >= passCount) return passes.get(row);
    if (!this.laterRows?.get(statement)?.passes.has(row)) this.laterRows = this.run({ from: row });
    return this.laterRows?.get(statement)?.passes.get(row);
  }

  /** What happened inside a trace, with its passes from a number on. */
  inside(trace: Trace, from = 0): Inside {
    const known = from === 0 ? (trace.inside ?? this.refocused.get(trace)) : undefined;
    const { ordinal, row, statement } = trace;
    const inside = known ?? this.run({ ordinal, row, from }).get(statement)?.passes.get(0)?.inside ?? NOTHING;
    if (!known && from === 0) this.refocused.set(trace, inside);
    return inside;
  }

  /** The evaluation of the formula in which a trace's node is written. */
  homeOf({ formula }: Trace): Replay {
    const other = formula === this.formula.name ? undefined : this.calculation.calculator.formula(formula ?? '');
    return other ? this.others.of(other) : this;
  }

  private run(focus?: Focus): Map<Statement, Inside> {
    const environment = this.others.withTracedFunctions(this.calculation.environmentOf(this.formula));
    return record((tracer) => this.formula.evaluate(environment, tracer), focus);
  }
}
