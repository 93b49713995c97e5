import { Calculation } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import { faultsOf } from '../calculator/faults.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { quoted } from '../values/display.js';
import { isError } from '../values/value.js';
import { readSituation, whyUnreadable, type CalculatorOptions, type Inputs } from './options.js';

/** An input that no visitor could have entered. */
export interface InputFault {
  /** An input, a column or a subtable. It is empty if the fault lies with none of them. */
  readonly input: string;
  readonly message: string;
}

/** A server may hand over whatever it was sent, so nothing here relies on the types of the arguments. */
export function checkInputs(calculator: Calculator, inputs: Inputs, options?: CalculatorOptions): InputFault[] {
  const { settings } = calculator;
  try {
    const refusal =
      settings?.refusal ??
      (settings?.broken ? `${SETTINGS_FILE} has a mistake in how it is written, so inputs cannot be checked.` : '');
    const message = refusal || whyNoInputs(inputs);
    if (message) return [{ input: '', message }];

    const situation = readSituation(inputs, options ?? {});
    const unknown = (what: string, input: string): InputFault[] => [
      { input, message: `There is no ${what} ${quoted(input)}.` },
    ];
    return [
      ...[...(situation.inputs ?? [])].flatMap(([input, given]) => {
        if (!settings) return isError(given) ? [{ input, message: given.message }] : [];
        return settings.inputs.has(input) || calculator.subtableOf(input) ? [] : unknown('input', input);
      }),
      ...[...(situation.rows?.keys() ?? [])].flatMap((name) =>
        settings?.subtables.has(name) ? [] : unknown('subtable', name),
      ),
      ...faultsOf(new Calculation(calculator, situation)).map(({ input, message }) => ({ input, message })),
    ];
  } catch (thrown) {
    return [{ input: '', message: whyUnreadable('The inputs or their options', thrown) }];
  }
}

/** An array, a Map and the like have no keys of their own, and would pass for a form that keeps all its samples. */
function whyNoInputs(inputs: unknown): string | undefined {
  const kind = Object.prototype.toString.call(inputs).slice('[object '.length, -1);
  if (kind === 'Object') return undefined;
  const given = inputs === null || inputs === undefined ? String(inputs) : `of the type ${kind}`;
  return `The inputs must be an object with a value for each name, but they are ${given}.`;
}
