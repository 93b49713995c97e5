// Whole calculators through `loadCalculator(…).evaluate`, beside other engines and an earlier commit of our own.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import * as library from '../dist/index.js';
import { inRepository } from '../scripts/tools.mjs';
import { calculatorsIn } from './calculators/folders.mjs';
import { filesOf, MODELS } from './calculators/models.mjs';
import { PEERS } from './calculators/peers.mjs';
import { libraryAt } from './tools/earlier.mjs';
import { fastest, ratesOf } from './tools/rates.mjs';
import { atLeast, printTable, times } from './tools/report.mjs';

const EARLIER = '2910ded';
const TO_EARLIER = 3;
const REAL = '../shared/calculators/real';

function checkAnswers({ name, formulas, exact, floatsOff }, ours, peers, orders) {
  for (const order of orders) {
    const wanted = exact(order);
    const about = (who) => `${name}: ${who} is wrong for ${JSON.stringify(order)}`;
    for (const [who, price] of Object.entries(ours)) {
      const results = price(order);
      const given = Object.keys(formulas).map((formula) => String(results[formula]));
      assert.deepEqual(given, wanted.map(String), about(who));
    }
    for (const [who, price] of Object.entries(peers)) {
      const answers = price(order);
      const gap = Math.max(...wanted.map((each, index) => Math.abs(answers[index] - each.toNumber())));
      assert.ok(gap < floatsOff + 1e-6, about(who));
    }
  }
}

/** Gives the function that times a model, once its answers have been checked. */
async function prepareModel(model, libraries, quick) {
  const [ours, peers] = [{}, {}];
  for (const [name, { loadCalculator }] of Object.entries(libraries)) {
    const calculator = loadCalculator(filesOf(model));
    ours[name] = (order) => calculator.evaluate(order);
  }
  for (const [name, waysOf] of Object.entries(PEERS)) {
    const ways = waysOf(model);
    if (ways.length > 0) peers[name] = await fastest(ways, model.orders);
  }
  checkAnswers(model, ours, peers, quick ? model.orders.slice(0, 500) : model.orders);
  return async () => {
    const rates = await ratesOf({ ...ours, ...peers }, model.orders, quick);
    const [[peer, target]] = Object.entries(model.target);
    const ratio = rates.FormulaScript / rates[peer];
    const figures = ['FormulaScript', EARLIER, ...Object.keys(PEERS)].map((name) => rates[name] ?? '');
    return [model.name, ...figures, `${times(ratio)} ${peer}`, ...atLeast(ratio, target)];
  };
}

/** The same for a calculator on the disk, where the earlier commit is the judge. An error may be worded anew. */
function prepareFolder({ name, files, visits }, libraries, quick) {
  const contenders = {};
  const answers = Object.entries(libraries).map(([who, { loadCalculator, toJson }]) => {
    const calculator = loadCalculator(files);
    contenders[who] = ([inputs, options]) => calculator.evaluate(inputs, options);
    const shown = ([formula, result]) => [formula, { ...toJson(result), message: undefined }];
    return visits.map((visit) => Object.entries(contenders[who](visit)).map(shown));
  });
  visits.forEach((visit, index) =>
    assert.deepEqual(answers[0][index], answers[1][index], `${name} differs for ${JSON.stringify(visit)}`),
  );
  return async () => {
    const rates = await ratesOf(contenders, visits, quick);
    const ratio = rates.FormulaScript / rates[EARLIER];
    return [name, rates.FormulaScript, rates[EARLIER], times(ratio), ...atLeast(ratio, TO_EARLIER)];
  };
}

async function rowsOf(timers) {
  const rows = [];
  for (const time of timers) rows.push(await time());
  return rows;
}

export default async function measure({ quick, calculators: folder = inRepository(REAL) }) {
  const earlier = await libraryAt(EARLIER);
  const libraries = { FormulaScript: library, ...(earlier && { [EARLIER]: earlier }) };
  const missing = !earlier ? `commit ${EARLIER} in the history` : existsSync(folder) ? undefined : REAL;

  // Everything is run before anything is timed, as in a program that has many calculators.
  const models = [];
  for (const model of MODELS) models.push(await prepareModel(model, libraries, quick));
  const found = missing ? [] : calculatorsIn(folder, quick ? 200 : 2_000);
  const folders = found.map((each) => prepareFolder(each, libraries, quick));

  const verdict = ['Ratio', 'Target', 'Met'];
  const headers = ['Calculator', 'FormulaScript', EARLIER];
  printTable(
    'Thousands of whole calculators a second',
    [...headers, ...Object.keys(PEERS), ...verdict],
    await rowsOf(models),
  );
  if (missing) console.log(`\nThe calculators of realistic size are left out, as there is no ${missing}.`);
  else printTable('Thousands of realistic calculators a second', [...headers, ...verdict], await rowsOf(folders));
}
