import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { plain, table } from '../scripts/docs-markdown.js';
import { generatedPages, ROOT, stalePages } from '../scripts/docs-pages.js';

describe('generated docs', () => {
  const pages = generatedPages();
  const paths = pages.map(({ path }) => path);

  it('are up to date', () => {
    const stale = stalePages(pages).map(({ path }) => path);
    assert.deepEqual(stale, [], 'Run: npm run docs');
  });

  it('count as stale when changed or missing', () => {
    const wanted = [
      { path: pages[0].path, text: `${pages[0].text}One more line.\n` },
      { path: 'docs/no-such-page.md', text: '' },
    ];
    assert.deepEqual(stalePages(wanted), wanted);
  });

  it('leave no page of a renamed topic behind', () => {
    const folders = new Set(paths.map((path) => posix.dirname(path)).filter((folder) => folder !== 'docs'));
    const found = [...folders].flatMap((folder) => readdirSync(join(ROOT, folder)).map((file) => `${folder}/${file}`));
    assert.deepEqual(
      found.filter((path) => !paths.includes(path)),
      [],
    );
  });

  it('show formulas in descriptions as they are written', () => {
    assert.equal(
      table(['Meaning'], [[plain('x * 2 * y || [a] <b>')]]),
      '| Meaning |\n|---|\n| x \\* 2 \\* y \\|\\| \\[a\\] \\<b> |',
    );
  });
});
