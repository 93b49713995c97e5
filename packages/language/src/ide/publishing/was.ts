/** What the published version gives for the inputs that are now shown. */
import { Calculation } from '../../calculator/calculation.js';
import { valueFaults } from '../../calculator/faults.js';
import type { Result } from '../../values/value.js';
import { isSameResult } from '../../verify/diff/same-result.js';
import { sharedForm } from '../../verify/diff/forms.js';
import type { Folder } from '../folder.js';

const known = new WeakMap<Calculation, Calculation | undefined>();

/** Nothing if the calculator was never published, or if these inputs could not be entered then. */
export function publishedCalculation(folder: Folder, present = folder.calculation): Calculation | undefined {
  const old = folder.published?.calculator;
  if (!old || known.has(present)) return known.get(present);
  const { calculator, situation } = present;
  const { settings } = calculator;
  // The form shows today's samples, whatever they were before.
  const inputs = new Map<string, Result>();
  for (const { name, sample } of settings?.inputs.values() ?? []) if (sample !== undefined) inputs.set(name, sample);
  for (const [name, value] of situation.inputs ?? []) inputs.set(name, value);
  for (const [earlier, name] of sharedForm(old, calculator).aliases) inputs.set(earlier, inputs.get(name) ?? null);
  const rows = new Map([...(settings?.subtables.values() ?? [])].map((each) => [each.name, present.rowsOf(each)]));
  const calculation = new Calculation(old, { ...situation, inputs, rows });
  known.set(present, valueFaults(calculation).length > 0 ? undefined : calculation);
  return known.get(present);
}

/** The published value of a formula, or of an intermediate result in it, if that is not `value`. */
export function formerValue(folder: Folder, formula: string, value: Result, line?: string): Result | undefined {
  const before = folder.fastPath.unlessHeavy(() => {
    const calculation = publishedCalculation(folder);
    const old = calculation?.calculator.formula(formula);
    if (!calculation || !old) return undefined;
    const { result, values } = calculation.evaluationOf(old);
    return line === undefined ? result : values[old.analysis.results.get(line)?.index ?? -1];
  });
  return before === undefined || isSameResult(before, value) ? undefined : before;
}
