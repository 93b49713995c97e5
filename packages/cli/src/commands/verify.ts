import {
  formulaNameOf,
  inputsToReplay,
  intendedJson,
  quoteFinding,
  SETTINGS_FILE,
  verifyingFolder,
  type Finding,
  type Verification,
} from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { errorsIn, withPath, type ShownDiagnostic } from '../diagnose.js';
import type { FileSet } from '../file-set.js';
import { excerpt } from '../reports/excerpt.js';
import { annotation } from '../reports/github.js';
import { evalCommand, openCalculator, printVerdicts, searched } from '../search.js';
import type { Status } from '../status.js';
import { counted, out, printCommand, printJson } from '../terminal.js';

export interface VerifyOptions {
  readonly format: 'text' | 'json' | 'github';
  readonly seconds?: number;
  readonly strict?: boolean;
}

export function verify(folder: string, { format, seconds, strict = false }: VerifyOptions): Status {
  const fileSet = openCalculator(folder);
  const errors = errorsIn(fileSet);
  const verification = searched(seconds, (options) => verifyingFolder(fileSet.folder, options));
  const { findings, advice, verdicts, proved, unknown, unchecked } = verification;

  if (format === 'json') {
    const [found, advised, diagnostics] = [shown(fileSet, findings), shown(fileSet, advice), errors].map((list) =>
      list.map(({ diagnostic }) => diagnostic),
    );
    printJson({ findings: found, advice: advised, verdicts, proved, unknown, unchecked, diagnostics });
  } else if (format === 'github') {
    const searchedOut = shown(fileSet, [...findings, ...advice.map(asAdvice)]);
    for (const each of [...errors, ...searchedOut, ...(strict ? unsettled(fileSet, unknown) : [])])
      printCommand(annotation(each));
  } else printText(fileSet, folder, errors, verification);

  const open = advice.filter(({ severity }) => severity !== 'info').length + Object.keys(unknown).length;
  return findings.length + errors.length > 0 || (strict && open > 0) ? 1 : 0;
}

const shown = (fileSet: FileSet, findings: readonly Finding[]): ShownDiagnostic[] =>
  findings.map((finding) => withPath(fileSet, quoteFinding(fileSet.folder, finding)));

const asAdvice = (advice: Finding): Finding => ({ ...advice, message: `Advice: ${advice.message}` });

/** Each unknown verdict, at the start of its formula, so that a step that fails on one says why. */
function unsettled(fileSet: FileSet, unknown: Verification['unknown']): ShownDiagnostic[] {
  const start = { line: 0, character: 0 };
  const doubts = new Map<string | undefined, { message: string }>(Object.entries(unknown));
  return fileSet.folder.files.flatMap((file) => {
    const message = doubts.get(formulaNameOf(file))?.message;
    if (message === undefined) return [];
    const range = { start, end: start };
    const diagnostic = { code: 'unknown', severity: 'warning', message, range, fixes: [] } as const;
    return withPath(fileSet, { file, line: '', diagnostic });
  });
}

function printText(
  fileSet: FileSet,
  path: string,
  errors: readonly ShownDiagnostic[],
  verification: Verification,
): void {
  const { findings, advice, verdicts, proved, unknown, unchecked } = verification;
  const { dim } = out.colours;
  const print = (finding: Finding, isAdvice: boolean): void => {
    const { code, inputs, higher = inputs } = finding;
    out.line(excerpt(withPath(fileSet, quoteFinding(fileSet.folder, finding)), out.colours));
    const flag = code === 'float-drift' ? ' --floats' : '';
    if (higher) out.line(`  ${dim('to see it:')} ${evalCommand(path, inputsToReplay(fileSet.folder, higher))}${flag}`);
    if (isAdvice && fileSet.folder.hasSettings)
      out.line(`  ${dim('if you mean it:')} add ${printable(intendedJson(finding))} to "intended" in ${SETTINGS_FILE}`);
    out.line();
  };
  for (const each of errors) out.line(`${excerpt(each, out.colours)}\n`);
  for (const each of findings) print(each, false);
  for (const each of advice) print(asAdvice(each), true);
  printVerdicts(verdicts, unknown, proved);
  if (unchecked.length > 0) out.line(['\nNot checked:', ...unchecked.map((each) => `  ${printable(each)}`)].join('\n'));
  out.line(`\n${conclusion(verification, errors.length)}`);
}

function conclusion({ findings, advice, unknown }: Verification, errors: number): string {
  const unproved = Object.keys(unknown).length;
  const open = [
    errors > 0 && `${counted(errors, 'error')} in the files`,
    advice.length > 0 && `${counted(advice.length, 'piece')} of advice`,
    unproved > 0 && counted(unproved, 'formula that is not proved', 'formulas that are not proved'),
  ].filter((each) => each !== false);
  const list = new Intl.ListFormat('en-GB');
  if (findings.length > 0) return `${list.format([counted(findings.length, 'finding'), ...open])}.`;
  return open.length > 0 ? `No findings, but ${list.format(open)}.` : 'No findings.';
}
