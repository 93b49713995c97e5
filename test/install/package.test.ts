import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-jsonrpc/node.js';
import { inRepository, quotedOnWindows, readJson, WINDOWS } from '../../scripts/tools.mjs';
import { output } from './shell.js';

const scratch = mkdtempSync(join(tmpdir(), 'formulascript install '));
after(() => rmSync(scratch, { recursive: true, force: true }));

function tarball(): string {
  output(inRepository(), 'npm', ['pack', '--pack-destination', scratch]);
  return join(scratch, `formulascript-${readJson(inRepository('package.json')).version}.tgz`);
}

/** A repository of the files as they are now, committed or not, with nothing built. */
function gitUrl(): string {
  const repository = join(scratch, 'repository');
  const files = output(inRepository(), 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\0')) {
    if (file && existsSync(inRepository(file))) cpSync(inRepository(file), join(repository, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  output(repository, 'git', ['init', '--quiet']);
  output(repository, 'git', ['add', '--all']);
  output(repository, 'git', [...settings.flatMap((each) => ['-c', each]), 'commit', '--quiet', '-m', 'All']);
  return `git+${pathToFileURL(repository)}`;
}

for (const [source, prepare] of Object.entries({ 'the tarball': tarball, 'a git URL': gitUrl })) {
  describe(`installed from ${source}`, () => {
    const project = join(scratch, `from ${source}`);
    const command = join(project, 'node_modules', '.bin', WINDOWS ? 'formulascript.cmd' : 'formulascript');
    const installed = join(project, 'node_modules', 'formulascript');

    before(() => {
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{}');
      output(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', prepare()]);
    });

    it('brings no other package, and its notices, schema and explanations', () => {
      const packages = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
      assert.deepEqual(packages, ['formulascript']);
      assert.deepEqual(readdirSync(installed).sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
      for (const file of ['THIRD-PARTY-NOTICES.txt', 'calculator.schema.json', 'diagnostics.md']) {
        assert.ok(existsSync(join(installed, 'dist', file)), file);
      }
    });

    it('runs as a command', () => {
      assert.equal(output(project, command, ['--version']).trim(), readJson(join(installed, 'package.json')).version);
      assert.equal(output(project, command, ['eval', '-', '--set', 'QA=19.99'], 'ROUND(QA * 1.21, 2)'), '24.19\n');
      output(project, command, ['init', 'my shop']);
      const { passed, failed } = JSON.parse(output(project, command, ['test', 'my shop', '--format', 'json']));
      assert.ok(passed > 0 && failed === 0);
    });

    it('serves an editor', async () => {
      const server = spawn(quotedOnWindows(command), ['lsp', '--stdio'], { shell: WINDOWS });
      const connection = createMessageConnection(server.stdout, server.stdin);
      const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
      connection.listen();
      try {
        const capabilities = { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } };
        await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
        const uri = pathToFileURL(join(project, 'price.formula')).href;
        await connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId: 'formulascript', version: 1, text: 'ROND(1)' },
        });
        const [{ code, codeDescription }] = (await published).diagnostics;
        assert.equal(code, 'unknown-function');
        assert.ok(existsSync(fileURLToPath(codeDescription.href)));
        await connection.sendRequest('shutdown');
        await connection.sendNotification('exit');
        assert.deepEqual(await once(server, 'exit'), [0, null]);
      } finally {
        server.kill();
      }
    });

    it('imports with its types, which need no others', () => {
      cpSync(join(import.meta.dirname, 'application.mts'), join(project, 'application.mts'));
      const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], skipLibCheck: false };
      writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['application.mts'] }));
      output(project, process.execPath, [inRepository('node_modules/typescript/bin/tsc')]);
      assert.deepEqual(JSON.parse(output(project, process.execPath, ['application.mjs'])), [
        { type: 'number', value: '200' },
        [{ type: 'text', value: '0.30' }],
        'A1 + 1\n',
        ['unknown-function'],
      ]);
    });

    it('loads in a CommonJS program too', () => {
      const program = `const { compile, toJson } = require('formulascript');
        console.log(toJson(compile('0.1 + 0.2').evaluate()).value);`;
      assert.equal(output(project, process.execPath, ['-'], program), '0.3\n');
    });
  });
}
