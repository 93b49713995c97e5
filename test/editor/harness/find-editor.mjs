import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { findOnPath, findVsCode } from '../../../scripts/tools.mjs';

/** From the folder of the `code` command to the application, on Linux, Windows and macOS. */
const APPLICATION = ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron'];

const desktop = (executable) => ({ executable, command: resolveCliPathFromVSCodeExecutablePath(executable) });

function codeServer(launcher) {
  if (!existsSync(launcher)) throw new Error(`CODE_SERVER names ${launcher}, which does not exist.`);
  const standIn = path.join(import.meta.dirname, 'code-server.sh');
  return { executable: standIn, command: standIn, env: { CODE_SERVER: launcher } };
}

function installedVsCode() {
  const command = findVsCode();
  return command && APPLICATION.map((file) => path.join(realpathSync(command), '..', file)).find(existsSync);
}

/** The editor to test in: its `executable`, the `command` that installs extensions, and the `env` that both need. */
export async function findEditor() {
  const { VSCODE_EXECUTABLE, CODE_SERVER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (VSCODE_EXECUTABLE) return desktop(VSCODE_EXECUTABLE);
  if (CODE_SERVER) return codeServer(CODE_SERVER);
  const hasScreen = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY;
  if (hasScreen) return desktop(installedVsCode() ?? (await downloadAndUnzipVSCode()));
  const launcher = findOnPath('code-server');
  if (launcher) return codeServer(launcher);
  throw new Error('There is no screen for VS Code. Put code-server on PATH, or set CODE_SERVER to its executable.');
}
