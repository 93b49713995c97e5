import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadCalculator, toJson } from '../../dist/index.js';
import { inRepository } from '../../scripts/tools.mjs';
import { folderWith, run } from '../cli/run.js';
import { eventually } from '../protocol/client.js';
import { visit } from './site.js';

const LABEL = 'Paper </script><!--<script><img src=x>';
const FILES = {
  'calculator.json': JSON.stringify({
    inputs: {
      copies: { label: 'Copies', value: 100, min: 1, max: 1000, step: 1 },
      paper: {
        label: LABEL,
        type: 'choice',
        options: [
          { label: 'Plain', value: 1 },
          { label: '=1+1', value: 1.5 },
        ],
      },
      code: { label: 'Coupon', type: 'text', value: '' },
    },
    tables: { coupons: 'coupons.csv' },
    outputs: { total: { label: 'Total', format: '0.00', min: 0 }, printing: { label: 'Printing' } },
    scenarios: [{ name: 'with SPRING10', inputs: { code: 'SPRING10' }, expect: { total: 27.25 } }],
  }),
  'coupons.csv': 'Code,Off\nSPRING10,10%\nSTAFF77,77%\n',
  'rate.formula': 'per_copy := IF(copies >= 500, 0.2, 0.25)\nper_copy',
  'printing.formula': 'result := copies * rate * paper\nresult',
  'total.formula': 'off := FINDIFS(coupons_B, coupons_A, "=" & code, 0)\nROUND(printing * (1 - off) + 4.75, 2)',
};

describe('the page for a client', function () {
  this.timeout(180_000);
  let root, page, requests;
  const note = (request) => /^(data|file):/.test(request.url()) || requests.push(request.url());
  const cells = (name) =>
    page
      .getByRole('group', { name, exact: true })
      .locator('tr')
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

  async function opened(file, ...flags) {
    const { status, stdout } = run(root, ['report', 'shop', '--out', file, '--seconds', '60', ...flags]);
    assert.equal(status, 0, stdout);
    assert.ok(statSync(join(root, file)).size < 2_000_000);
    await page.goto(pathToFileURL(join(root, file)).href);
    return stdout;
  }

  async function assertAccessible() {
    await page.evaluate(readFileSync(inRepository('node_modules/axe-core/axe.min.js'), 'utf8'));
    for (const [colorScheme, width] of [
      ['light', 1280],
      ['dark', 375],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await eventually(async () =>
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width),
      );
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
    }
  }

  let size;
  before(async () => {
    root = folderWith(Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`shop/${file}`, text])));
    writeFileSync(join(root, 'shop/coupons.csv'), FILES['coupons.csv'].replace('77%', '7%'));
    run(root, ['publish', 'shop', '--mark']);
    writeFileSync(join(root, 'shop/coupons.csv'), FILES['coupons.csv']);
    page = await visit();
    size = page.viewportSize();
    requests = [];
    page.on('request', note);
    await page.context().setOffline(true);
  });
  after(async () => {
    page.off('request', note);
    await page.context().setOffline(false);
    await page.emulateMedia({ colorScheme: null });
    await page.setViewportSize(size ?? { width: 1280, height: 720 });
  });

  it("gives the library's prices from disk, with the network off", async () => {
    assert.match(await opened('form.html'), /coupon codes/);
    const calculator = loadCalculator(FILES);
    const price = (inputs) => Number(toJson(calculator.evaluate(inputs).total).value).toFixed(2);
    for (const inputs of [
      { copies: 640, paper: '=1+1', code: 'STAFF77' },
      { copies: 37, paper: 'Plain', code: '' },
    ]) {
      await page.locator('input[type=text]').first().fill(String(inputs.copies));
      await page.getByLabel(LABEL).first().selectOption({ label: inputs.paper });
      await page.getByRole('textbox', { name: 'Coupon' }).fill(inputs.code);
      await eventually(async () => {
        assert.equal(await page.locator('output').innerText(), price(inputs));
        const listed = ['Plain', '=1+1'].map((paper) => price({ ...inputs, copies: 1000, paper }));
        assert.deepEqual((await cells('Prices')).at(-1), ['1,000', ...listed]);
      });
    }
    assert.deepEqual(await page.locator('.results .muted').allInnerTexts(), ['Total', 'Printing']);
    const parts = await page.locator('.parts p').allInnerTexts();
    assert.deepEqual(
      parts.slice(0, 4).map((text) => text.replace(/\s+/g, ' ')),
      ['Total 14.00', 'Printing 9.25', 'Copies 37', 'Rate 0.25'],
    );
    assert.deepEqual((await cells('Inputs'))[2], ['', '1,000', '204.75', '190.75 more']);
    await page.getByText('"Off" in row 3 ("STAFF77") went from').waitFor();
    assert.equal(await page.locator('img').count(), 0);
    await assertAccessible();
    assert.deepEqual(requests, []);
  });

  it('keeps a label that looks like a formula as text in the CSV', async () => {
    await page.getByRole('combobox', { name: 'Down' }).selectOption({ label: LABEL });
    await eventually(async () => {
      const address = await page.getByRole('link', { name: 'Download as CSV' }).getAttribute('href');
      assert.deepEqual(decodeURIComponent(address).split('\r\n').slice(1), ['Plain,14', "'=1+1,18.63", '']);
    });
  });

  it('holds no formula, table or coupon code without the form', async () => {
    await opened('plain.html', '--no-form');
    const text = readFileSync(join(root, 'plain.html'), 'utf8');
    assert.doesNotMatch(text, /SPRING10|STAFF77|FINDIFS|per_copy|VLOOKUP/i);
    assert.ok(text.length < 100_000);
    assert.equal(await page.locator('.price').innerText(), '29.75');
    assert.deepEqual(await page.locator('.scenarios p > *').allInnerTexts(), [
      'with •••',
      '27.25',
      'Coupon = "•••"',
      'As expected',
    ]);
    await assertAccessible();
    assert.deepEqual(requests, []);
  });
});
