import { arrayDiagnostics } from '../calculator/lookups/report.js';
import { toDiagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { dialectNamed } from '../dialects/index.js';
import { readField } from '../form/fields.js';
import { readCells } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import { Formula } from '../formula/formula.js';
import type { Environment } from '../values/context.js';
import { asErrorValue } from '../values/error.js';
import type { Limits } from '../values/limits.js';
import { isArray, type Result } from '../values/value.js';
import { readForm, type DeclaredForm, type InputDeclaration } from './form.js';
import { readInput, readOptions, type EvaluateOptions, type Inputs } from './options.js';

export interface CompileOptions {
  readonly dialect?: 'formulascript' | 'ragic' | 'ragic-text';
  /** The inputs that the formula may use. With this, any other name is an error. */
  readonly inputs?: Readonly<Record<string, InputDeclaration>>;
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
  const form = options.inputs && readForm(options.inputs);
  const formula = Formula.of(source, dialect, form?.surroundings);
  let diagnostics: Diagnostic[] | undefined;
  return {
    get diagnostics() {
      return (diagnostics ??= formula
        .diagnostics(undefined, [...(form?.diagnostics ?? []), ...arrayDiagnostics(formula)])
        .map((diagnostic) => toDiagnostic(diagnostic, formula.lines)));
    },
    evaluate(inputs = {}, evaluateOptions) {
      try {
        const settings = evaluateOptions && readOptions(evaluateOptions);
        const read: Environment['read'] = (name) => readName(form, inputs, name, dialect.fields, settings?.limits);
        return formula.evaluate(settings ? { ...settings, read } : { read }).result;
      } catch (thrown) {
        return asErrorValue(thrown);
      }
    },
  };
}

function readName(
  form: DeclaredForm | undefined,
  inputs: Inputs,
  name: string,
  reading: FieldReading,
  limits: Limits | undefined,
): Result | undefined {
  if (!form) return readInput(inputs, name, limits);
  const field = form.fields.get(name);
  const given = field && readInput(inputs, field.input.name, limits);
  if (!field || (given === undefined && field.input.sample === undefined)) return undefined;
  const isColumn = reading.columns && isArray(given) && field.input.type !== 'multi-choice';
  return isColumn ? readCells(given, (cell) => readField(field, cell, reading)) : readField(field, given, reading);
}
