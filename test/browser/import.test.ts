import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readWorkbook } from '../../dist/import.js';
import { inRepository } from '../../scripts/tools.mjs';
import { block, xlsx } from '../import/xlsx.mjs';
import { serve, visit } from './site.js';

describe('importing in a browser', () => {
  it('gives the files and the report that Node gives', async () => {
    const Quote = block('A1', [
      ['Finish', 'silk'],
      ['Price', ['=VLOOKUP(B1,D1:E2,2,FALSE)*2', 6]],
    ]);
    const sheets = {
      Quote: {
        ...Quote,
        ...block('D1', [
          ['PLAIN', 2],
          ['SILK', 3],
        ]),
      },
    };
    const bytes = await xlsx(sheets, { Quote: { rules: { B1: ['list', 'between', '"plain,silk"'] } } });
    serve('/import.js', 'text/javascript', readFileSync(inRepository('dist/import.js')));
    const library = await (await visit()).evaluateHandle("import('/import.js')");
    const inBrowser = await library.evaluate(
      async ({ readWorkbook }, all) => (await readWorkbook(new Uint8Array(all))).convert(),
      [...bytes],
    );
    assert.deepEqual(inBrowser, (await readWorkbook(bytes)).convert());
    assert.equal(inBrowser.report.matched, 1);
  });
});
