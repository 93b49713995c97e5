/** Adds to an explanation what the platform may give, and the step at which that begins. */
import type { Calculation } from '../calculator/calculation.js';
import type { Formula } from '../formula/formula.js';
import type { FileSpan } from '../syntax/lines.js';
import { inFile } from '../syntax/syntax.js';
import { isError, type Result } from '../values/value.js';
import { explain } from './explain.js';
import { driftOf } from './float-gap.js';
import { partingsIn } from './partings.js';
import type { ExplanationStep } from './step.js';

/** Whether the owner wants to hear of floats. */
export const tellsOfFloats = ({ calculator }: Calculation): boolean =>
  calculator.settings?.severities.get('float-drift') !== 'off';

/** What the platform may give for a formula, if that is something else. */
export function platformResult(calculation: Calculation, formula: Formula): Result | undefined {
  const { result } = calculation.evaluationOf(formula);
  if (isError(result) || !tellsOfFloats(calculation)) return undefined;
  return driftOf(result, calculation.inFloats.evaluationOf(formula).result);
}

export function explainWithFloats(calculation: Calculation, formula: Formula): ExplanationStep {
  const root = explain(calculation, formula);
  if (platformResult(calculation, formula) === undefined) return root;
  const partings = partingsIn(calculation)(formula.name ?? '').map(({ formula: name, statement, node }) => ({
    file: calculation.calculator.formulaFiles.get(name) ?? '',
    ...inFile(statement, node),
  }));
  return beside(root, explain(calculation.inFloats, formula), partings);
}

const driftIn = ({ value }: ExplanationStep, float: ExplanationStep | undefined): Result | undefined =>
  value === undefined || float?.value === undefined ? undefined : driftOf(value, float.value);

/** Steps have the same keys in both explanations. Only those that lead to a difference are followed. */
function beside(
  step: ExplanationStep,
  float: ExplanationStep | undefined,
  partings: readonly FileSpan[],
): ExplanationStep {
  const platform = driftIn(step, float);
  if (platform === undefined && step.kind !== 'range') return step;
  const pairs = (): [ExplanationStep, ExplanationStep | undefined][] => {
    const others = new Map(float?.children?.().map((child) => [child.key, child]));
    return (step.children?.() ?? []).map((child) => [child, others.get(child.key)]);
  };
  const { place } = step;
  const holdsParting = partings.some(
    ({ file, start, end }) => file === place?.file && place.start <= start && end <= place.end,
  );
  return {
    ...step,
    platform,
    isParting: holdsParting && pairs().every((pair) => driftIn(...pair) === undefined),
    children: step.children && (() => pairs().map((pair) => beside(...pair, partings))),
  };
}
