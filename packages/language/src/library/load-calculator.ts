import { Calculation } from '../calculator/calculation.js';
import { Calculator } from '../calculator/calculator.js';
import { decode } from '../calculator/decode.js';
import { enter, outOfRange, type Input } from '../calculator/input.js';
import { quoted } from '../calculator/json.js';
import { diagnosticsOf } from '../calculator/problems.js';
import type { Diagnostic } from '../formula/diagnostic.js';
import { asErrorValue } from '../values/error.js';
import { fromHost } from '../values/host.js';
import { LIMITS, type Limits } from '../values/limits.js';
import { isError, type Result } from '../values/value.js';
import { readInput, readOptions, type EvaluateOptions, type Inputs } from './options.js';

export interface CalculatorOptions extends Omit<EvaluateOptions, 'previous'> {
  /** The previously saved values, by formula. */
  readonly previous?: Inputs;
}

/** An input that no visitor could have entered. */
export interface InputFault {
  readonly input: string;
  readonly message: string;
}

export interface LoadedCalculator {
  /** Everything that can be found without running the formulas. */
  readonly diagnostics: readonly Diagnostic[];
  /** The result of every formula. An input that is left out takes its sample. Never throws. */
  evaluate(inputs?: Inputs, options?: CalculatorOptions): Record<string, Result>;
  /** Holds inputs to their declared types, options, ranges and steps, as a server should before it trusts a price. */
  checkInputs(inputs: Inputs): InputFault[];
}

/** Reads a calculator from its files, by name: `calculator.json`, the formulas and the tables. */
export function loadCalculator(files: Readonly<Record<string, string | Uint8Array>>): LoadedCalculator {
  const calculator = new Calculator(
    Object.entries(files).map(([file, content]) => [
      file.replaceAll('\\', '/').replace(/^\.\//, ''),
      typeof content === 'string' ? content : decode(content).text,
    ]),
  );
  let diagnostics: Diagnostic[] | undefined;
  return {
    get diagnostics() {
      return (diagnostics ??= diagnosticsOf(calculator));
    },
    evaluate(inputs = {}, { previous = {}, ...options } = {}) {
      try {
        const { now, seed, limits } = readOptions(options);
        const saved = new Map(Object.entries(previous).map(([name, value]) => [name, fromHost(value, LIMITS)]));
        return Object.fromEntries(
          new Calculation(calculator, {
            inputs: readInputs(inputs, limits),
            previous: saved,
            now,
            seed,
            limits,
          }).results(),
        );
      } catch (thrown) {
        return Object.fromEntries([...calculator.formulaFiles.keys()].map((name) => [name, asErrorValue(thrown)]));
      }
    },
    checkInputs(inputs) {
      return [...readInputs(inputs)].flatMap(([input, given]) => {
        const declared = calculator.settings?.inputs.get(input);
        const message = declared
          ? faultOf(declared, given)
          : calculator.settings && `There is no input ${quoted(input)}.`;
        return message === undefined ? [] : [{ input, message }];
      });
    },
  };
}

function readInputs(inputs: Inputs, limits?: Limits): Map<string, Result> {
  const given = new Map<string, Result>();
  for (const name of Object.keys(inputs)) {
    const value = readInput(inputs, name, limits);
    if (value !== undefined) given.set(name, value);
  }
  return given;
}

function faultOf(input: Input, given: Result): string | undefined {
  try {
    if (isError(given)) return given.message;
    const entered = enter(input, given);
    const needed = input.type === 'choice' || (input.min !== undefined && input.type !== 'order-list');
    return entered === null && needed ? `${input.name} cannot be empty.` : outOfRange(input, entered);
  } catch (thrown) {
    return asErrorValue(thrown).message;
  }
}
