// The child process of limits.test.ts: prints what the built library makes of each formula file in the working folder.
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { compile, format, toJson } from '../../dist/index.js';

const DIALECTS = { '.formula': 'formulascript', '.ragic': 'ragic', '.ragictext': 'ragic-text' };

const results = readdirSync('.').map((file) => {
  const [source, dialect] = [readFileSync(file, 'utf8'), DIALECTS[extname(file)]];
  const formula = compile(source, { dialect });
  if (format(source, { dialect }).trim() === '') throw new Error(`Formatting has emptied ${file}.`);
  return [file.split('.')[0], { ...toJson(formula.evaluate()), codes: formula.diagnostics.map(({ code }) => code) }];
});
console.log(JSON.stringify({ results: Object.fromEntries(results) }));
