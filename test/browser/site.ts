/** One Chromium for all the browser suites, and a site on loopback that serves the built bundles. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { workerScript } from '../../packages/extension/src/browser/worker-script.js';
import { inRepository } from '../../scripts/tools.mjs';
import { launchChromium } from '../editor/harness/chromium.mjs';

const SCRIPTS = {
  '/formulascript.js': 'dist/index.js',
  '/worker-editor.js': 'test/browser/worker-editor.js',
};

const added = new Map();

/** Serves something that a suite has made. */
export function serve(url, type, text) {
  added.set(url, { type, text });
}

const site = createServer(({ url }, response) => {
  const script = SCRIPTS[url];
  const { type, text } = script
    ? { type: 'text/javascript', text: readFileSync(inRepository(script)) }
    : (added.get(url) ?? { type: 'text/html', text: '<!doctype html><title>Test</title>' });
  // Under this policy a bundle fails if it makes code from text, or reaches for another site.
  response.setHeader('Content-Security-Policy', "default-src 'self'");
  response.setHeader('Content-Type', `${type}; charset=utf-8`);
  response.end(text);
});

let browser;

before(async () => {
  const built = async (file) => readFileSync(inRepository('packages/extension/dist', file), 'utf8');
  serve('/server.worker.js', 'text/javascript', await workerScript(built));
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
