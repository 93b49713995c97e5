import assert from 'node:assert/strict';
import { DIALECTS } from '../../packages/language/src/dialects/index.js';
import { CODE_GROUPS, CODES } from '../../packages/language/src/ide/codes.js';
import { problemsOfExample } from '../../scripts/docs-diagnostics.js';

describe('the manual of diagnostics', () => {
  it('has each code of each dialect once', () => {
    const listed = CODES.map(({ code }) => code);
    assert.equal(new Set(listed).size, listed.length);
    for (const { code } of DIALECTS.flatMap(({ rules }) => rules)) assert.ok(listed.includes(code), code);
  });

  for (const group of CODE_GROUPS) {
    for (const entry of group.codes.filter(({ example }) => example !== undefined)) {
      it(`has an example that raises ${entry.code} and nothing else`, () => {
        const raised = problemsOfExample(entry, group).filter(
          ({ code }) => code === entry.code || code !== 'undeclared-input',
        );
        assert.deepEqual([...new Set(raised.map(({ code }) => code))], [entry.code]);
      });
    }
  }
});
