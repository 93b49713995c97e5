import { ZipArchive } from '@borgar/zip';
import assert from 'node:assert/strict';
import { readWorkbook } from '../../packages/language/src/import/index.js';
import { imported, opened } from './trial.js';
import { block, partsOf, xlsx, zipped } from './xlsx.mjs';

const brief = (remarks) => remarks.map(({ cell, reason }) => `${cell} ${reason}`);

describe('what an import says of itself', () => {
  const S = block('A1', [
    [2, ['=OFFSET(A1,0,0)', 2], ['=IFERROR(B1*2,0)', 4]],
    [
      ['=B2+1', 0],
      ['=A2+1', 0],
    ],
    [['=A1*3', 7], ['=A1+1', 3], ['=MyMacro(A1)', 1], ['=A1-1']],
  ]);

  it('lists by cell what was not translated, and what differs', async () => {
    const { report } = await imported({ S });
    assert.deepEqual(
      brief(report.skipped).map((line) => line.split(/[.:] /)[0]),
      [
        'S!B1 OFFSET picks its cells as it runs',
        'S!A2 It depends on itself, in a circle of S!A2, S!B2.',
        'S!B2 It depends on itself, in a circle of S!A2, S!B2.',
        'S!C3 MYMACRO is not translated',
      ],
    );
    assert.deepEqual(brief(report.different), [
      'S!C1 It depends on S!B1, which was not imported.',
      'S!A3 Excel saved 7, but the formula gives 6.',
      'S!D3 The workbook has no saved value to compare it with. Open the workbook in Excel, and save it.',
    ]);
    assert.equal(report.matched, 1);
  });

  it('lets no IFERROR hide a cell that is missing', async () => {
    const { results, errors } = await imported({ S });
    assert.equal(results()['S!C1'], '#NAME?');
    assert.match(errors.join(), /not_imported/);
  });

  it('counts only what the named outputs depend on', async () => {
    const { report } = await imported({ S }, { outputs: ['S!B3'] });
    assert.deepEqual([report.inputs, report.matched, report.different, report.skipped], [['S!A1'], 1, [], []]);
  });

  it('takes no cell of a what-if table for a constant', async () => {
    const table = { formula: '', value: 5, attributes: 't="dataTable" ref="A2:A3" r1="A1"' };
    const { report } = await imported({ S: { A1: 1, A2: table, A3: 6, B1: ['=A3*2', 12] } }, { outputs: ['S!B1'] });
    assert.match(brief(report.skipped).join(), /^S!A3 It is part of a what-if data table/);
  });

  it('declines a nearest match in an unsorted list, and notes one in a list that can change', async () => {
    const sheet = (second: unknown) =>
      block('A1', [
        [1, 'a', 5, ['=VLOOKUP(C1,A1:B3,2)', 'b']],
        [second, 'b'],
        [6, 'c'],
      ]);
    assert.match(
      brief((await imported({ S: sheet(9) }, { inputs: ['S!C1'] })).report.skipped).join(),
      /^S!D1 .*not sorted/,
    );
    assert.match(
      brief((await imported({ S: sheet(['=C1', 5]) }, { inputs: ['S!C1'] })).report.notes).join(),
      /S!D1 .*out of order/,
    );
  });

  it('compares a date as of the day that was saved, and keeps the clock running', async () => {
    const { report, settings, files } = await imported({
      S: { A1: { formula: '=TODAY()', value: 40_000, format: 'd/m/yyyy' }, B1: ['=YEAR(A1)', 2009] },
    });
    assert.deepEqual([report.matched, settings.today, settings.scenarios[0].today], [2, undefined, '2009-07-06']);
    assert.match(Object.values(files).join(), /TODAY\(\)/);
  });

  it('says that macros and rounding as shown were left behind', async () => {
    const parts = partsOf({ S: { A1: ['=1+1', 2] } }, { settings: '<calcPr fullPrecision="0"/>' });
    const { report } = (await readWorkbook(await zipped({ ...parts, 'xl/vbaProject.bin': 'x' }))).convert();
    assert.match(brief([...report.skipped, ...report.different]).join(), /has macros.*Precision as displayed/);
  });
});

describe('what an import refuses', () => {
  const compound = (text: string) =>
    Buffer.concat([Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), Buffer.from(text, 'utf16le')]);
  const withSheet = (change: (xml: string) => string) => {
    const parts = partsOf({ S: { A1: 1 } });
    return zipped({ ...parts, 'xl/worksheets/sheet0.xml': change(parts['xl/worksheets/sheet0.xml']) });
  };
  const withCells = (cells: string) => withSheet((xml) => xml.replace('</row>', `${cells}</row>`));

  async function lyingAboutItsSize() {
    const bytes = Buffer.from(await zipped({ 'large.xml': ' '.repeat(5_000_000) }));
    bytes.writeUInt32LE(10, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  }

  async function withAChangedDigit() {
    const zip = new ZipArchive();
    for (const [path, xml] of Object.entries(partsOf({ S: { A1: 12_345 } }))) await zip.write(path, xml, 'store');
    const bytes = Buffer.from(zip.toArrayBuffer());
    bytes.write('9', bytes.indexOf('>12345<') + 1);
    return bytes;
  }

  async function inZip64() {
    const bytes = Buffer.from(await xlsx({ S: { A1: 1 } }));
    bytes.writeUInt32LE(0xffffffff, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  }

  const FILES = {
    'a digit that was changed on the way': [withAChangedDigit, /damaged/],
    'an archive in the ZIP64 form': [inZip64, /packed in a way/],
    'an .xls': [() => compound('Workbook'), /old \.xls/],
    'a locked file': [() => compound('EncryptedPackage'), /locked with a password/],
    'a CSV file': [() => Buffer.from('a,b\n'), /not an Excel workbook/],
    'another archive': [() => zipped({ 'a.txt': 'a' }), /not an Excel workbook/],
    'half a file': [async () => (await xlsx({ S: { A1: 1 } })).slice(0, 500), /damaged/],
    'a broken sheet': [() => withSheet((xml) => xml.replace('</sheetData>', '<')), /damaged/],
    'a part that is larger than it says': [lyingAboutItsSize, /damaged/],
    'too much, unpacked': [() => zipped({ 'large.xml': new Uint8Array(65 * 2 ** 20) }), /64 MB, unpacked/],
    'too many cells': [() => withCells('<c r="B1"/>'.repeat(500_000)), /500,000 cells/],
    'too many formulas': [() => withCells('<c r="B1"><f>1</f></c>'.repeat(100_001)), /100,000 formulas/],
    'an array formula over the whole sheet': [
      () => withCells('<c r="B1"><f t="array" ref="B1:XFD1048576">1</f></c>'),
      /500,000 cells/,
    ],
  };
  for (const [name, [make, reason]] of Object.entries(FILES))
    it(name, async () => assert.match((await readWorkbook(await make())).reason, reason));

  it('cells that are not there', async () => {
    const workbook = await opened({ "Jo's": { A1: 1, B1: ['=A1', 1] }, Other: {} });
    assert.match(workbook.convert({ inputs: ['A1'] }).reason, /with its sheet/);
    assert.match(workbook.convert({ inputs: ['Nope!A1'] }).reason, /no sheet "Nope"/);
    assert.match(workbook.convert({ inputs: ["Jo's!A1:A2"] }).reason, /one cell/);
    assert.match(workbook.convert({ outputs: ["Jo's!C1"] }).reason, /is empty/);
    assert.deepEqual(workbook.convert({ inputs: ["'Jo''s'!$a$1"] }).report.inputs, ["Jo's!A1"]);
  });
});
