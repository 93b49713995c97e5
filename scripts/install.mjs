// Installs the dependencies unless they match the lock file, so that each command works on a fresh clone.
import { existsSync } from 'node:fs';
import { findOnPath, inRepository, readJson, succeeds } from './tools.mjs';

function isInstalled() {
  const record = inRepository('node_modules/.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(inRepository('package-lock.json')).packages).every(
    ([folder, { version, optional }]) =>
      optional || !folder.includes('node_modules/') || (folder in installed && installed[folder].version === version),
  );
}

// No dependency needs its install script, and the caller builds next.
const INSTALL = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];

if (!isInstalled()) {
  console.log('Installing dependencies…');
  if (!succeeds(findOnPath('npm') ?? 'npm', INSTALL)) process.exit(1);
}
