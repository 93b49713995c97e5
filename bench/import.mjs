// How long importing a workbook takes, against only reading it with the library that the importer reads it with.
import { convertBinary } from '@borgar/xlsx-convert';
import { readWorkbook } from '../dist/import.js';
import { WORKBOOKS } from './import-workbooks.mjs';
import { interleaved, timed } from './tools/measure.mjs';
import { atMost, printTable, times } from './tools/report.mjs';

const FORMULAS = 10_000;

export default async function measure({ quick }) {
  const rows = [];
  for (const [name, make] of Object.entries(WORKBOOKS)) {
    const bytes = await make();
    const importing = async () => {
      const { report } = (await readWorkbook(bytes)).convert();
      if (report.matched !== FORMULAS) throw new Error(`${name}: only ${report.matched} formulas matched.`);
    };
    const reading = () => convertBinary(bytes.buffer, 'book.xlsx', { cellFormulas: true });
    const contenders = { reading: () => timed(reading), importing: () => timed(importing) };
    const taken = await interleaved(contenders, { rounds: quick ? 1 : 5 });
    const most = 3 * taken.reading + 1000;
    rows.push([
      name,
      taken.reading,
      taken.importing,
      times(taken.importing / taken.reading),
      ...atMost(taken.importing, most, ' ms'),
    ]);
  }
  printTable(
    'Importing 10,000 formulas',
    ['Workbook', 'Reading, ms', 'Importing, ms', 'To reading', 'Target', 'Met'],
    rows,
  );
}
