import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { holdsCases, optionsOf, rewrite, type Options } from './runner.js';

const folder = new URL('./', import.meta.url);
const updating = Boolean(process.env.UPDATE);

for (const file of readdirSync(folder).filter((name) => name.endsWith('.cases'))) {
  describe(file, () => {
    const path = new URL(file, folder);
    const paragraphs = readFileSync(path, 'utf8')
      .trimEnd()
      .split(/(?:\r?\n){2,}/);
    let standing: Options = {};

    paragraphs.forEach((paragraph, index) => {
      const lines = paragraph.split(/\r?\n/);
      const options = { ...standing, ...optionsOf(lines) };
      if (!holdsCases(lines)) return void (standing = options);
      it(lines.find((line) => /^(# |> |table: )/.test(line)) ?? lines[0], () => {
        const actual = rewrite(lines, options, '\n').join('\n');
        if (updating) paragraphs[index] = actual;
        else assert.equal(actual, lines.join('\n'));
        if (lines.filter((line) => line.startsWith('>')).length > 1)
          assert.equal(rewrite(lines, options, '\r\n').join('\n'), actual, 'CRLF changes the outcome');
      });
    });

    if (updating) after(() => writeFileSync(path, `${paragraphs.join('\n\n')}\n`));
  });
}
