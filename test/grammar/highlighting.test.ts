import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createRegistry } from 'vscode-tmgrammar-test/dist/common/index.js';
import { parseGrammarTestCase, runGrammarTestCase } from 'vscode-tmgrammar-test/dist/unit/index.js';

const filesIn = (folder) =>
  readdirSync(path.join(import.meta.dirname, folder)).map((name) => path.join(import.meta.dirname, folder, name));

describe('highlighting', () => {
  let grammars;
  before(() => {
    grammars = createRegistry(filesIn('../../syntaxes').map((file) => ({ path: file })));
  });

  for (const file of filesIn('cases')) {
    it(path.basename(file), async () => {
      const testCase = parseGrammarTestCase(readFileSync(file, 'utf8'));
      assert.notEqual(testCase.assertions.length, 0);
      const failures = await runGrammarTestCase(grammars, testCase);
      const described = failures.map(
        ({ line, srcLine, start, end, actual }) =>
          `line ${line + 1}: "${testCase.source[srcLine].slice(start, end)}" is ${actual.join(' ')}`,
      );
      assert.deepEqual(described, []);
    });
  }
});
