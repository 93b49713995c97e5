/** What the importer made of a workbook, as the editor shows it. It loads nothing of the importer. */
import type { Imported, Remark } from '../../import/index.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { counted, printable } from '../../values/display.js';
import { REPORT_FILE, section, type NewCalculator } from './new-calculator.js';

export function fromWorkbook({ files, report }: Imported): NewCalculator {
  const { names, inputs, outputs, matched, different, skipped, notes } = report;
  const remarks = (list: readonly Remark[]): string[] =>
    list.map(({ cell, reason }) => printable(cell ? `${cell}: ${reason}` : reason));
  const named = (cells: readonly string[]): string[] => cells.map((cell) => printable(`${cell}: ${names[cell]}`));
  // What is said of the whole workbook, such as that it has macros, may bear on any result.
  const warnings = notes.filter(({ cell }) => !cell);
  const summary = [
    `${counted(matched, 'formula')} gave the value that the workbook saved.`,
    ...(skipped.length > 0 ? [`${counted(skipped.length, 'cell')} could not be imported.`] : []),
    ...(different.length > 0 ? [`${counted(different.length, 'cell')} did not match the workbook.`] : []),
    ...warnings.map(({ reason }) => reason),
    ...(notes.length > 0 ? [`The report has ${counted(notes.length, 'note')}.`] : []),
  ].join(' ');
  const lines = [
    summary,
    ...section('Not imported', remarks(skipped)),
    ...section('Not the same as in the workbook', remarks(different)),
    ...section('Notes', remarks(notes)),
    ...section('Inputs', named(inputs)),
    ...section('Outputs', named(outputs)),
  ];
  const results = outputs.map((cell) => `${names[cell]}.formula`).filter((file) => Object.hasOwn(files, file));
  const main = results.findLast((file) => /(^|_)total/.test(file)) ?? results.at(-1);
  return {
    files: { ...files, [REPORT_FILE]: `${lines.join('\n')}\n` },
    main: main ?? SETTINGS_FILE,
    report: REPORT_FILE,
    summary,
    needsAttention: skipped.length + different.length + warnings.length > 0,
  };
}
