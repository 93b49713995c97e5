import { formatFormula } from '@formulascript/language/format/format.js';
import { oneLine } from '@formulascript/language/format/publishing.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { printable } from '@formulascript/language/values/display.js';
import { diagnose, isErrorAt } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { rewrite } from '../rewrite.js';
import { complain, Refusal, worst, type Status } from '../status.js';
import { filesOf, type Subject } from '../subject.js';
import { counted, err, forOutput, out } from '../terminal.js';
import { walk } from '../walk.js';

export interface FormatOptions {
  readonly check?: boolean;
  readonly oneLine?: boolean;
  readonly width?: number;
  readonly dialect?: string;
}

interface Source {
  readonly subject: Subject;
  readonly file: string;
  readonly formula: Formula;
}

type Outcome = 'same' | 'changed' | 'printed' | 'broken' | 'failed';

export async function format(paths: readonly string[], options: FormatOptions): Promise<Status> {
  const { subjects, status } = await walk(paths, options.dialect);
  const sources = subjects.flatMap((subject) =>
    filesOf(subject).flatMap((file): Source[] => {
      const formula = subject.calculator.formulaIn(file);
      return formula ? [{ subject, file, formula }] : [];
    }),
  );
  const outcomes = sources.map((source): Outcome => {
    try {
      return formatOne(source, options, sources.length > 1);
    } catch (thrown) {
      complain(thrown);
      return 'failed';
    }
  });
  const count = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  if (count('same') > 0) out.line(`${counted(count('same'), 'file is', 'files are')} already formatted.`);
  const found = count('broken') + (options.check ? count('changed') : 0);
  return worst(status, count('failed') > 0 ? 2 : 0, found > 0 ? 1 : 0);
}

function formatOne({ subject, file, formula }: Source, options: FormatOptions, isOneOfMany: boolean): Outcome {
  const path = subject.pathOf(file);
  const fault = subject.calculator.whyUnreadable(file);
  if (fault) throw new Refusal(`${path}: ${fault}`);
  const isFilter = subject.path === undefined && !options.check && !options.oneLine;
  if (formula.syntax.broken) {
    for (const error of diagnose(subject, [file]).filter(isErrorAt)) err.line(`${excerpt(error, err.colours)}\n`);
    err.line(`${printable(path)} was left as it is, as it does not parse.`);
    // An editor that pipes its text through this would replace it with nothing.
    if (isFilter) process.stdout.write(forOutput(formula.text));
    return 'broken';
  }
  if (options.oneLine) {
    out.line((isOneOfMany ? `${printable(path)}: ` : '') + forOutput(oneLine(formula) ?? formula.text));
    return 'printed';
  }
  const text = formatFormula(formula, { width: options.width });
  if (isFilter) {
    process.stdout.write(forOutput(text));
    return 'printed';
  }
  if (text === formula.text) return 'same';
  if (!options.check) rewrite(path, formula.text, text);
  out.line(`${options.check ? 'Not formatted:' : 'Formatted'} ${printable(path)}`);
  return 'changed';
}
