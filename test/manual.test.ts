import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dialectNamed } from '../packages/language/src/dialects/index.js';
import { Formula } from '../packages/language/src/formula/formula.js';
import { inFile } from '../packages/language/src/syntax/syntax.js';
import { displayShort } from '../packages/language/src/values/display.js';
import { generatedPages, ROOT } from '../scripts/docs-pages.js';

const generated = new Set(generatedPages().map(({ path }) => path));
const pages = ['README.md', 'ARCHITECTURE.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)].filter(
  (path) => path.endsWith('.md'),
);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const LIBRARY = new URL('../dist/index.js', import.meta.url).href;

const anchorsOf = (path) =>
  [...read(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** A formula must be free of errors and warnings, and each `// = value` must be what the editor shows there. */
function checkFormula(source, dialect) {
  const formula = Formula.of(source, dialectNamed(dialect));
  const evaluation = formula.evaluate({ read: () => undefined });
  assert.deepEqual(
    formula.diagnostics(evaluation).filter(({ severity }) => severity === 'error' || severity === 'warning'),
    [],
  );
  const claims = formula.syntax.statements.flatMap((statement) => {
    const claimed = /^ *\/\/ = (.*)/.exec(source.slice(inFile(statement).end))?.[1];
    return claimed === undefined ? [] : [[displayShort(evaluation.values[statement.index]), claimed]];
  });
  assert.equal(claims.length, source.split('// = ').length - 1);
  for (const [actual, claimed] of claims) assert.equal(actual, claimed);
}

/** A program runs against the built library, and each `expression; // → value` is asserted. */
async function runProgram(source) {
  const program = source
    .replace("'formulascript';", `'${LIBRARY}';`)
    .replace("'formulascript/import';", `'${new URL('import.js', LIBRARY)}';`)
    .replace(/^(.+); \/\/ → (.+)$/gm, 'assert.deepEqual($1, $2);');
  await import(`data:text/javascript,${encodeURIComponent(`import assert from 'node:assert/strict';\n${program}`)}`);
}

describe('the manual', () => {
  for (const path of pages) {
    it(`${path} links only to what exists`, () => {
      const prose = read(path).replace(/```[^]*?```|`[^`\n]*`/g, '');
      const links = [...prose.matchAll(/\]\((?!\w+:)([^)]+)/g)].map(([, link]) => link);
      const isBroken = (link) => {
        const [file, anchor] = link.split('#');
        const target = file ? join(dirname(path), file) : path;
        return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      };
      assert.deepEqual(links.filter(isBroken), []);
    });
    // The examples of generated pages are tested from their records.
    if (generated.has(path)) continue;
    for (const [, language, source] of read(path).matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
      const title = `${path}: ${source.split('\n')[0]}`;
      if (language === 'formula' || language === 'formulascript')
        it(title, () => checkFormula(source, 'formulascript'));
      if (language === 'ragic') it(title, () => checkFormula(source, 'ragic'));
      if (language === 'js' && source.includes('// → ')) it(title, () => runProgram(source));
    }
  }
});
