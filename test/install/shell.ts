import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { findOnPath, quotedOnWindows, WINDOWS } from '../../scripts/tools.mjs';

/** What `npm run` tells its scripts about this repository would mislead an npm that is started elsewhere. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|loglevel))/i.test(name),
  ),
);

/** Runs a command as a user's shell would, and gives what it printed. It must succeed. */
export function output(cwd: string, command: string, args: string[], input = ''): string {
  const program = /[\\/]/.test(command) ? command : (findOnPath(command) ?? command);
  const options = { cwd, env, input, encoding: 'utf8', timeout: 800_000 } as const;
  const { status, stdout, stderr, error } = WINDOWS
    ? spawnSync([program, ...args].map(quotedOnWindows).join(' '), { ...options, shell: true })
    : spawnSync(program, args, options);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}
