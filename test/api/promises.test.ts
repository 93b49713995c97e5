import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { INPUT_TYPES } from '../../packages/language/src/form/input.js';
import { CODES } from '../../packages/language/src/ide/codes.js';
import { ERROR_CODES } from '../../packages/language/src/values/error.js';
import { inRepository, readJson } from '../../scripts/tools.mjs';
import { commandsAndFlags, jsonShapes } from './command-line.js';
import { declarations } from './declarations.js';

function editor(): string[] {
  const { commands, configuration, languages } = readJson(inRepository('packages/extension/package.json')).contributes;
  return [
    ...commands.map(({ command }) => `command ${command}`),
    ...Object.entries(configuration.properties).map(([name, { type }]) => `setting ${name}: ${type}`),
    ...languages.flatMap(({ id, extensions = [] }) => extensions.map((ending) => `language ${id}: ${ending}`)),
  ];
}

function keysOf({ properties = {}, additionalProperties, items, anyOf = [] }, path: string): string[] {
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [`${path}.${key}`, ...keysOf(inner, `${path}.${key}`)]),
    ...(additionalProperties ? keysOf(additionalProperties, `${path}.NAME`) : []),
    ...anyOf.flatMap((inner) => keysOf(inner, path)),
    ...(items ? keysOf(items, `${path}[]`) : []),
  ];
}

/** Each has a file in `promises/`, with one promise on a line. */
const PROMISES = {
  library: async () => [
    ...declarations(),
    ...Object.keys(await import('../../dist/index.js')).map((name) => `export ${name}`),
  ],
  'library-import': async () => [
    ...declarations('import/index.ts'),
    ...Object.keys(await import('../../dist/import.js')).map((name) => `export ${name}`),
  ],
  commands: commandsAndFlags,
  'json-output': jsonShapes,
  codes: () => [...CODES.map(({ code }) => `diagnostic ${code}`), ...ERROR_CODES.map((code) => `error ${code}`)],
  editor,
  'calculator-json': () => [
    ...keysOf(readJson(inRepository('dist/calculator.schema.json')), 'key '),
    ...INPUT_TYPES.map((type) => `input type ${type}`),
  ],
};

const BREAK = `THIS IS A BREAK: users rely on these, and they are gone or changed. Keep them working.
No command removes a promise. If all that worked still works, as with a wider type, delete the old line by hand.`;
const NEW = `These are new, and will have to be kept for good. If they are well named, record them:
UPDATE=1 npx mocha test/api/promises.test.ts`;

describe('the public API', () => {
  for (const [name, list] of Object.entries(PROMISES)) {
    it(`keeps its promises: ${name}`, async () => {
      const file = join(import.meta.dirname, 'promises', `${name}.txt`);
      const promised = existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean) : [];
      const now = new Set<string>(await list());
      const gone = promised.filter((line) => !now.has(line));
      assert.ok(gone.length === 0, [BREAK, '', ...gone].join('\n'));

      const added = [...now].filter((line) => !promised.includes(line));
      if (process.env.UPDATE) writeFileSync(file, `${[...now].sort().join('\n')}\n`);
      else assert.ok(added.length === 0, [NEW, '', ...added].join('\n'));
    });
  }
});
