import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { CommandError } from './status.js';

const MOST_OUTPUT = 256 * 1024 * 1024;

/** Asked by name alone, Windows would first run a git that it finds in the calculator's folder. So would a `.` in PATH. */
function installedGit(): string {
  const name = process.platform === 'win32' ? 'git.exe' : 'git';
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  const found = folders.filter(isAbsolute).find((folder) => existsSync(join(folder, name)));
  if (found === undefined) throw new CommandError('--against needs git, which is not installed.');
  return join(found, name);
}

/** In a hook, git names its repository but not its working tree, and any folder would then pass for the top of that. */
function environment(): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE, ...rest } = process.env;
  return GIT_DIR && GIT_WORK_TREE
    ? { ...rest, GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: resolve(GIT_WORK_TREE) }
    : rest;
}

/** What git prints. `failure` words its complaint. */
export function git(folder: string, args: readonly string[], failure: (complaint: string) => string): Buffer {
  const options = { cwd: folder, env: environment(), maxBuffer: MOST_OUTPUT };
  const { error, status, stdout, stderr } = spawnSync(installedGit(), args, options);
  if (error || status !== 0)
    throw new CommandError(failure(error?.message ?? stderr.toString().trim().split('\n')[0] ?? ''));
  return stdout;
}
