/** What a check before publishing found, and where that lies on the curve. */
import { Calculation } from '../../calculator/calculation.js';
import { formulasBehind } from '../../explain/uses.js';
import { jsonText } from '../../form/input-text.js';
import type { Formula } from '../../formula/formula.js';
import { printable } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { isError } from '../../values/value.js';
import type { Folder } from '../folder.js';
import type { SpanFinding } from '../publishing/standing.js';
import { locator } from './results.js';
import { keyOf, slotsOf, type FormControl } from './slots.js';
import { readInputs } from './texts.js';
import type { FindingView } from './view.js';

const MOST_FINDINGS = 50;

export function findingsOf(folder: Folder, picked: Formula, axis: FormControl | undefined): FindingView[] {
  if (folder.findings.size === 0) return [];
  const locate = locator(folder);
  const behind = new Set(formulasBehind(folder.calculator, picked).map(({ name }) => name));
  const shown = [...slotsOf(folder.calculation, picked).values()];
  const all = [...folder.findings].flatMap(([file, findings]) => findings.map((each) => ({ ...each, file })));
  return all.slice(0, MOST_FINDINGS).map((finding): FindingView => {
    const { code, message, severity, inputs, formula = folder.calculator.formulaIn(finding.file)?.name } = finding;
    // A failure may be passed on to the formulas that use this one. A drop or a bound says nothing of them.
    const ifFails = formula !== picked.name && code === 'can-fail' && behind.has(formula);
    const x = axis && (ifFails || formula === picked.name) ? placeOf(finding, folder, picked, shown, axis) : undefined;
    const mark = x === undefined ? {} : { x, ifFails };
    return { message: printable(message), severity, location: locate(finding), inputs, result: formula, ...mark };
  });
}

/** A curve holds all inputs but one as the form has them. So a finding lies on it only if it has the same ones. */
function placeOf(
  { inputs, input }: SpanFinding,
  { calculator, scenario }: Folder,
  picked: Formula,
  shown: readonly FormControl[],
  axis: FormControl,
): number | undefined {
  // A step along another input does not show on this curve.
  if (!inputs || !Object.hasOwn(inputs, axis.name) || (input !== undefined && axis.key !== keyOf(input)))
    return undefined;
  // The search takes neither the day nor the saved values from a scenario.
  if (scenario && (scenario.today || scenario.previous.size > 0)) return undefined;
  const found = slotsOf(new Calculation(calculator, { inputs: readInputs(calculator, inputs) }), picked);
  // The lines of an order list stand for the whole of it.
  const others = (slots: readonly FormControl[]): string =>
    slots
      .filter((slot) => Object.hasOwn(inputs, slot.name) && slot.key !== axis.key && slot.input?.type !== 'order-list')
      .map(({ key, value = null }) => key + (isError(value) ? value.code : jsonText(value)))
      .join('\n');
  const x = found.get(axis.key)?.value;
  return x instanceof Num && others([...found.values()]) === others(shown) ? x.toNumber() : undefined;
}
