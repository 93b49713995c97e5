import { chromium } from 'playwright-core';
import { findOnPath } from '../../../scripts/tools.mjs';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** Starts the installed Chromium, headless and with a throw-away profile. */
export async function launchChromium(args = [], locale = 'en-US') {
  const executablePath =
    process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath).find(Boolean);
  if (!executablePath) throw new Error('Chromium was not found. Put it on PATH, or set CHROMIUM to its executable.');
  // The browser's own context is the one that a second client sees through the debugging port.
  const context = await chromium.launchPersistentContext('', {
    executablePath,
    args: [...OFFLINE, ...args],
    viewport: null,
    locale,
    handleSIGINT: false,
    handleSIGTERM: false,
  });
  return { page: context.pages()[0], close: () => context.close() };
}
