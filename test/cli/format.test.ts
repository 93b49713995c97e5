import assert from 'node:assert/strict';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run } from './run.js';

describe('formulascript format', () => {
  it('rewrites files, keeping encoding, mode and links, and leaves one that does not parse', () => {
    const folder = folderWith({
      'a.formula': Buffer.from('"é"&1\r\n', 'latin1'),
      'b.formula': '1+(',
      'c.txt': '1+2\n',
      'd.formula': '3+4\n',
    });
    const at = (file) => join(folder, file);
    chmodSync(at('a.formula'), 0o640);
    const { mode } = statSync(at('a.formula'));
    symlinkSync('c.txt', at('c.formula'));
    linkSync(at('d.formula'), at('d.txt'));
    const before = readdirSync(folder);

    assert.equal(run(folder, ['format', '.']).status, 1);
    assert.deepEqual(
      ['a.formula', 'b.formula', 'c.txt', 'd.txt'].map((file) => readFileSync(at(file), 'latin1')),
      ['"é" & 1\r\n', '1+(', '1 + 2\n', '3 + 4\n'],
    );
    assert.equal(statSync(at('a.formula')).mode, mode);
    assert.ok(lstatSync(at('c.formula')).isSymbolicLink());
    assert.deepEqual(readdirSync(folder), before);
  });

  it('writes nothing with --check or --one-line', () => {
    const text = '// sum\nMAX(1,\n2)\n';
    const folder = folderWith({ 'a.formula': text });
    assert.deepEqual(run(folder, ['format', '--check', '.']), {
      status: 1,
      stdout: 'Not formatted: a.formula\n',
      stderr: '',
    });
    assert.equal(run(folder, ['format', '--one-line', 'a.formula']).stdout, 'MAX(1, 2)\n');
    assert.equal(readFileSync(join(folder, 'a.formula'), 'utf8'), text);
  });

  it('filters standard input to a width, and hands back what does not parse', () => {
    const folder = folderWith({});
    const { stdout } = run(folder, ['format', '-', '--width', '20'], 'MAX(first_amount,second_amount)\n');
    assert.equal(stdout, 'MAX(\n  first_amount,\n  second_amount\n)\n');
    assert.equal(run(folder, ['format', '-'], '1+(').stdout, '1+(');
  });
});
