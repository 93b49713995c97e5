import assert from 'node:assert/strict';
import { encoded } from '../support/encode.js';
import { folderWith, run, SHOP } from './run.js';

const DOUBLE = { 'calculator.json': '{ "inputs": { "QA": { "type": "number" } } }', 'twice.formula': 'QA * 2' };
const fromFile = (files, rows, ...more) =>
  run(folderWith({ ...files, 'rows.csv': rows }), ['eval', '.', '--rows', 'rows.csv', ...more]);
const fromPipe = (files, rows, ...more) => run(folderWith(files), ['eval', '.', '--rows', '-', ...more], rows);
/** More than is read with the header. */
const many = (line) => line.repeat(Math.ceil(200_000 / line.length));

describe('the notation of a file of rows', () => {
  const late = `Note,QA\na,1.250\n${many('padding padding padding,1\n')}b,"2,5"\nc,1.250\n`;

  it('is settled before anything is written', () => {
    const { status, stdout, stderr } = fromFile(DOUBLE, late);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /"1.250" in row 2 could be 1250 or the decimal 1.25. "2,5" in row \d+ .* --decimal/);
    assert.match(
      fromFile(DOUBLE, late.replace('"2,5"', '2@5').replaceAll(',', ';').replace('@', ',')).stdout,
      /^Note;QA;twice\na;1.250;2500\n/,
    );
  });

  it('stops a pipe when a late cell contradicts it', () => {
    const { status, stdout, stderr } = fromPipe(DOUBLE, late);
    assert.deepEqual([status, stdout.match(/1\.250,.*/g)], [2, ['1.250,2.5']]);
    assert.match(stderr, /Do not use the rows that were written/);
  });

  it('can be stated', () => {
    assert.equal(fromPipe(DOUBLE, 'N;QA\na;1.250\n', '--decimal', ',').stdout, 'N;QA;twice\na;1.250;2500\n');
    const dated = { 'a.formula': 'MONTH(QA)' };
    assert.match(fromPipe(dated, 'QA\n01/02/2026\n').stderr, /--dates day-first or --dates month-first/);
    assert.equal(fromPipe(dated, 'QA\n01/02/2026\n', '--dates', 'day-first').stdout, 'QA,a\n01/02/2026,2\n');
    assert.equal(run(folderWith(DOUBLE), ['eval', '.', '--decimal', ',']).status, 2);
  });

  it('has no decimal point between semicolons without a reason', () => {
    const eighth = { 'a.formula': 'QA / 8' };
    const { stdout, stderr } = fromPipe(eighth, 'N;QA\na;9\n');
    assert.deepEqual([stdout, /--decimal/.test(stderr)], ['N;QA;a\na;9;1,125\n', true]);
    assert.equal(fromPipe(eighth, 'Paid;QA\n4.50;9\n').stdout, 'Paid;QA;a\n4.50;9;1.125\n');
  });
});

describe('the encoding of a file of rows', () => {
  it('is asked for, wherever it shows', () => {
    const rows = encoded(`Note,QA\n${many('plain plain plain plain,1\n')}螺絲,2\n墊片,3\n`, 'big5');
    const { status, stdout, stderr } = fromFile(DOUBLE, rows);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /--encoding big5 \(螺絲, 墊片\)/);
    assert.match(fromFile(DOUBLE, rows, '--encoding', 'big5').stdout, /^\ufeffNote,[^]*\n螺絲,2,4\n墊片,3,6\n$/);
    assert.equal(fromPipe(DOUBLE, rows).status, 2);
  });

  it('is marked in the output when that may hold more than ASCII', () => {
    const late = `Note,QA\n${many('plain plain plain plain,1\n')}café,2\n`;
    const outputs = [
      fromFile(DOUBLE, late),
      fromPipe(DOUBLE, late),
      fromPipe({ 'a.formula': '`{QA} €`' }, 'QA\n1\n'),
      fromFile(DOUBLE, late.replace('é', 'e')),
    ];
    assert.deepEqual(
      outputs.map(({ stdout }) => stdout.startsWith('\ufeff')),
      [true, true, true, false],
    );
  });

  it('is not looked for in JSON', () => {
    assert.match(fromFile(DOUBLE, '[{"QA": 1}]').stderr, /rows.csv is JSON, not CSV/);
  });
});

