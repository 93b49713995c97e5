// The peers install apart, in bench/node_modules, so that none becomes a dependency of the product.
import { existsSync } from 'node:fs';
import { findOnPath, inRepository, readJson, succeeds } from '../../scripts/tools.mjs';

const inPeers = (...parts) => inRepository('bench/node_modules', ...parts);

/** The version of each peer, by package name. */
export const VERSIONS = readJson(inRepository('bench/package.json')).dependencies;

/** VS Code's JSON language server. Start it with Node and `--stdio`. */
export const JSON_SERVER = inPeers('vscode-langservers-extracted/lib/json-language-server/node/jsonServerMain.js');

export function installPeers() {
  const isInstalled = ([name, version]) =>
    existsSync(inPeers(name, 'package.json')) && readJson(inPeers(name, 'package.json')).version === version;
  if (Object.entries(VERSIONS).every(isInstalled)) return;
  console.error('Installing the peers…');
  const args = ['ci', '--ignore-scripts', '--no-audit', '--no-fund'];
  // Standard output is kept for the tables.
  if (!succeeds(findOnPath('npm') ?? 'npm', args, { cwd: inRepository('bench'), stdio: ['ignore', 2, 2] }))
    process.exit(1);
}
