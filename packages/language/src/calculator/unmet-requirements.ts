/** Warnings of the samples and the scenarios that break a requirement. Finding them takes running formulas. */
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { locate } from '../files/json.js';
import type { Settings } from '../settings/settings.js';
import type { Span } from '../syntax/tree.js';
import { printable, shorten } from '../values/display.js';
import { isError } from '../values/value.js';
import { Calculation, situationOf, type Situation } from './calculation.js';
import type { Calculator } from './calculator.js';
import { isMistaken } from './condition-errors.js';
import type { Requirement } from './conditions.js';
import { explained, inputsRead, readsAny, valueFaults } from './faults.js';

const MESSAGE_LENGTH = 400;

/** Lower `limits` are an editor's, which asks at every keystroke. There the scenarios share one allowance of steps. */
export function unmetRequirements(
  calculator: Calculator,
  settings: Settings,
  { limits, isOverdue, onFinish }: Situation,
): SpanDiagnostic[] {
  const requirements = calculator.conditions.requires.filter(({ formula }) => !isMistaken(formula));
  if (requirements.length === 0) return [];
  const warnings = (situation: Situation, what: string, placeOf: (unmet: Requirement) => Span): SpanDiagnostic[] => {
    const calculation = new Calculation(calculator, { ...situation, isOverdue, onFinish });
    return requirements
      .filter((requirement) => isBroken(calculation, requirement))
      .map((requirement) => {
        const reason = explained(calculation, { message: requirement.message, requirement });
        const message = `No visitor can enter ${what}: ${printable(shorten(reason, MESSAGE_LENGTH))}`;
        return { ...calculatorError(placeOf(requirement), message), severity: 'warning' };
      });
  };

  const shared = limits && { ...limits, steps: Math.ceil(limits.steps / settings.scenarios.length) };
  return [
    ...warnings({ limits }, 'the samples', ({ source }) => source.inside),
    ...settings.scenarios.flatMap((scenario) =>
      warnings({ ...situationOf(scenario), limits: shared }, 'this scenario', (requirement) => {
        const given = inputsRead(calculator, requirement).find((name) => scenario.inputs.has(name));
        return locate(settings.root, ['scenarios', scenario.index, ...(given ? ['inputs', given] : ['name'])]);
      }),
    ),
  ];
}

function isBroken(calculation: Calculation, requirement: Requirement): boolean {
  if (calculation.holds(requirement)) return false;
  const { result } = calculation.evaluationOf(requirement.formula);
  if (!isError(result)) return true;
  if (result.code === '#LIMIT!' && calculation.situation.limits) return false;
  // An input that cannot be read has an error of its own.
  const faulty = new Set(valueFaults(calculation).map(({ input }) => input));
  return !readsAny(calculation.calculator, requirement, faulty);
}
