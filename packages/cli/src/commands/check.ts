import { Calculation } from '@formulascript/language/calculator/calculation.js';
import { fixAll } from '@formulascript/language/formula/fix-all.js';
import { printable } from '@formulascript/language/values/display.js';
import { diagnose, type Located } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { annotation } from '../reports/github.js';
import { sarif } from '../reports/sarif.js';
import { rewrite } from '../rewrite.js';
import { complain, Refusal, worst, type Status } from '../status.js';
import { filesOf, hasUnreadable, STANDARD_INPUT, type Subject } from '../subject.js';
import { counted, err, out, printJson } from '../terminal.js';
import { walk } from '../walk.js';

export interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly dialect?: string;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<Status> {
  if (options.fix && paths.includes(STANDARD_INPUT)) throw new Refusal('--fix rewrites files, so it cannot take "-".');
  const { subjects, status } = await walk(paths, options.dialect);
  const fixing = options.fix ? subjects.map(fix).reduce((a, b) => worst(a, b), 0) : 0;
  const found = subjects.flatMap((subject) => diagnose(subject, filesOf(subject), new Calculation(subject.calculator)));

  if (options.format === 'json') printJson({ diagnostics: found.map(({ diagnostic }) => diagnostic) });
  else if (options.format === 'sarif') printJson(sarif(found));
  else if (options.format === 'github') for (const each of found) out.line(annotation(each));
  else if (subjects.length > 0) printText(found, subjects.flatMap(filesOf).length);

  const unreadable = subjects.some((subject) => hasUnreadable(subject, filesOf(subject)));
  const failing = countOf(found, 'error') + (options.strict ? countOf(found, 'warning') : 0);
  return worst(status, fixing, unreadable ? 2 : 0, failing > 0 ? 1 : 0);
}

function fix(subject: Subject): Status {
  const { calculator, pathOf } = subject;
  const fixed = new Map<string, string>();
  let status: Status = 0;
  for (const file of filesOf(subject)) {
    const formula = calculator.formulaIn(file);
    const text = formula && fixAll(formula);
    if (!formula || text === undefined || text === formula.text) continue;
    try {
      rewrite(pathOf(file), formula.text, text);
      fixed.set(file, text);
      err.line(`Fixed ${printable(pathOf(file))}`);
    } catch (thrown) {
      status = complain(thrown);
    }
  }
  calculator.update(fixed);
  return status;
}

function countOf(found: readonly Located[], ...severities: string[]): number {
  return found.filter(({ diagnostic }) => severities.includes(diagnostic.severity)).length;
}

function printText(found: readonly Located[], files: number): void {
  for (const each of found) out.line(`${excerpt(each, out.colours)}\n`);
  const counts = {
    error: countOf(found, 'error'),
    warning: countOf(found, 'warning'),
    note: countOf(found, 'info', 'hint'),
  };
  const parts = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? [counted(count, word)] : []));
  out.line(`${parts.join(', ') || out.colours.green('No problems')} in ${counted(files, 'file')}.`);
}
