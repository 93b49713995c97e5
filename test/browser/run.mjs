// Runs the browser tests against the last build: node test/browser/run.mjs [mocha's options]
import { inRepository, succeeds, WINDOWS } from '../../scripts/tools.mjs';

const mocha = [inRepository('node_modules/mocha/bin/mocha.js'), 'test/browser/*.test.ts', ...process.argv.slice(2)];
const [program, ...args] = [
  ...(WINDOWS ? [] : [inRepository('test/editor/harness/offline.sh')]),
  process.execPath,
  ...mocha,
];
process.exitCode = succeeds(program, args) ? 0 : 1;
