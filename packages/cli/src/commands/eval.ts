import {
  evaluateAsJson,
  evaluateAsText,
  filesBehind,
  formulaNameOf,
  type AnnotatedFormula,
  type Evaluated,
  type EvaluationJob,
  type ExplanationText,
  type ResultText,
  type RowsJob,
  type TextValues,
} from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { errorsIn, withPath } from '../diagnose.js';
import { hasUnreadable, ofText, open, type FileSet } from '../file-set.js';
import { givenBy, type GivenOptions } from '../given.js';
import { excerpt } from '../reports/excerpt.js';
import { stepsOf } from '../reports/steps.js';
import { CommandError, unlessRefused, type Status } from '../status.js';
import { err, out, padded, printableLines, printJson, widthOf } from '../terminal.js';

export interface EvalOptions extends GivenOptions, Pick<RowsJob, 'decimal' | 'dates' | 'key'> {
  readonly encoding?: string;
  readonly format: 'text' | 'json';
  readonly expression?: string;
  readonly dialect?: string;
  readonly steps?: boolean;
  readonly explain?: boolean;
}

export async function evaluate(path: string | undefined, options: EvalOptions): Promise<Status> {
  const stray = (['encoding', 'decimal', 'dates', 'key'] as const).find((flag) => options[flag] !== undefined);
  if (stray && options.rows === undefined)
    throw new CommandError(`--${stray} is about the file of --rows. How a table is read is stated in calculator.json.`);
  const fileSet = await fileSetOf(path, options);
  const { folder, only = [] } = fileSet;
  const [formula] = only.flatMap((file) => formulaNameOf(file) ?? []);
  const formulas = formula === undefined ? folder.formulaNames : [formula];
  if (formulas.length === 0) throw new CommandError(`There is no formula in ${path}.`);
  const files = formula === undefined ? folder.files : [...filesBehind(folder, formula), ...only];
  const given = givenBy(folder, options);

  if (options.rows !== undefined) {
    // These would fail every row alike.
    const errors = errorsIn(fileSet, files);
    for (const error of errors) err.line(`${excerpt(error, err.colours)}\n`);
    if (errors.length > 0) return hasUnreadable(fileSet, files) ? 2 : 1;
    const { streamRows } = await import('../rows/stream.js');
    const { rows, encoding, decimal, dates, key } = options;
    const format = options.format === 'json' ? 'json' : 'csv';
    return streamRows(folder, rows, encoding, { formulas, given, format, decimal, dates, key });
  }

  const detail = options.explain ? 'explanation' : options.steps ? 'steps' : undefined;
  const print = options.format === 'json' ? printAsJson : printAsText;
  const evaluated = print(fileSet, { formula, files, given, detail });
  if (hasUnreadable(fileSet, files)) return 2;
  return hasErrorInFiles(evaluated) || evaluated.errors.length > 0 ? 1 : 0;
}

async function fileSetOf(path: string | undefined, { expression, dialect, rows }: EvalOptions): Promise<FileSet> {
  if (path !== undefined && expression !== undefined) throw new CommandError('Give a path or -e, not both.');
  if (expression !== undefined) return ofText(expression, dialect, '<formula>');
  if (path === undefined)
    throw new CommandError(`Say what to evaluate: a file, a folder, - for standard input, or -e '1 + 2'.`);
  if (path === '-' && rows === '-')
    throw new CommandError('The formula and the rows cannot both come from standard input.');
  return open(path, dialect);
}

function hasErrorInFiles({ diagnostics }: Evaluated<unknown>): boolean {
  return diagnostics.some(({ diagnostic }) => diagnostic.severity === 'error');
}

function printAsJson(fileSet: FileSet, job: EvaluationJob): Evaluated<unknown> {
  const evaluated = evaluateAsJson(fileSet.folder, job);
  const { results, steps, explanations } = unlessRefused(evaluated.values);
  const diagnostics = evaluated.diagnostics.map((each) => withPath(fileSet, each).diagnostic);
  printJson({ results, diagnostics, steps, explanations });
  return evaluated;
}

function printAsText(fileSet: FileSet, job: EvaluationJob): Evaluated<unknown> {
  const evaluated = evaluateAsText(fileSet.folder, job);
  printDiagnostics(fileSet, evaluated);
  printValues(fileSet, unlessRefused(evaluated.values));
  return evaluated;
}

function printDiagnostics(fileSet: FileSet, evaluated: Evaluated<unknown>): void {
  const serious = evaluated.diagnostics.filter(
    ({ diagnostic: { severity } }) => severity === 'error' || severity === 'warning',
  );
  for (const each of serious) err.line(`${excerpt(withPath(fileSet, each), err.colours)}\n`);
  const unexplained = evaluated.errors.flatMap(({ message, missingInput }) => {
    if (missingInput !== undefined) return [`${missingInput} has no value. Give it one with --set ${missingInput}=…`];
    return hasErrorInFiles(evaluated) ? [] : [message];
  });
  for (const message of new Set(unexplained)) err.line(`${err.colours.red('error')}: ${printable(message)}`);
}

function printValues(fileSet: FileSet, values: TextValues): void {
  switch (values.kind) {
    case 'value':
      return out.line(values.isText ? printableLines(values.text) : values.text);
    case 'results':
      return printResults(values.results);
    case 'steps':
      return printSteps(fileSet, values.formulas);
    case 'explanation':
      return out.line(values.trees.map((tree) => tree.map(tinted).join('\n')).join('\n\n'));
  }
}

function tinted({ text, state }: ExplanationText): string {
  return state === 'no-value' ? out.colours.dim(text) : state === 'failed' ? out.colours.red(text) : text;
}

function printSteps({ pathOf }: FileSet, formulas: readonly AnnotatedFormula[]): void {
  formulas.forEach((formula, index) => {
    const heading = out.colours.bold(printable(pathOf(formula.file)));
    if (formulas.length > 1) out.line(index > 0 ? `\n${heading}` : heading);
    out.line(stepsOf(formula, out.colours).join('\n'));
  });
}

function printResults(results: readonly ResultText[]): void {
  const width = results.reduce((most, { name }) => Math.max(most, widthOf(printable(name))), 0);
  for (const { name, text, failed, label, formatted } of results) {
    const note = [label && printable(label), formatted].filter(Boolean).join(': ');
    const value = failed ? out.colours.red(text) : text;
    out.line(`${padded(printable(name), width)} = ${value}${note && out.colours.dim(`  (${note})`)}`);
  }
}
