import { dialectNamed } from '../dialects/index.js';
import { toDiagnostic, type Diagnostic } from '../formula/diagnostic.js';
import { Formula } from '../formula/formula.js';
import { asErrorValue } from '../values/error.js';
import type { Result } from '../values/value.js';
import { readInput, readOptions, type EvaluateOptions, type Inputs } from './options.js';

export interface CompileOptions {
  readonly dialect?: 'formulascript' | 'ragic' | 'ragic-text';
}

export interface CompiledFormula {
  /** Everything that can be found without running the formula. */
  readonly diagnostics: readonly Diagnostic[];
  /** Never throws: a failure is an error value. */
  evaluate(inputs?: Inputs, options?: EvaluateOptions): Result;
}

/** Prepares a formula to be checked and evaluated. Only a wrong `dialect` makes it throw. */
export function compile(source: string, options: CompileOptions = {}): CompiledFormula {
  const dialect = dialectNamed(options.dialect ?? 'formulascript');
  if (!dialect) throw new TypeError(`There is no dialect "${options.dialect}".`);
  const formula = Formula.of(source, dialect);
  let diagnostics: Diagnostic[] | undefined;
  return {
    get diagnostics() {
      return (diagnostics ??= formula.problems().map((problem) => toDiagnostic(problem, formula.lines)));
    },
    evaluate(inputs = {}, evaluateOptions) {
      try {
        const settings = evaluateOptions && readOptions(evaluateOptions);
        return formula.evaluate({ ...settings, read: (name) => readInput(inputs, name, settings?.limits) }).result;
      } catch (thrown) {
        return asErrorValue(thrown);
      }
    },
  };
}
