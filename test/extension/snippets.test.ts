import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { compile } from '../../packages/language/src/index.js';

const INNERMOST_PLACEHOLDER = /\$\{\w+:([^{}]*)\}/;

/** A snippet as it is inserted, before the user changes anything. */
const inserted = (text) =>
  INNERMOST_PLACEHOLDER.test(text) ? inserted(text.replace(INNERMOST_PLACEHOLDER, '$1')) : text;

describe('snippets', () => {
  for (const dialect of ['formulascript', 'ragic']) {
    const file = new URL(`../../packages/extension/languages/${dialect}.snippets.json`, import.meta.url);
    for (const [name, { body }] of Object.entries(JSON.parse(readFileSync(file, 'utf8')))) {
      it(`${dialect}: "${name}" has no mistake`, () => {
        const text = inserted(body.join('\n'));
        const defined = /^(\w+) :=/.exec(text)?.[1] ?? '';
        const { diagnostics } = compile(`${text}\n${defined}`, { dialect });
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning'),
          [],
        );
      });
    }
  }
});
