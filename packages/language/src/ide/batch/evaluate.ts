import { Calculation } from '../../calculator/calculation.js';
import { reachable } from '../../calculator/graph.js';
import { unusedFormula, unusedInput } from '../../calculator/unused.js';
import type { Formula } from '../../formula/formula.js';
import type { Refusal } from '../../settings/edit.js';
import { formatted } from '../../settings/output-format.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { displayRows } from '../../values/display.js';
import { toJson, type JsonValue } from '../../values/json.js';
import { isError, type Result } from '../../values/value.js';
import type { Folder } from '../folder.js';
import { exact } from '../scenarios/working.js';
import { diagnose, type QuotedDiagnostic } from './diagnose.js';
import {
  explanationAsJson,
  explanationAsText,
  finalResults,
  type ExplanationJson,
  type ExplanationText,
} from './explanation.js';
import { situationFrom, type Given } from './given.js';
import { tooLongToPrint } from './output-limit.js';
import { annotated, statementValues, type AnnotatedFormula, type StatementValue } from './steps.js';

export interface EvaluationJob {
  /** Without one, every formula is evaluated. */
  readonly formula?: string;
  /** The files whose diagnostics are wanted. */
  readonly files: readonly string[];
  readonly given: Given;
  readonly detail?: 'steps' | 'explanation';
}

export interface Evaluated<Values> {
  readonly diagnostics: readonly QuotedDiagnostic[];
  /** Of the results that are errors. */
  readonly errors: readonly { readonly message: string; readonly missingInput?: string }[];
  readonly values: Values | Refusal;
}

/** Each by formula. */
export interface JsonValues {
  readonly results: Readonly<Record<string, JsonValue>>;
  readonly steps?: Readonly<Record<string, readonly StatementValue[]>>;
  readonly explanations?: Readonly<Record<string, readonly ExplanationJson[]>>;
}

export interface ResultText {
  readonly name: string;
  /** As a formula would write it. */
  readonly text: string;
  readonly failed: boolean;
  /** Its output's label, and the value in its output's format. */
  readonly label?: string;
  readonly formatted?: string;
}

export type TextValues =
  /** Of the one formula that was asked for. A text has no quotes, and is not yet safe to show. */
  | { readonly kind: 'value'; readonly text: string; readonly isText: boolean }
  | { readonly kind: 'results'; readonly results: readonly ResultText[] }
  | { readonly kind: 'steps'; readonly formulas: readonly AnnotatedFormula[] }
  | { readonly kind: 'explanation'; readonly trees: readonly (readonly ExplanationText[])[] };

type Results = ReadonlyMap<string, Result>;

export function evaluateAsJson(folder: Folder, job: EvaluationJob): Evaluated<JsonValues> {
  return evaluated(folder, job, (calculation, results) => {
    const byName = <T>(formulas: Formula[], of: (calculation: Calculation, formula: Formula) => T): Record<string, T> =>
      Object.fromEntries(formulas.map((formula) => [formula.name, of(calculation, formula)]));
    const stepped = job.detail === 'steps' ? formulasNamed(calculation, [...results.keys()]) : undefined;
    const steps = stepped?.flatMap((formula) => calculation.evaluationOf(formula).values) ?? [];
    return (
      tooLongToPrint([...results.values(), ...steps]) ?? {
        results: Object.fromEntries([...results].map(([name, result]) => [name, toJson(result)])),
        steps: stepped && byName(stepped, statementValues),
        explanations: job.detail === 'explanation' ? byName(explained(calculation, job), explanationAsJson) : undefined,
      }
    );
  });
}

const ROWS_LENGTH = 10_000;

export function evaluateAsText(folder: Folder, job: EvaluationJob): Evaluated<TextValues> {
  return evaluated<TextValues>(folder, job, (calculation, results) => {
    const { graph, settings } = folder.calculator;
    if (job.detail === 'explanation')
      return {
        kind: job.detail,
        trees: explained(calculation, job).map((each) => explanationAsText(calculation, each)),
      };
    if (job.detail === 'steps') {
      const formulas = formulasNamed(calculation, job.formula === undefined ? graph.order : [job.formula]);
      return { kind: job.detail, formulas: formulas.map((each) => annotated(calculation, each)) };
    }
    const refusal = tooLongToPrint([...results.values()]);
    if (refusal) return refusal;
    if (job.formula !== undefined) {
      const result = results.get(job.formula) as Result;
      const isText = typeof result === 'string';
      return { kind: 'value', text: isText ? result : exact(result), isText };
    }
    const texts = [...results].map(([name, result]): ResultText => {
      const output = settings?.outputs.get(name);
      const rows = calculation.rowResultsOf(name);
      return {
        name,
        text: rows ? displayRows(rows, ROWS_LENGTH) : exact(result),
        failed: isError(result),
        label: output?.label,
        formatted: formatted(result, output),
      };
    });
    return { kind: 'results', results: texts };
  });
}

/** A formula's file, and those whose errors could change its value. */
export function filesBehind({ calculator }: Folder, name: string): string[] {
  const used = reachable([name], (each) => calculator.graph.uses.get(each));
  const formulas = [...used].flatMap((each) => calculator.formulaFiles.get(each) ?? []);
  return [...(calculator.settings ? [SETTINGS_FILE] : []), ...calculator.tableFiles, ...formulas];
}

function evaluated<Values>(
  { calculator, formulaNames }: Folder,
  { formula, files, given }: EvaluationJob,
  valuesOf: (calculation: Calculation, results: Results) => Values | Refusal,
): Evaluated<Values> {
  const calculation = new Calculation(calculator, situationFrom(calculator, given));
  const names = formula === undefined ? formulaNames : [formula];
  const results = new Map(names.map((name) => [name, calculation.resultOf(name) as Result]));
  return {
    diagnostics: diagnose(calculator, files, calculation).filter(
      (each) => !isAboutGivenInput(each, calculation) && !UNUSED.includes(each.diagnostic.code),
    ),
    errors: [...results.values()].filter(isError).map(({ message, missingInput }) => ({ message, missingInput })),
    values: valuesOf(calculation, results),
  };
}

/** They say nothing of the values that were asked for, so they are left to `check`. */
const UNUSED = [unusedInput.code, unusedFormula.code];

/** A lone formula's free name is no news once it has been given a value. */
function isAboutGivenInput(
  { diagnostic: { code, range }, line }: QuotedDiagnostic,
  { situation }: Calculation,
): boolean {
  const name = line.slice(range.start.character, range.end.character).normalize();
  return code === 'undeclared-input' && situation.inputs?.has(name) === true;
}

function formulasNamed({ calculator }: Calculation, names: readonly string[]): Formula[] {
  return names.flatMap((name) => calculator.formula(name) ?? []);
}

function explained(calculation: Calculation, { formula }: EvaluationJob): Formula[] {
  return formulasNamed(calculation, formula === undefined ? finalResults(calculation.calculator) : [formula]);
}
