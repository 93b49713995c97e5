import { readWorkbook, type Remark, type Report } from '@formulascript/language/import';
import { printable } from '@formulascript/language/text';
import { readFileSync, statSync } from 'node:fs';
import { refuseTaken, typedPath, writeNewFiles } from '../new-files.js';
import { attempt, CommandError, unlessRefused, type Status } from '../status.js';
import { counted, out, printJson } from '../terminal.js';

export interface ImportOptions {
  readonly input?: readonly string[];
  readonly output?: readonly string[];
  readonly format: 'text' | 'json';
}

const MOST_BYTES = 64 * 1024 * 1024;
const MOST_CELLS_NAMED = 6;

/** Cells with one reason share a line. */
function printRemarks(title: string, remarks: readonly Remark[]): void {
  if (remarks.length === 0) return;
  const byReason = new Map<string, string[]>();
  for (const { cell, reason } of remarks)
    byReason
      .set(reason, byReason.get(reason) ?? [])
      .get(reason)
      ?.push(cell);
  out.line(`\n${title}`);
  for (const [reason, cells] of byReason) {
    const more = cells.length > MOST_CELLS_NAMED ? ` and ${cells.length - MOST_CELLS_NAMED} more` : '';
    const named = cells.slice(0, MOST_CELLS_NAMED).join(', ') + more;
    out.line(`  ${printable(named ? `${named}: ${reason}` : reason)}`);
  }
}

function printReport(report: Report, files: number, folder: string): void {
  const { names, matched, different, skipped } = report;
  for (const [title, cells] of [
    ['Inputs', report.inputs],
    ['Outputs', report.outputs],
  ] as const) {
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
    out.line(cells.length > 0 ? title : `${title}: none`);
    for (const cell of cells) out.line(`  ${printable(cell.padEnd(width))}  ${names[cell]}`);
  }
  printRemarks('Notes', report.notes);
  printRemarks(out.colours.red('Not imported'), skipped);
  printRemarks(out.colours.red('Not the same as in the workbook'), different);
  const faults =
    different.length + skipped.length > 0 ? `, ${different.length} different, ${skipped.length} not imported` : '';
  out.line(
    `\nWrote ${counted(files, 'file')} to ${printable(folder)}. ${counted(matched, 'formula')} matched the saved values${faults}.`,
  );
  out.line(`\nTry:\n  formulascript eval ${typedPath(folder)}\n  formulascript verify ${typedPath(folder)}`);
}

export async function importWorkbook(path: string, folder: string, options: ImportOptions): Promise<Status> {
  const status = attempt('read', path, () => statSync(path));
  if (!status.isFile()) throw new CommandError(`Cannot read ${path}: it is not a file.`);
  if (status.size > MOST_BYTES) throw new CommandError(`${path} is past the limit of 64 MB.`);
  // Another calculator's formulas would become part of this one.
  refuseTaken(folder, (file) => /^calculator\.json$|\.(formula|ragic|ragic-text)$/.test(file));
  const workbook = await readWorkbook(attempt('read', path, () => readFileSync(path)));
  if ('reason' in workbook) throw new CommandError(`Cannot import ${path}. ${workbook.reason}`);
  const { files, report } = unlessRefused(workbook.convert({ inputs: options.input, outputs: options.output }));
  writeNewFiles(folder, files);
  if (options.format === 'json') printJson(report);
  else printReport(report, Object.keys(files).length, folder);
  return report.different.length + report.skipped.length > 0 ? 1 : 0;
}
