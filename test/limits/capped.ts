import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { folderWith } from '../cli/run.js';
import { MEMORY_CAP } from '../protocol/client.js';

/** It only tells a hang from an answer, even on a busy machine. */
export const TIME_CAP_MS = 180_000;

/** Runs a script in a new folder with these files, under the caps. It must end by itself, with no stack trace. */
export function runCapped(script: string, args: string[], files: Record<string, string>, megabytes?: number) {
  const cap = megabytes ? `--max-old-space-size=${megabytes}` : MEMORY_CAP;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [cap, script, ...args], {
    cwd: folderWith(files),
    encoding: 'utf8',
    timeout: TIME_CAP_MS,
    maxBuffer: 2 ** 28,
  });
  assert.equal(signal, null, `it ran out of time or memory: ${stderr.slice(0, 500)}`);
  assert.doesNotMatch(stderr, /Internal fault|\n +at /);
  return { status, stdout, stderr };
}
