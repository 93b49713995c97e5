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

  async function show(files) {
    const page = await visit();
    await page.setViewportSize({ width: 260, height: 700 });
    await page.addStyleTag({ url: '/panel-page.css' });
    await page.evaluate(
      `import('/panel-page.js').then((page) => page.showCalculator(${JSON.stringify(files)}, 'total.formula'))`,
    );
    const focused = () =>
      page.evaluate(() => {
        const { ariaLabel, labels, tagName, textContent } = document.activeElement;
        return tagName === 'BODY' ? '' : (ariaLabel ?? labels?.[0]?.textContent ?? textContent).trim();
      });
    /** Only by the Tab key. It goes on with the keys or the text. */
    async function at(name, ...keys) {
      for (let presses = 0; !(await focused()).startsWith(name); presses++) {
        assert.ok(presses < 80, `The keyboard does not reach ${name}.`);
        await page.keyboard.press('Tab');
      }
      for (const key of keys)
        await (/^(Enter|Space|Escape|Control\+|Arrow)/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
    }
    const told = (words) => page.getByRole('log').getByText(words).waitFor();
    const settings = () => page.evaluate(() => JSON.parse(folder.textOf('calculator.json')));
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    return { page, at, focused, told, settings, overflow };
  }

  it('edits the form by keyboard alone, in a narrow panel', async () => {
    const { page, at, focused, told, settings, overflow } = await show(SHOP);
    await at('Edit form', 'Enter');
    await at('Add an input', 'Enter');
    assert.equal(await focused(), 'Label');
    await at('Label', 'Paper');
    await at('Name in formulas', 'QA');
    await at('Kind', 'ArrowDown');
    await at('Label of option 1', 'Matte');
    await at('Label of option 2', 'Gloss');
    await at('Move option 2 up', 'Enter');
    assert.equal(await focused(), 'Move option 1 up');
    await at('Add an option', 'Enter', 'Silk', 'Enter');
    await page.getByRole('alert').getByText('The name QA is taken.').waitFor();
    assert.deepEqual([await focused(), await overflow()], ['Name in formulas', 0]);
    await at('Name in formulas', 'Control+a', 'paper', 'Enter');
    await told('Added Paper.');
    assert.equal(await focused(), 'Paper paper Choice of one: Gloss, Matte, Silk');

    await at('Move Paper up', 'Enter');
    await told('Moved Paper.');
    assert.deepEqual([await focused(), Object.keys((await settings()).inputs)], ['Move Paper up', ['paper', 'QA']]);
    await at('Total', 'Enter');
    await at('Copies', 'Space');
    assert.equal(await overflow(), 0);
    await at('Apply', 'Enter');
    await page.getByText('Never cheaper for more Copies').waitFor();
    assert.deepEqual((await settings()).outputs.total.risesWith, ['QA']);

    for (const answer of ['Escape', 'Remove anyway']) {
      await at('Remove Copies', 'Enter');
      await page.getByRole('alert').getByText('Copies is used in total.formula').waitFor();
      assert.ok((await settings()).inputs.QA);
      await (answer === 'Escape' ? page.keyboard.press(answer) : at(answer, 'Enter'));
    }
    await told('Removed Copies.');
    assert.deepEqual([await focused(), Object.keys((await settings()).inputs)], ['Add an input', ['paper']]);
    await page.keyboard.press('Control+z');
    await told('Undone: Removed Copies.');
    await at('Done', 'Enter');
    await page.getByRole('combobox', { name: 'Paper' }).waitFor();
    assert.deepEqual([await focused(), await overflow()], ['Edit form', 0]);
  });

  it('keeps what was typed when the file changes or breaks meanwhile', async () => {
    const { page, at, told, settings } = await show(SHOP);
    const write = (text) => page.evaluate((text) => (folder.update([['calculator.json', text]]), refresh()), text);
    await at('Edit form', 'Enter');
    await at('Copies', 'Enter');
    await at('Most', '2000');
    await at('Done', 'Enter');
    await page.getByText('Apply this first, or cancel it.').waitFor();

    await write('{ "inputs": ');
    await at('Most', 'Enter');
    await page.getByRole('group').getByText('Mend the mistake on line 1').waitFor();
    await write(SHOP['calculator.json'].replace('"min":1', '"min":10'));
    await at('Most', 'Enter');
    await page.getByText('in the meantime').waitFor();
    assert.equal(await page.getByLabel('Least').inputValue(), '10');
    await at('Most', 'Enter');
    await told('Changed Copies.');
    assert.deepEqual((await settings()).inputs.QA, { label: 'Copies', value: 250, min: 10, max: 2000, step: 1 });
  });

  it('offers scenarios one by one, by keyboard', async () => {
    const files = { ...SHOP, 'total.formula': 'IFS(QA < 100, 3, QA < 500, 2, QA > 1000, 7, true, 1) * QA' };
    const { page, at, told, settings, overflow } = await show(files);
    const offer = page.getByRole('group', { name: 'Suggested scenario' });
    await at('Suggest scenarios', 'Enter');
    await offer.getByRole('row', { name: 'Total $3.00' }).waitFor();
    assert.equal(
      await page.getByRole('list', { name: 'No inputs were found' }).innerText(),
      'total.formula, line 1: 7',
    );
    assert.equal(await overflow(), 0);
    await at('Skip', 'Enter');
    await offer.getByRole('row', { name: 'Copies 250' }).waitFor();
    await at('Add this scenario', 'Enter');
    await told('Added the scenario');
    await offer
      .getByRole('row', { name: 'Total $500.00' })
      .or(offer.getByRole('row', { name: 'Total $1,000.00' }))
      .waitFor();
    assert.deepEqual((await settings()).scenarios, [
      { name: 'the samples', inputs: { QA: 250 }, expect: { total: 500 } },
    ]);
    await page.evaluate(() => (folder.update([['total.formula', 'QA']]), refresh()));
    assert.equal(await offer.count(), 0);
  });
});
