// Writes the pages under docs/ that are made from the source. With --check, it only says which are stale.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { generatedPages, ROOT, stalePages } from './docs-pages.js';

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
const stale = stalePages(generatedPages());

for (const { path, text } of stale) {
  if (values.check) {
    console.error(`${path} is stale. Run: npm run docs`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(join(ROOT, path)), { recursive: true });
    writeFileSync(join(ROOT, path), text);
    console.log(`Wrote ${path}`);
  }
}
