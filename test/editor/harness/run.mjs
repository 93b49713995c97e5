// Runs editor tests against the installed .vsix: node test/editor/harness/run.mjs [--grep TITLE] [--web] [FILE…]
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { inRepository, quotedOnWindows, readJson, succeeds, vsixPath } from '../../../scripts/tools.mjs';
import { findEditor } from './find-editor.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { grep: { type: 'string' }, web: { type: 'boolean' }, scale: { type: 'string', default: '1' } },
});

/** A folder stands for the suites in it. */
const suitesIn = (place) =>
  place.endsWith('.ts')
    ? path.resolve(place)
    : readdirSync(place).flatMap((name) => (/\.(test|picture)\.ts$/.test(name) ? path.resolve(place, name) : []));

/** The editor runs tests only as part of an extension, so they get an empty one, and ours stays as a user installs it. */
async function buildTestExtension(folder, suites) {
  const entry = [
    `import { runSuites } from './entry.js';`,
    `export const run = () => runSuites([${suites.map((file) => `() => require(${JSON.stringify(file)})`)}]);`,
  ];
  await build({
    stdin: { contents: entry.join('\n'), resolveDir: import.meta.dirname },
    outfile: path.join(folder, 'index.cjs'),
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha', 'playwright-core'],
  });
  const manifest = { name: 'editor-tests', publisher: 'formulascript', version: '0.0.0', engines: { vscode: '*' } };
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
}

function writeSettings(file) {
  const settings = readJson(path.join(import.meta.dirname, 'settings.json'));
  // This makes the editor run the `browser` entry in a web worker, as VS Code for the Web does.
  if (flags.web) settings['remote.extensionKind'] = { 'formulascript.formulascript-vscode': ['web'] };
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(settings));
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function runIn(scratch, testExtension) {
  const editor = await findEditor();
  const workspace = path.join(scratch, 'Price lists');
  cpSync(inRepository('test/editor/workspace'), workspace, { recursive: true });
  cpSync(inRepository('examples'), path.join(workspace, 'examples'), { recursive: true });
  writeSettings(path.join(scratch, 'data/User/settings.json'));
  await buildTestExtension(
    testExtension,
    (positionals.length ? positionals : [inRepository('test/editor')]).flatMap(suitesIn),
  );

  const profile = [
    `--user-data-dir=${path.join(scratch, 'data')}`,
    `--extensions-dir=${path.join(scratch, 'extensions')}`,
  ];
  const env = { ...process.env, ...editor.env };
  if (!succeeds(editor.command, [...profile, `--install-extension=${vsixPath()}`], { env })) {
    throw new Error('The .vsix did not install.');
  }

  const run = {
    port: await freePort(),
    result: path.join(scratch, 'result.json'),
    repository: inRepository(),
    ...flags,
  };
  // Set in VS Code's own terminal, this would make the application start as a plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  await runTests({
    vscodeExecutablePath: editor.executable,
    extensionDevelopmentPath: quotedOnWindows(testExtension),
    extensionTestsPath: quotedOnWindows(path.join(testExtension, 'index.cjs')),
    extensionTestsEnv: { ...editor.env, EDITOR_TEST_RUN: JSON.stringify(run) },
    launchArgs: [
      ...[workspace, ...profile].map(quotedOnWindows),
      `--remote-debugging-port=${run.port}`,
      `--force-device-scale-factor=${flags.scale}`,
    ],
    // The profile is given above.
    reuseMachineInstall: true,
  });
  // An extension host that is killed exits with 0, so only the file that the suite writes last proves that it ended.
  if (!existsSync(run.result)) throw new Error('The suite did not reach its end. EDITOR_LOG=1 shows the editor’s log.');
  return readJson(run.result);
}

const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'editor-')));
// Inside the repository, where the suite finds mocha and Playwright.
mkdirSync(inRepository('.vscode-test'), { recursive: true });
const testExtension = mkdtempSync(inRepository('.vscode-test/suite-'));
process.on('exit', () => {
  for (const folder of [scratch, testExtension]) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
try {
  const { passes, failures } = await runIn(scratch, testExtension);
  console.log(`editor: ${passes} passed, ${failures} failed`);
  process.exitCode = passes > 0 && failures === 0 ? 0 : 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
