import { Calculation } from '@formulascript/language/calculator/calculation.js';
import { reachable } from '@formulascript/language/calculator/graph.js';
import { formatted } from '@formulascript/language/settings/output-format.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { printable } from '@formulascript/language/values/display.js';
import { toJson } from '@formulascript/language/values/json.js';
import { isError, type Result } from '@formulascript/language/values/value.js';
import { diagnose, isErrorAt, type Located } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { explanationAsJson, explanationOf, finalResults } from '../reports/explanation.js';
import { stepsAsJson, stepsOf, stepValues } from '../reports/steps.js';
import { assertPrintable, exact } from '../reports/value.js';
import { situationFrom, type SituationOptions } from '../situation.js';
import { Refusal, type Status } from '../status.js';
import { hasUnreadable, ofText, open, type Subject } from '../subject.js';
import { err, out, padded, printableLines, printJson, widthOf } from '../terminal.js';

export interface EvalOptions extends SituationOptions {
  readonly format: 'text' | 'json';
  readonly expression?: string;
  readonly dialect?: string;
  readonly steps?: boolean;
  readonly explain?: boolean;
  readonly rows?: string;
}

export async function evaluate(path: string | undefined, options: EvalOptions): Promise<Status> {
  const subject = await subjectOf(path, options);
  const { calculator } = subject;
  const alone = subject.only?.flatMap((file) => calculator.formulaIn(file)?.name ?? [])[0];
  const names = alone === undefined ? [...calculator.formulaFiles.keys()] : [alone];
  if (names.length === 0) throw new Refusal(`There is no formula in ${path}.`);
  const files = alone === undefined ? calculator.files : filesBehind(subject, alone);
  const situation = situationFrom(calculator, options);

  if (options.rows !== undefined) {
    // These would fail every row alike.
    const errors = diagnose(subject, files).filter(isErrorAt);
    for (const error of errors) err.line(`${excerpt(error, err.colours)}\n`);
    if (errors.length > 0) return hasUnreadable(subject, files) ? 2 : 1;
    const { streamRows } = await import('../rows/stream.js');
    return streamRows({
      calculator,
      formulas: names,
      situation,
      path: options.rows,
      asJson: options.format === 'json',
    });
  }

  const calculation = new Calculation(calculator, situation);
  const results = new Map(names.map((name) => [name, calculation.resultOf(name) as Result]));
  const found = diagnose(subject, files, calculation).filter((each) => !isAboutGivenInput(each, calculation));
  const explained = options.explain && (alone === undefined ? finalResults(calculator) : names);
  if (options.format === 'json') {
    const steps = options.steps ? names.flatMap((name) => stepValues(calculation, name)) : [];
    assertPrintable([...results.values(), ...steps]);
    printJson({
      results: Object.fromEntries([...results].map(([name, result]) => [name, toJson(result)])),
      diagnostics: found.map(({ diagnostic }) => diagnostic),
      steps: options.steps && Object.fromEntries(names.map((name) => [name, stepsAsJson(calculation, name)])),
      explanations:
        explained && Object.fromEntries(explained.map((name) => [name, explanationAsJson(calculation, name)])),
    });
  } else {
    printFaults(found, results);
    if (!explained && !options.steps) assertPrintable(results.values());
    if (explained) out.line(explained.map((name) => explanationOf(calculation, name, out.colours)).join('\n\n'));
    else if (options.steps) printSteps(subject, calculation, alone === undefined ? calculator.graph.order : names);
    else if (alone !== undefined) out.line(bare(results.get(alone) as Result));
    else printResults(subject, results);
  }
  if (hasUnreadable(subject, files)) return 2;
  return found.some(isErrorAt) || [...results.values()].some(isError) ? 1 : 0;
}

async function subjectOf(path: string | undefined, { expression, dialect, rows }: EvalOptions): Promise<Subject> {
  if (path !== undefined && expression !== undefined) throw new Refusal('Give a path or -e, not both.');
  if (expression !== undefined) return ofText(expression, dialect, '<formula>');
  if (path === undefined)
    throw new Refusal(`Say what to evaluate: a file, a folder, - for standard input, or -e '1 + 2'.`);
  if (path === '-' && rows === '-') throw new Refusal('The formula and the rows cannot both come from standard input.');
  return open(path, dialect);
}

/** A formula's file, and those whose mistakes could change its value. */
function filesBehind({ calculator, only = [] }: Subject, name: string): string[] {
  const used = reachable([name], (each) => calculator.graph.uses.get(each));
  const formulas = [...used].flatMap((each) => calculator.formulaFiles.get(each) ?? []);
  return [
    ...new Set([...(calculator.settings ? [SETTINGS_FILE] : []), ...calculator.tableFiles, ...formulas, ...only]),
  ];
}

/** A lone formula's free name is no news once `--set` has given it a value. */
function isAboutGivenInput({ diagnostic: { code, range }, line }: Located, { situation }: Calculation): boolean {
  const name = line.slice(range.start.character, range.end.character).normalize();
  return code === 'undeclared-input' && situation.inputs?.has(name) === true;
}

function printFaults(found: readonly Located[], results: ReadonlyMap<string, Result>): void {
  const shown = found.filter(({ diagnostic: { severity } }) => severity === 'error' || severity === 'warning');
  for (const each of shown) err.line(`${excerpt(each, err.colours)}\n`);
  const unexplained = [...results.values()].filter(isError).flatMap(({ message, missingInput }) => {
    if (missingInput !== undefined) return [`${missingInput} has no value. Give it one with --set ${missingInput}=…`];
    return found.some(isErrorAt) ? [] : [message];
  });
  for (const message of new Set(unexplained)) err.line(`${err.colours.red('error')}: ${printable(message)}`);
}

/** One value, as a script would want it: no quotes and no grouping. */
function bare(result: Result): string {
  return typeof result === 'string' ? printableLines(result) : exact(result);
}

function printSteps({ calculator, pathOf }: Subject, calculation: Calculation, names: readonly string[]): void {
  names.forEach((name, index) => {
    const heading = out.colours.bold(printable(pathOf(calculator.formulaFiles.get(name) ?? name)));
    if (names.length > 1) out.line(index > 0 ? `\n${heading}` : heading);
    out.line(stepsOf(calculation, name, out.colours).join('\n'));
  });
}

function printResults({ calculator }: Subject, results: ReadonlyMap<string, Result>): void {
  const width = [...results.keys()].reduce((most, name) => Math.max(most, widthOf(printable(name))), 0);
  for (const [name, result] of results) {
    const output = calculator.settings?.outputs.get(name);
    const note = [output?.label && printable(output.label), formatted(result, output)].filter(Boolean).join(': ');
    const value = isError(result) ? out.colours.red(result.code) : exact(result);
    out.line(`${padded(printable(name), width)} = ${value}${note && out.colours.dim(`  (${note})`)}`);
  }
}
