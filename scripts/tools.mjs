// What the scripts share. Only Node's own modules are used, since nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const WINDOWS = process.platform === 'win32';

/** The absolute path of a file of the repository. */
export const inRepository = (...parts) => path.join(import.meta.dirname, '..', ...parts);

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** Windows starts `.cmd` files only through its shell, which splits unquoted arguments at spaces. */
export const quotedOnWindows = (argument) => (WINDOWS ? `"${argument}"` : argument);

/** Runs a program in the repository, showing its output, and tells whether it succeeded. */
export function succeeds(program, args, options = {}) {
  const settings = { cwd: inRepository(), stdio: 'inherit', ...options };
  const { status, error } = /\.(cmd|bat)$/i.test(program)
    ? spawnSync([program, ...args].map(quotedOnWindows).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (error) console.error(`Could not start ${program}: ${error.message}`);
  return status === 0;
}

/** Runs a script with this Node. If it fails, it has said why, and so this process just ends. */
export function runNode(script, args, options) {
  if (!succeeds(process.execPath, [script, ...args], options)) process.exit(1);
}

/** The full path of a command on PATH, if it is there. */
export function findOnPath(name) {
  const files = WINDOWS ? [`${name}.cmd`, `${name}.exe`] : [name];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .flatMap((folder) => files.map((file) => path.resolve(folder, file)))
    .find(existsSync);
}

/** The `code` command of the installed VS Code, which its installers do not always put on PATH. */
export function findVsCode() {
  const { HOME, LOCALAPPDATA, ProgramFiles } = process.env;
  const usualPlaces = {
    darwin: ['', HOME].map((home) => `${home}/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code`),
    win32: [`${LOCALAPPDATA}\\Programs`, ProgramFiles].map((folder) => `${folder}\\Microsoft VS Code\\bin\\code.cmd`),
  };
  return findOnPath('code') ?? usualPlaces[process.platform]?.find(existsSync);
}

/** Where `npm run package` puts the extension. */
export function vsixPath() {
  const { version } = readJson(inRepository('packages/extension/package.json'));
  return inRepository(`formulascript-${version}.vsix`);
}
