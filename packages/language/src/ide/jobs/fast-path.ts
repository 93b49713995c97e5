/** Answers that must come at once. They work out values for a moment, and go without those that take longer. */
import { Calculation, type Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Planned } from '../../calculator/plan.js';
import type { Evaluation } from '../../evaluate/program.js';
import { STEPS_BETWEEN_CHECKS } from '../../evaluate/run.js';
import type { Formula } from '../../formula/formula.js';
import { Interruption } from '../../values/error.js';

/** What stands in place of a value that an answer goes without. */
export interface Placeholder {
  readonly mark: string;
  readonly note: string;
  /** Nothing is working on the value any more. */
  readonly isLost: boolean;
}

const UNDER_WAY: Placeholder = { mark: '…', note: 'Still being worked out.', isLost: false };
const LOST: Placeholder = {
  mark: '?',
  note: 'This could not be worked out. Edit the formula, or restart the language server, to try again.',
  isLost: true,
};

/** So many steps are never too many, however busy the computer is. Each character of a formula earns one more. */
const FREE_STEPS = 20_000;
const FREE_SHORT_STEPS = 200_000;
const MILLISECONDS = 8;

/** Some steps, and then a few milliseconds. */
class Budget {
  isSpent = false;
  private freeSteps: number | undefined;
  private deadline: number | undefined;

  constructor(
    private readonly clock: () => number,
    private readonly steps: number,
  ) {}

  /** Interrupts the evaluation if nothing is left. */
  spend(calculator: Calculator, steps: number): void {
    this.freeSteps = (this.freeSteps ?? this.steps + charactersIn(calculator)) - steps;
    if (this.freeSteps >= 0) return;
    const now = this.clock();
    this.isSpent = now >= (this.deadline ??= now + MILLISECONDS);
    if (this.isSpent) throw new Interruption();
  }
}

/** The work that one quick answer, or several together, may put into values. `clock` gives milliseconds. */
export class Allowance {
  readonly long: Budget;
  /** Short evaluations add up too. They have their own budget, so that one heavy formula hides no light value. */
  readonly short: Budget;

  constructor(
    clock: () => number,
    /** The values that take longer will not come, as the work on them has failed. */
    readonly isLast = false,
  ) {
    this.long = new Budget(clock, FREE_STEPS);
    this.short = new Budget(clock, FREE_SHORT_STEPS);
  }
}

function charactersIn(calculator: Calculator): number {
  return calculator.files.reduce((sum, file) => sum + (calculator.formulaIn(file)?.text.length ?? 0), 0);
}

export interface QuickAnswer<T> {
  readonly answer: T;
  /** No value was left out of it. */
  readonly isWhole: boolean;
}

/** Interrupts a folder's evaluations during a quick answer. At other times they take as long as they need. */
export class FastPath {
  private turn: { readonly allowance: Allowance; isWhole: boolean } | undefined;

  constructor(private readonly calculator: Calculator) {}

  /** The allowance of the quick answer that is under way. */
  get allowance(): Allowance | undefined {
    return this.turn?.allowance;
  }

  get placeholder(): Placeholder {
    return this.allowance?.isLast ? LOST : UNDER_WAY;
  }

  within<T>(allowance: Allowance, work: () => T): QuickAnswer<T> {
    const outer = this.turn;
    const turn = (this.turn = { allowance, isWhole: true });
    try {
      return { answer: work(), isWhole: turn.isWhole };
    } finally {
      this.turn = outer;
    }
  }

  /** Nothing if the work needs a value for which there is no time. In a quick answer, all evaluating goes through this. */
  unlessHeavy<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Interruption) || !this.turn) throw thrown;
      this.turn.isWhole = false;
      return undefined;
    }
  }

  calculationFor(situation: Situation): Calculation {
    const isOverdue = (): boolean => {
      // Once the time is up, each formula still runs as far as its first check.
      if (this.allowance?.long.isSpent) this.allowance.short.spend(this.calculator, STEPS_BETWEEN_CHECKS);
      this.allowance?.long.spend(this.calculator, STEPS_BETWEEN_CHECKS);
      return false;
    };
    const onFinish = (steps: number): void => this.allowance?.short.spend(this.calculator, steps);
    return new LiveCalculation(this, this.calculator, { ...situation, isOverdue, onFinish });
  }
}

/** It remembers which formulas used up an allowance, so that the next quick answer does not try them again. */
class LiveCalculation extends Calculation {
  private readonly heavy = new WeakSet<Formula>();

  constructor(
    private readonly fastPath: FastPath,
    calculator: Calculator,
    situation: Situation,
  ) {
    super(calculator, situation);
  }

  protected override alike(situation: Situation): Calculation {
    return new LiveCalculation(this.fastPath, this.calculator, situation);
  }

  protected override evaluate(planned: Planned): Evaluation {
    const { formula } = planned;
    const { allowance } = this.fastPath;
    if (allowance && (allowance.short.isSpent || this.heavy.has(formula))) throw new Interruption();
    const hadTime = allowance && !allowance.long.isSpent;
    try {
      return super.evaluate(planned);
    } finally {
      if (hadTime && allowance.long.isSpent) this.heavy.add(formula);
    }
  }
}
