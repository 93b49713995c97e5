import { Calculation } from '../calculator/calculation.js';
import { Calculator } from '../calculator/calculator.js';
import { diagnosticsOf } from '../calculator/diagnostics.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { contentOf } from '../files/decode.js';
import { rowsError, type SubtableRow } from '../form/subtables.js';
import { quoted } from '../values/display.js';
import { asErrorValue, fail } from '../values/error.js';
import type { Result } from '../values/value.js';
import { checkInputs, type InputFault } from './check-inputs.js';
import { readSituation, type CalculatorOptions, type Inputs } from './options.js';

export interface LoadedCalculator {
  /** Everything that can be found without running the formulas. */
  readonly diagnostics: readonly Diagnostic[];
  /** The result of every formula. An input that is left out takes its sample. Never throws. */
  evaluate(inputs?: Inputs, options?: CalculatorOptions): Record<string, Result>;
  /**
   * Holds inputs to what a visitor can enter, as a server should before it trusts a price. It takes the same arguments
   * as `evaluate`, so an input that is left out counts as its sample. Never throws.
   */
  checkInputs(inputs: Inputs, options?: CalculatorOptions): InputFault[];
}

/** The files of a calculator, by name: `calculator.json`, the formulas and the tables. */
export type CalculatorFiles = Readonly<Record<string, string | Uint8Array>>;

export function calculatorOf(files: CalculatorFiles): Calculator {
  return new Calculator(
    Object.entries(files).map(([file, content]) => [
      file.replaceAll('\\', '/').replace(/^\.\//, ''),
      typeof content === 'string' ? content : contentOf(content),
    ]),
  );
}

/** Reads a calculator from its files. */
export function loadCalculator(files: CalculatorFiles): LoadedCalculator {
  const calculator = calculatorOf(files);
  let diagnostics: Diagnostic[] | undefined;
  return {
    get diagnostics() {
      return (diagnostics ??= diagnosticsOf(calculator));
    },
    evaluate(inputs = {}, options) {
      try {
        const situation = readSituation(inputs, options, calculator.plan.places);
        situation.rows?.forEach((rows, name) => refuseWrongRows(calculator, name, rows));
        return new Calculation(calculator, situation).resultsByName();
      } catch (thrown) {
        return Object.fromEntries([...calculator.formulaFiles.keys()].map((name) => [name, asErrorValue(thrown)]));
      }
    },
    checkInputs: (inputs, options) => checkInputs(calculator, inputs, options),
  };
}

/** A mistyped name is refused, as the sample rows would otherwise be priced in the place of the real ones. */
function refuseWrongRows(calculator: Calculator, name: string, rows: readonly SubtableRow[]): void {
  const subtable = calculator.settings?.subtables.get(name) ?? fail('#NAME?', `There is no subtable ${quoted(name)}.`);
  const error = rowsError(subtable, rows);
  if (error) fail('#VALUE!', error);
}
