import { quoteFinding, verifyingFolder } from '@formulascript/language/batch';
import { errorsIn, withPath } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { annotation } from '../reports/github.js';
import { openCalculator, printVerdicts, searched, setFlags } from '../search.js';
import type { Status } from '../status.js';
import { counted, out, printJson } from '../terminal.js';

export interface VerifyOptions {
  readonly format: 'text' | 'json' | 'github';
  readonly seconds?: number;
}

export function verify(folder: string, { format, seconds }: VerifyOptions): Status {
  const fileSet = openCalculator(folder);
  const errors = errorsIn(fileSet);
  const { findings, verdicts, unknown } = searched(seconds, (options) => verifyingFolder(fileSet.folder, options));
  const shown = findings.map((finding) => withPath(fileSet, quoteFinding(fileSet.folder, finding)));

  if (format === 'json') {
    const [found, diagnostics] = [shown, errors].map((list) => list.map(({ diagnostic }) => diagnostic));
    printJson({ findings: found, verdicts, unknown, diagnostics });
  } else if (format === 'github') {
    for (const each of [...errors, ...shown]) out.line(annotation(each));
  } else {
    for (const each of errors) out.line(`${excerpt(each, out.colours)}\n`);
    shown.forEach((each, index) => {
      const { inputs, higher = inputs } = findings[index] ?? {};
      const flags = higher && setFlags(higher);
      out.line(`${excerpt(each, out.colours)}${flags ? `\n  ${out.colours.dim('to see it: eval')} ${flags}` : ''}\n`);
    });
    printVerdicts(verdicts, unknown);
    out.line(`\n${findings.length > 0 ? counted(findings.length, 'finding') : 'No findings'}.`);
  }
  return findings.length + errors.length > 0 ? 1 : 0;
}
