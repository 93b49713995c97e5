import { spawnSync } from 'node:child_process';
import { inRepository } from '../../scripts/tools.mjs';

/** Loaded before the command, to tell its peak memory through a pipe of its own. */
const REPORTER = `data:text/javascript,${encodeURIComponent(
  "import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));",
)}`;

/** Runs `formulascript` from start to exit. `output` is a file descriptor; without one, the output is given back. */
export function runCommand(args, output = 'pipe') {
  const start = performance.now();
  const ran = spawnSync(process.execPath, ['--import', REPORTER, inRepository('dist/cli.cjs'), ...args], {
    stdio: ['ignore', output, 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const milliseconds = performance.now() - start;
  if (ran.status !== 0 && ran.status !== 1) throw new Error(`formulascript ${args[0]} failed: ${ran.stderr}`);
  return { milliseconds, megabytes: Number(ran.output[3]) / 1024, status: ran.status, text: ran.stdout };
}
