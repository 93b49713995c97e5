import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import * as inNode from '../../dist/index.js';
import { inRepository } from '../../scripts/tools.mjs';
import { CATALOGUES } from '../functions/catalogues.js';
import { visit } from './site.js';

/** Runs `work` on the built library here and in the page. It may use nothing from around it. */
async function inBoth(work, cases) {
  const page = await visit();
  const session = await page.context().newCDPSession(page);
  // A visitor's time zone must not change a price.
  await session.send('Emulation.setTimezoneOverride', { timezoneId: 'Pacific/Chatham' });
  const library = await page.evaluateHandle("import('/formulascript.js')");
  const inBrowser = await library.evaluate(work, cases);
  await session.detach();
  const here = work(inNode, cases);
  assert.deepEqual(JSON.parse(JSON.stringify(inBrowser)), JSON.parse(JSON.stringify(here)));
  return here;
}

function runFormulas({ compile, format, toJson }, cases) {
  return cases.map(({ source, dialect }) => {
    const formula = compile(source, { dialect });
    const value = toJson(formula.evaluate({}, { now: new Date('2026-01-15T23:30:00Z'), seed: 7 }));
    return { source, value, diagnostics: formula.diagnostics, formatted: format(source, { dialect, width: 30 }) };
  });
}

describe('the library in a browser', () => {
  for (const { dialect, catalogue } of CATALOGUES) {
    it(`agrees with Node on every example of ${dialect}'s functions`, async () => {
      const sources = catalogue.all.flatMap(({ examples }) => examples.map(([source]) => source));
      const results = await inBoth(
        runFormulas,
        sources.map((source) => ({ source, dialect })),
      );
      assert.ok(results.filter(({ value }) => value.type !== 'error').length >= catalogue.all.length);
    });
  }

  it('agrees with Node on the clock, chance, inexact functions and mistakes', async () => {
    const inexact = [
      ...['SIN', 'COS', 'TAN', 'SINH', 'COSH', 'TANH', 'ATAN', 'EXP', 'LN', 'SQRT'].map((name) => `${name}(x / 37)`),
      'NORMSDIST(x / 50 - 5)',
      'NORMINV(x / 501, 0, 1)',
      'DISTANCE(52, 4, x / 7, x / 3)',
      'RATE(36, -300 - x, 10000)',
      'IRR([-1000, x, 400, 700])',
      'CONVERT(x / 7, "lb", "kg")',
      'TEXT(x * 1234.567, "0.000E+00")',
    ].map((each) => `MAP(RANGE(1, 500), FUNCTION(x: ${each}))`);
    const others = ['[NOW(), TODAY(), RAND()]', 'UPPER("i") & LOWER("I")', 'SEARCH("I", "list")', '1.07 ^ 2.5'];
    const results = await inBoth(
      runFormulas,
      [...inexact, ...others, 'ROND(1', '1 / 0'].map((source) => ({ source, dialect: 'formulascript' })),
    );
    assert.deepEqual(
      results.filter(({ value }) => value.type === 'error').map(({ source }) => source),
      ['ROND(1', '1 / 0'],
    );
  });

  it('agrees with Node on the example calculators', async () => {
    const calculators = readdirSync(inRepository('examples'))
      .map((name) => inRepository('examples', name))
      .filter((folder) => existsSync(`${folder}/calculator.json`))
      .map((folder) => readdirSync(folder).map((file) => [file, readFileSync(`${folder}/${file}`, 'utf8')]));
    const results = await inBoth(
      ({ loadCalculator, toJson }, all) =>
        all.map((files) =>
          Object.values(loadCalculator(Object.fromEntries(files)).evaluate({}, { now: new Date(0) })).map(toJson),
        ),
      calculators,
    );
    assert.ok(results.length > 0 && results.every((values) => values.some(({ type }) => type === 'number')));
  });
});
