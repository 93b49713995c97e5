import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  rangeOf,
  replace,
  run,
  screenshot,
  token,
  writeFile,
} from './harness/index.js';

const SETTINGS = JSON.stringify({
  inputs: {
    arrive: { type: 'date', value: '2027-03-05' },
    leave: { type: 'date', value: '2027-03-08' },
    coupon: { type: 'text-field' },
    pets: { type: 'checkbox' },
  },
  tables: { rates: 'rates.csv', coupons: 'coupons.csv' },
});
const TOTAL = `nights := DAYS(arrive, leave)
weekend := WEEKDAY(arrive) > 5
each := VLOOKUP(nights, rates, 1, true)
off := FINDIFS(coupons_B, coupons_A, "=" & UPPER(coupon_text), 0)
fees := REDUCE([5, 8], FUNCTION(fee, due: due + fee), 0)
nights * each * IF(weekend, 1.2, 1) + fees - off`;

const codesIn = (file) => () =>
  vscode.languages.getDiagnostics(inWorkspace(file)).map(({ code }) => code.value ?? code);

describe('a table that a formula uses', () => {
  it('is checked at the cell and at the lookup, as either is edited', async () => {
    await writeFile('stay/calculator.json', SETTINGS);
    await writeFile('stay/rates.csv', 'Nights,Price\n1,90\n7,70\n3,80\n');
    await writeFile('stay/coupons.csv', 'Code,Off\nSpring10,10\nVIP,20\n');
    const formula = await open('stay/total.formula', TOTAL);
    await eventuallyEqual(codesIn('stay/total.formula'), ['table-order', 'unreachable-row']);
    await eventuallyEqual(codesIn('stay/rates.csv'), ['table-order']);
    await eventuallyEqual(codesIn('stay/calculator.json'), ['unused-input']);
    await token('Fri, Sat').waitFor();
    assert.match(vscode.languages.getDiagnostics(inWorkspace('stay/rates.csv'))[0].message, /comes after/);
    await screenshot('.vscode-test/table-checks.png');

    await replace(formula, '1, true)', '1) + pets');
    await eventuallyEqual(codesIn('stay/rates.csv'), []);
    await eventuallyEqual(codesIn('stay/calculator.json'), []);
    await replace(formula, '1) + pets', '1, true)');
    await eventuallyEqual(codesIn('stay/rates.csv'), ['table-order']);
    await eventuallyEqual(codesIn('stay/calculator.json'), ['unused-input']);

    const coupons = await open('stay/coupons.csv');
    const { start } = rangeOf(coupons, 'Spring10');
    coupons.selection = new vscode.Selection(start, start);
    await run('editor.action.quickFix');
    await page.locator('.action-widget .monaco-list-row.focused').getByText('Write "SPRING10"').waitFor();
    await page.keyboard.press('Enter');
    await eventuallyEqual(codesIn('stay/total.formula'), ['table-order']);
    await replace(coupons, 'VIP', 'SPRING10');
    await eventuallyEqual(codesIn('stay/total.formula'), ['table-order', 'duplicate-key']);
    await eventuallyEqual(codesIn('stay/coupons.csv'), ['duplicate-key']);
  });
});
