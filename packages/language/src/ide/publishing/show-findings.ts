import { linesOf } from '../../calculator/diagnostics.js';
import type { Folder } from '../folder.js';
import { spanOfRange } from '../ranges.js';
import type { CheckResult } from './check.js';
import { inputsToReplay } from './replay.js';
import type { SpanFinding } from './standing.js';

/** Shows findings and advice among the diagnostics and in the preview. They must be of the files as they are. */
export function showFindings(folder: Folder, { findings, advice }: Omit<CheckResult, 'summary'>): void {
  const byFile = new Map<string, SpanFinding[]>();
  for (const finding of [...findings, ...advice]) {
    const { file, range, code, severity, message, formula, input } = finding;
    // Of two orders, the message leads with the one that costs less than it should, or so much more.
    const inputs = finding.higher ?? finding.inputs;
    const lines = linesOf(folder.calculator, file);
    const fixes = finding.fixes.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...spanOfRange(lines, edit.range), text: edit.newText })),
    }));
    const shown: SpanFinding = {
      ...spanOfRange(lines, range),
      ...{ code, severity, message, fixes, formula, input },
      inputs: inputs && inputsToReplay(folder, inputs),
      advice: advice.includes(finding) ? { code, formula, input } : undefined,
    };
    byFile.set(file, [...(byFile.get(file) ?? []), shown]);
  }
  folder.keepFindings(byFile);
}
