import { Calculation } from '../calculator/calculation.js';
import { Calculator } from '../calculator/calculator.js';
import { diagnosticsOf } from '../calculator/diagnostics.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { decode } from '../files/decode.js';
import { enter, outOfRange, type Input } from '../form/input.js';
import { rowsError, type SubtableRow } from '../form/subtables.js';
import { quoted } from '../values/display.js';
import { asErrorValue, fail } from '../values/error.js';
import { fromHost } from '../values/host.js';
import { LIMITS, type Limits } from '../values/limits.js';
import { isArray, isError, type Result, type Value } from '../values/value.js';
import { readInput, readOptions, type EvaluateOptions, type Inputs } from './options.js';

export interface CalculatorOptions extends Omit<EvaluateOptions, 'previous'> {
  /** The previously saved values, by formula. */
  readonly previous?: Inputs;
  /** By subtable, the rows that replace its samples. A column can also be given among the inputs, as an array. */
  readonly rows?: Readonly<Record<string, readonly Inputs[]>>;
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

/** The files of a calculator, by name: `calculator.json`, the formulas and the tables. */
export type CalculatorFiles = Readonly<Record<string, string | Uint8Array>>;

export function calculatorOf(files: CalculatorFiles): Calculator {
  return new Calculator(
    Object.entries(files).map(([file, content]) => [
      file.replaceAll('\\', '/').replace(/^\.\//, ''),
      typeof content === 'string' ? content : decode(content).text,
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
    evaluate(inputs = {}, { previous = {}, rows = {}, ...options } = {}) {
      try {
        const { now, seed, limits } = readOptions(options);
        return Object.fromEntries(
          new Calculation(calculator, {
            inputs: readInputs(inputs, limits),
            previous: readValues(previous),
            rows: new Map(Object.entries(rows).map(([name, list]) => [name, readRows(calculator, name, list)])),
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
        const column = calculator.subtableOf(input)?.columns.get(input)?.input;
        const declared = calculator.settings?.inputs.get(input) ?? column;
        const message = declared
          ? (column && isArray(given) ? given : [given]).map((each) => inputError(declared, each)).find(Boolean)
          : calculator.settings && `There is no input ${quoted(input)}.`;
        return message === undefined ? [] : [{ input, message }];
      });
    },
  };
}

function readValues(values: Inputs): Map<string, Value> {
  return new Map(Object.entries(values).map(([name, value]) => [name, fromHost(value, LIMITS)]));
}

/** A mistyped name is refused, as the sample rows would otherwise be priced in the place of the real ones. */
function readRows(calculator: Calculator, name: string, list: readonly Inputs[]): SubtableRow[] {
  const subtable = calculator.settings?.subtables.get(name) ?? fail('#NAME?', `There is no subtable ${quoted(name)}.`);
  const rows = list.map(readValues);
  const error = rowsError(subtable, rows);
  return error ? fail('#VALUE!', error) : rows;
}

function readInputs(inputs: Inputs, limits?: Limits): Map<string, Result> {
  const given = new Map<string, Result>();
  for (const name of Object.keys(inputs)) {
    const value = readInput(inputs, name, limits);
    if (value !== undefined) given.set(name, value);
  }
  return given;
}

function inputError(input: Input, given: Result): string | undefined {
  try {
    if (isError(given)) return given.message;
    const entered = enter(input, given);
    const needed = input.type === 'choice' || (input.min !== undefined && input.type !== 'order-list');
    return entered === null && needed ? `${input.name} cannot be empty.` : outOfRange(input, entered);
  } catch (thrown) {
    return asErrorValue(thrown).message;
  }
}
