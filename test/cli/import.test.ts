import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { block, xlsx } from '../import/xlsx.mjs';
import { folderWith, run } from './run.js';

const SHEET = block('A1', [
  ['Copies', 10],
  ['Total', ['=B1*2.5', 25]],
  ['Other', ['=INDIRECT("B1")', 10]],
]);
const withBook = async (files = {}) => folderWith({ 'book.xlsx': Buffer.from(await xlsx({ Quote: SHEET })), ...files });

describe('formulascript import', () => {
  it('writes a calculator that passes check, format and test, and follows its inputs', async () => {
    const folder = await withBook();
    const { status, stdout } = run(folder, ['import', 'book.xlsx', 'shop', '--output', 'Quote!B2', '--format', 'json']);
    assert.equal(status, 0);
    assert.deepEqual(JSON.parse(stdout), {
      names: { 'Quote!B1': 'copies', 'Quote!B2': 'total' },
      inputs: ['Quote!B1'],
      outputs: ['Quote!B2'],
      matched: 1,
      different: [],
      skipped: [],
      notes: [],
    });
    for (const command of ['check --strict', 'format --check', 'test'])
      assert.equal(run(folder, [...command.split(' '), 'shop']).status, 0, command);
    assert.match(run(folder, ['eval', 'shop', '--set', 'copies=3']).stdout, /7\.5/);
  });

  it('names what it could not import, with status 1', async () => {
    const { status, stdout } = run(await withBook(), ['import', 'book.xlsx', 'shop']);
    assert.equal(status, 1);
    assert.match(stdout, /Not imported\n {2}Quote!B3: INDIRECT/);
  });

  it('lets a workbook that was saved with an error pass check, with a warning', async () => {
    const sheet = (saved) => xlsx({ S: { A1: 0, B1: ['=MATCH(A1,C1:C2,0)', saved], C1: 1, C2: 2 } });
    const folder = folderWith({ 'a.xlsx': Buffer.from(await sheet('#N/A')), 'b.xlsx': Buffer.from(await sheet(1)) });
    const { status, stdout } = run(folder, ['import', 'a.xlsx', 'a']);
    assert.match(stdout, /S!B1: It was saved with the error #N\/A/);
    const checked = run(folder, ['check', 'a']);
    assert.deepEqual([status, checked.status, run(folder, ['test', 'a']).status], [0, 0, 0]);
    assert.match(checked.stdout, /warning: .*#N\/A/);
    // An error that Excel did not give stays an error.
    assert.deepEqual([run(folder, ['import', 'b.xlsx', 'b']).status, run(folder, ['check', 'b']).status], [1, 1]);
  });

  it('overwrites nothing', async () => {
    const folder = await withBook({ 'shop/Total.formula': '1' });
    const { status, stderr } = run(folder, ['import', 'book.xlsx', 'shop']);
    assert.deepEqual(
      [status, readdirSync(join(folder, 'shop')), readFileSync(join(folder, 'shop/Total.formula'), 'utf8')],
      [2, ['Total.formula'], '1'],
    );
    assert.match(stderr, /already exists, so nothing was written/);
  });

  it('refuses what is no workbook, and makes no folder', async () => {
    const folder = await withBook({ 'prices.xlsx': 'a,b' });
    const { status, stderr } = run(folder, ['import', 'prices.xlsx', 'shop']);
    assert.deepEqual([status, existsSync(join(folder, 'shop'))], [2, false]);
    assert.match(stderr, /Cannot import prices.xlsx. This is not an Excel workbook/);
  });
});
