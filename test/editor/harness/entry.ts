// Runs mocha inside the editor's extension host.
import { writeFileSync } from 'node:fs';
import { format } from 'node:util';
import { closeEverything } from './editor.js';
import { thisRun } from './this-run.js';
import { connect, page, screenshot } from './workbench.js';

export async function runSuites(suites: (() => void)[]) {
  // The stand-in for the desktop editor prints only the lines that are marked as the suite's.
  const log = console.log;
  const print = (...parts) => log('[suite]', format(...parts));
  Object.defineProperty(globalThis, 'console', { value: Object.create(console, { log: { value: print } }) });

  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ color: false, timeout: 60_000, slow: 10_000, grep: thisRun.grep });
  // The suites are already in this bundle, so mocha has no file to load: this gives them `describe` and `it`.
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  before(connect);
  afterEach(async function () {
    if (this.currentTest.state === 'failed') {
      const file = `.vscode-test/failures/${this.currentTest.fullTitle().replace(/\W+/g, '-').slice(0, 100)}.png`;
      await screenshot(file).then(() => print(`      see ${file}`), print);
    }
    await closeEverything();
    // A pointer left over the text would open a hover in the next test.
    await page.mouse.move(0, 0);
  });
  for (const load of suites) load();

  const stats = await new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
  });
  writeFileSync(thisRun.result, JSON.stringify(stats));
}
