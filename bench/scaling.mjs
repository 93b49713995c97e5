// Whether ten times the files, table rows or orders take about ten times as long.
import assert from 'node:assert/strict';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { loadCalculator } from '../dist/index.js';
import { inRepository } from '../scripts/tools.mjs';
import { runCommand } from './tools/command.mjs';
import { interleaved, timed } from './tools/measure.mjs';
import { atMost, figure, printTable, times } from './tools/report.mjs';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each formula uses the one before it and one far before it, so none can be left out. */
function manyFiles(count) {
  const formula = (index) =>
    index === 0
      ? 'QA'
      : `net := part${index >> 1} * ${index}.25\ngross := ROUND(net * 1.21, 2)\npart${index - 1} + IF(gross > 0, 1, 0)\n`;
  const files = Object.fromEntries(many(count, (index) => [`part${index}.formula`, formula(index)]));
  files['calculator.json'] = JSON.stringify({ inputs: { QA: { type: 'number', value: 1 } } });
  return { files, name: `part${count - 1}`, expected: count };
}

/** A lookup of the last row, and a total over all of them. */
function longTable(count) {
  const row = (index) => `SKU-${index},Product ${index},${index % 500}.25,2026-01-${10 + (index % 20)},${index % 2}\n`;
  const files = {
    'calculator.json': JSON.stringify({ tables: { prices: 'prices.csv' } }),
    'prices.csv': `Code,Name,Price,Since,Stock\n${many(count, row).join('')}`,
    'total.formula': `VLOOKUP("SKU-${count - 1}", prices, 2) + SUM(prices_E)`,
  };
  return { files, name: 'total', expected: 499.25 + count / 2 };
}

/** The smaller size is loaded several times a sample, so that it too pays for collecting its garbage. */
function loading({ files, name, expected }, repeats) {
  return async () => {
    globalThis.gc();
    const milliseconds = await timed(() => {
      for (let repeat = 0; repeat < repeats; repeat++) {
        const calculator = loadCalculator(files);
        assert.deepEqual(calculator.diagnostics, []);
        assert.equal(String(calculator.evaluate()[name]), String(expected));
      }
    });
    return milliseconds / repeats;
  };
}

function pricingRows(folder, count) {
  const [orders, priced] = ['orders', 'priced'].map((name) => path.join(folder, `${name}-${count}.csv`));
  const zones = ['Domestic', 'Europe', 'World'];
  const order = (index) =>
    `${index},${zones[index % 3]},${1 + (index % 29)}.5,${1 + (index % 120)},${1 + (index % 59)},10,${index % 200}.95,${index % 7 ? '' : 'Signature'}\n`;
  const header = 'Order,zone,weight_kg,length_cm,width_cm,height_cm,order_value,extras\n';
  writeFileSync(orders, header + many(count, order).join(''));
  return () => {
    const output = openSync(priced, 'w');
    const args = ['eval', inRepository('examples/shipping'), '--rows', orders];
    const { milliseconds, megabytes, status } = runCommand(args, output);
    closeSync(output);
    assert.equal(status, 0);
    assert.ok(String(readFileSync(priced).subarray(-200)).includes(`\n${count - 1},`), 'The last order is missing.');
    return { milliseconds, megabytes };
  };
}

function growth(work, size, small, large, most) {
  const sizes = `${figure(size)} and ${figure(10 * size)}`;
  return [work, sizes, small, large, times(large / small), ...atMost(large / small, most)];
}

export default async function measure({ quick }) {
  const rows = [];
  for (const [work, make, size] of [
    ['Load, check and evaluate files, ms', manyFiles, 100],
    ['Load, check and search table rows, ms', longTable, 10_000],
  ]) {
    const sizes = { small: loading(make(size), 10), large: loading(make(10 * size), 1) };
    const { small, large } = await interleaved(sizes, { rounds: quick ? 3 : 11, warmUp: 2 });
    rows.push(growth(work, size, small, large, 12));
  }

  const folder = mkdtempSync(path.join(os.tmpdir(), 'formulascript-bench-'));
  try {
    const size = quick ? 10_000 : 100_000;
    const sizes = { small: pricingRows(folder, size), large: pricingRows(folder, 10 * size) };
    const { small, large } = await interleaved(sizes, { rounds: quick ? 1 : 3, warmUp: 0 });
    rows.push(
      growth('`eval --rows`, ms', size, small.milliseconds, large.milliseconds, 12),
      growth('`eval --rows`, peak MB', size, small.megabytes, large.megabytes, 1.25),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable('Ten times the size', ['Work', 'Sizes', 'Smaller', 'Larger', 'Growth', 'Target', 'Met'], rows);
}