describe('the columns and rows of a file', () => {
  it('take several values between bars', () => {
    const options = [
      { label: 'Wrap, red', value: 2 },
      { label: 'Card', value: 1 },
    ];
    const files = {
      'calculator.json': JSON.stringify({ inputs: { QA: { type: 'multi-choice', options } } }),
      'a.formula': 'QA',
    };
    assert.equal(fromPipe(files, 'N;QA\nx;Wrap, red | card\n').stdout, 'N;QA;a\nx;Wrap, red | card;3\n');
  });

  it("find a result's column in any case, and by label", () => {
    const files = {
      ...DOUBLE,
      'calculator.json': '{ "inputs": { "QA": {} }, "outputs": { "twice": { "label": "Due" } } }',
    };
    for (const header of ['TWICE', 'due'])
      assert.equal(fromPipe(files, `QA,${header}\n2,old\n`).stdout, `QA,${header}\n2,4\n`);
    assert.equal(fromPipe(files, 'QA,Due,twice\n2,x,y\n').stdout, 'QA,Due,twice\n2,x,4\n');
  });

  it('price no total without a word', () => {
    const rows = 'Order,Copies,Paper\na,5,Matte\nb,4,Matte\n';
    assert.match(fromPipe(SHOP, `${rows}合計,9,\n`).stdout, /\n合計,9,,,\n$/);
    assert.match(fromPipe(DOUBLE, 'N,QA\na,5\nb,4\n,9\n').stderr, /Row 4 looks like a row of totals/);
  });
});

describe('a Ragic export with a line for each row of a subtable', () => {
  const ORDERS = {
    'calculator.json': JSON.stringify({
      inputs: { A1: { type: 'number', label: 'Fee' } },
      subtables: {
        items: { columns: { B5: { type: 'number', label: 'Qty' }, C5: { type: 'number', label: 'Amount' } } },
      },
      outputs: { A9: { label: 'Due' } },
    }),
    'C5.ragic': 'B5 * 10',
    'A9.ragic': 'SUM(C5) + A1',
  };

  it('is priced by record, whether its fields repeat or not', () => {
    assert.deepEqual(
      fromFile(
        ORDERS,
        'No,Fee,Qty,Amount,Due\nS1,5,1,10,35\n,,2,20,\nS2,1,3,0,0\nS2,1,4,0,0\nS3,2,,,2\n',
        '--key',
        'no',
      ),
      {
        status: 0,
        stdout: 'No,Fee,Qty,Amount,Due\nS1,5,1,10,35\n,,2,20,\nS2,1,3,30,71\nS2,1,4,40,71\nS3,2,,,2\n',
        stderr: '3 records, 1 changed.\n',
      },
    );
  });

  it('keeps the values of the lines beside one that fails', () => {
    const rows = 'No,Fee,Qty\nS1,5,0\n,,2\nS2,5,5\n,,0\n';
    const { status, stdout } = fromFile({ ...ORDERS, 'C5.ragic': '10 / B5' }, rows, '--key', 'No');
    assert.equal(stdout, 'No,Fee,Qty,A9,C5\nS1,5,0,#DIV/0!,#DIV/0!\n,,2,,5\nS2,5,5,#DIV/0!,2\n,,0,,#DIV/0!\n');
    assert.equal(status, 1);
  });

  it('gives a line of JSON for each record', () => {
    const { row, lines, results } = JSON.parse(
      fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1\nS1,5,2\n', '--key', 'No', '--format', 'json').stdout,
    );
    assert.deepEqual([row, lines.map(({ cells }) => cells.Qty), results.A9.value], [2, ['1', '2'], '35']);
  });

  it('asks for a key, and refuses one that does not group the lines', () => {
    assert.match(fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1\n,,2\n').stderr, /look like one record.* --key "No"/);
    assert.match(
      fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1\nS2,5,1\nS1,5,2\n', '--key', 'No').stderr,
      /Rows 2 and 4 have the key "S1"/,
    );
    assert.match(
      fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1\nS1,6,2\n', '--key', 'No').stderr,
      /A1 is "5" in row 2, but "6" in row 3/,
    );
    assert.match(fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1\n', '--key', 'Order').stderr, /has no column "Order"/);
  });

  it('may also have a record on one line', () => {
    assert.match(fromFile(ORDERS, 'No,Fee,Qty\nS1,5,1|2\n').stdout, /\nS1,5,1\|2,35,/);
  });
});
