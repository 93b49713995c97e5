import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { inRepository } from '../../scripts/tools.mjs';
import { serve, visit } from './site.js';

const SHOP = {
  'calculator.json': JSON.stringify({
    inputs: { QA: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 } },
    tables: { DSA: 'tiers.csv' },
    outputs: { total: { label: 'Total', format: '$#,##0.00' } },
  }),
  'tiers.csv': 'From,Price\n1,0.30\n100,0.22\n500,0.16\n',
  'total.formula': 'each := VLOOKUP(QA, DSA, B, true)\nQA * each',
};

/** How many columns of pixels hold the pure blue of the line, as a share of all. */
function shareDrawn(canvas) {
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  const columns = new Set();
  for (let at = 0; at < data.length; at += 4)
    if (data[at] < 40 && data[at + 2] > 220 && data[at + 3] > 200) columns.add((at / 4) % width);
  return columns.size / width;
}

describe('the panel in a plain page', () => {
  before(async () => {
    const { outputFiles } = await build({
      entryPoints: [inRepository('test/browser/panel-page.ts')],
      outdir: 'unwritten',
      write: false,
      bundle: true,
      format: 'esm',
    });
    for (const { path, text } of outputFiles)
      serve(`/${basename(path)}`, path.endsWith('.css') ? 'text/css' : 'text/javascript', text);
  });

  it('shows all of a price on one line, and all of a number in its box, at any width', async () => {
    const files = {
      'calculator.json': JSON.stringify({
        inputs: { QA: { label: 'Price of the house', value: 1 } },
        subtables: { items: { columns: { B1: {}, C1: {}, D1: {}, E1: {} }, rows: [{ B1: 1250000.55 }] } },
        outputs: { total: { label: 'Total', format: '$#,##0.00' } },
      }),
      'total.formula': 'QA',
    };
    const page = await visit();
    await page.addStyleTag({ url: '/panel-page.css' });
    await page.evaluate(
      `import('/panel-page.js').then((page) => page.showCalculator(${JSON.stringify(files)}, 'total.formula'))`,
    );
    const misfits = () => {
      const range = document.createRange();
      range.selectNodeContents(document.querySelector('output'));
      const boxes = [...range.getClientRects()].filter(({ width }) => width > 0);
      const room = document.querySelector('.headline').getBoundingClientRect();
      const cut = [...document.querySelectorAll('input[type=text], html')].filter(
        (each) => each.scrollWidth > each.clientWidth,
      );
      return [
        ...(boxes.some(({ top, right }) => top !== boxes[0].top || right > room.right) ? ['the price'] : []),
        ...cut.map((each) => each.ariaLabel ?? 'the page'),
      ];
    };
    for (const width of [220, 300, 400, 700]) {
      await page.setViewportSize({ width, height: 700 });
      for (const [typed, price] of [
        ['1250000.55', '$1,250,000.55'],
        ['1,000', '$1,000.00'],
        ['123456789012.25', '$123,456,789,012.25'],
      ]) {
        await page.getByRole('textbox', { name: 'Price of the house' }).fill(typed);
        await page.getByRole('status').filter({ hasText: price }).waitFor();
        assert.deepEqual(await page.evaluate(misfits), [], `${typed} in ${width} pixels`);
      }
    }
  });

  it('follows an input with its price and its curve, with no server and no editor', async () => {
    const page = await visit();
    await page.addStyleTag({ url: '/panel-page.css' });
    const revealed = await page.evaluateHandle(
      `import('/panel-page.js').then((page) => page.showCalculator(${JSON.stringify(SHOP)}, 'total.formula'))`,
    );
    const curve = page.getByRole('slider', { name: 'Curve along Copies' });
    const shows = async (copies, price) => {
      await page.getByRole('status', { name: 'Total' }).getByText(price, { exact: true }).waitFor();
      assert.equal(await curve.getAttribute('aria-valuetext'), `${copies} gives ${price}`);
    };

    await shows('250', '$55.00');
    await page.getByRole('textbox', { name: 'Copies' }).fill('50');
    await shows('50', '$15.00');
    await page.getByRole('textbox', { name: 'Copies' }).fill('600');
    await shows('600', '$96.00');

    assert.ok((await page.locator('canvas').evaluate(shareDrawn)) > 0.7, 'the line runs across the chart');
    await curve.press('PageDown');
    await shows('500', '$80.00');

    await page.getByRole('treeitem', { name: /^each/ }).click();
    assert.deepEqual(
      (await revealed.jsonValue()).map(({ uri, range }) => [uri, range.start.line]),
      [['total.formula', 0]],
    );
    await page.screenshot({ path: inRepository('.vscode-test/panel.png') });
  });
});
