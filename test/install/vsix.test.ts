import { readZip } from '@vscode/vsce/out/zip.js';
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { posix } from 'node:path';
import { inRepository, readJson, vsixPath } from '../../scripts/tools.mjs';
import { output } from './shell.js';

describe('the .vsix', () => {
  let files: Map<string, Buffer>;
  // The reader gives names in lower case.
  const textOf = (file: string) => files.get(posix.join('extension', file).toLowerCase())?.toString();

  before(async () => {
    output(inRepository(), 'npm', ['run', 'package']);
    files = await readZip(vsixPath(), () => true);
  });

  it('is under 2 MB', () => {
    const { size } = statSync(vsixPath());
    assert.ok(size < 2_000_000, `${size} bytes`);
  });

  it('holds every file that its manifest names, and no source', () => {
    const named = [...textOf('package.json').matchAll(/"(\.\/[^"]+)"/g)].map(([, file]) => file);
    assert.ok(named.includes('./dist/extension.cjs'));
    assert.deepEqual(
      [...named, 'dist/server.cjs', 'dist/engine.cjs', 'dist/jobs.cjs', 'dist/report.js', 'LICENSE.txt'].filter(
        (file) => !textOf(file),
      ),
      [],
    );
    assert.deepEqual(
      [...files.keys()].filter((file) => /\.(tsx?|map)$|node_modules/.test(file)),
      [],
    );
  });

  it('carries the licence of each dependency, and of those that they bring along', () => {
    const notices = textOf('dist/THIRD-PARTY-NOTICES.txt').split(/^-{80}\n\n(?=\S+ \d+\.\d+\.\d+)/m);
    const direct = ['language', 'server', 'extension']
      .flatMap((name) => Object.entries(readJson(inRepository('packages', name, 'package.json')).dependencies))
      .filter(([name]) => !name.startsWith('@formulascript/'))
      .map(([name, version]) => `${name} ${version}`);
    const lacking = [...direct, 'chevrotain', 'vscode-jsonrpc'].filter(
      (name) =>
        !/permission|redistribution/i.test(
          notices.find((each) => each.startsWith(name) && /\s/.test(each[name.length])) ?? '',
        ),
    );
    assert.deepEqual(lacking, []);
  });
});
