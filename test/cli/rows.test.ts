import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, folderWith, run, SHOP } from './run.js';

describe('formulascript eval --rows', () => {
  const shop = folderWith(SHOP);
  const price = (rows, ...more) => run(shop, ['eval', '.', '--rows', '-', ...more], rows);

  it('finds inputs by name or label, and passes other columns through as text', () => {
    assert.deepEqual(price('Orders\n\nNote,copies,QB,Credit\n=1+1,"1,000",Gloss,-5\n007,3,Matte,\n'), {
      status: 0,
      stdout: `Note,copies,QB,Credit,net,total\n'=1+1,"1,000",Gloss,-5,2000,2000\n007,3,Matte,,1.5,5.5\n`,
      stderr: '',
    });
  });

  it('answers in the notation of the file', () => {
    const { stdout } = price(Buffer.from('Café;Copies;Paper\r\nx;1.001;Matte\r\ny;2,5;Matte\r\n', 'latin1'));
    assert.equal(stdout, '\ufeffCafé;Copies;Paper;net;total\nx;1.001;Matte;500,5;500,5\ny;2,5;Matte;1,25;5,25\n');
  });

  it('reports each bad row by its number, and goes on', () => {
    const { status, stdout, stderr } = price(
      'QA;QB\nten;Matte\n"2;Matte\n1.234;Matte\n1;Matte;x\n2;Gloss\n',
      '--format',
      'json',
    );
    const lines = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.equal(status, 1);
    assert.deepEqual(stderr.match(/row \d/g), ['row 2', 'row 3', 'row 4', 'row 5']);
    assert.deepEqual(
      lines.map(({ results }) => results.total.code ?? results.total.value),
      ['#VALUE!', '#VALUE!', '#VALUE!', '#VALUE!', '8'],
    );
  });

  it('reads headers, labels and dates as they were typed', () => {
    const inputs = { QA: { type: 'date', label: 'Due (UTC)' }, QB: { options: [{ label: 'Matte' }] } };
    const folder = folderWith({ 'calculator.json': JSON.stringify({ inputs }), 'a.formula': '`{QB} {QA}`' });
    const { stdout } = run(
      folder,
      ['eval', '.', '--rows', '-'],
      'due （UTC）,QB\n01/02/2024,matte\n30/11/2024,Matte\n45323,MATTE\n',
    );
    assert.deepEqual(stdout.match(/Matte \S+/g), ['Matte 2024-02-01', 'Matte 2024-11-30', 'Matte 2024-02-01']);
  });

  it('says when an input has no column, and refuses a file in which none has', () => {
    assert.match(price('QA,Papr\n1,Gloss\n').stderr, /QB \("Paper"\) has no column.* Is "Papr" meant/);
    assert.equal(price('a,b\n1,2\n').status, 2);
  });

  it('recalculates saved Ragic records, and counts those that change', () => {
    const folder = folderWith({
      'calculator.json': JSON.stringify({
        inputs: { A1: { type: 'text', label: 'Status' } },
        subtables: { items: { columns: { B5: { type: 'number' } }, rows: [{ B5: 1000 }] } },
        outputs: { A9: { label: 'Billed' } },
      }),
      'A9.ragic': 'UPDATEIF(A1.RAW = "Open", SUM(B5))',
    });
    const rows = 'Status,B5,Billed\nOpen,"[1, 2]",$3.00\nOpen,4,3\nPaid,5,99\n';
    assert.deepEqual(run(folder, ['eval', '.', '--rows', '-'], rows), {
      status: 0,
      stdout: 'Status,B5,Billed\nOpen,"[1, 2]",3\nOpen,4,4\nPaid,5,99\n',
      stderr: '3 records, 1 changed.\n',
    });
  });

  it("takes a lone formula's functions and column letters for no inputs", () => {
    const folder = folderWith({ 'a.formula': 'ROUND(QA, 1) + VLOOKUP(1, [[1, 10]], B) + REFERENCE("QB")' });
    const { stdout, stderr } = run(folder, ['eval', 'a.formula', '--rows', '-'], 'QA,QB\n1.26,100\n');
    assert.deepEqual([stdout, stderr], ['QA,QB,a\n1.26,100,111.3\n', '']);
  });

  it('writes rows before the input ends, and stops quietly when its reader does', async () => {
    const child = spawn(process.execPath, [CLI, 'eval', '.', '--rows', '-'], { cwd: shop });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdin.on('error', () => undefined).write(`QA,QB\n${'10,Matte\n'.repeat(100_000)}`);
    const [first] = await once(child.stdout, 'data');
    child.stdout.destroy();
    const [status] = await once(child, 'close');
    assert.match(String(first), /^QA,QB,net,total\n10,Matte,5,9\n/);
    assert.deepEqual([status, stderr], [0, '']);
  });
});
