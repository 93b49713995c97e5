/** One Chromium for all the browser suites, and a site on loopback that serves the built bundles. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { inRepository } from '../../scripts/tools.mjs';
import { launchChromium } from '../editor/harness/chromium.mjs';

const SCRIPTS = {
  '/formulascript.js': 'dist/index.js',
  '/server.worker.js': 'packages/extension/dist/server.worker.js',
  '/worker-editor.js': 'test/browser/worker-editor.js',
};

const site = createServer(({ url }, response) => {
  const script = SCRIPTS[url];
  // Under this policy a bundle fails if it makes code from text, or reaches for another site.
  response.setHeader('Content-Security-Policy', "default-src 'self'");
  response.setHeader('Content-Type', script ? 'text/javascript; charset=utf-8' : 'text/html');
  response.end(script ? readFileSync(inRepository(script)) : '<!doctype html><title>Test</title>');
});

let browser;

before(async () => {
  await once(site.listen(0, '127.0.0.1'), 'listening');
  // Turkish has its own capitals, order of letters and decimal mark.
  browser = await launchChromium([], 'tr-TR');
});

after(async () => {
  await browser?.close();
  site.close();
});

/** Loads a page afresh: the given one, or an empty one of the site. */
export async function visit(address = `http://127.0.0.1:${site.address().port}/`) {
  await browser.page.goto(address);
  return browser.page;
}
