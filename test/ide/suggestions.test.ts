import { standingSuggestions, suggestionEdit } from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import assert from 'node:assert/strict';
import { Calculation, situationOf } from '../../packages/language/src/calculator/calculation.js';
import { faultsOf } from '../../packages/language/src/calculator/faults.js';
import { testFolders } from '../../packages/language/src/ide/batch/test.js';
import { done, editing } from './form-edits.js';

/** Its clock goes by the work done, so that a busy machine finds the same. */
function suggested({ folder }, seconds = 60) {
  let ticks = 0;
  return doJob(folder, { kind: 'suggestions', file: '', seconds }, () => (ticks += 0.2));
}

/** Confirms every suggestion, and gives the branches that are then still not taken. */
function confirmAll(form) {
  const found = suggested(form);
  const untaken = () =>
    testFolders([form.folder], { coverage: true, detail: 'values' })[0].coverage.flatMap((file) =>
      file.untaken.map(({ source }) => source),
    );
  for (const { name, takes } of found.scenarios) {
    const before = untaken().length;
    done(form.apply(suggestionEdit(form.folder, found, name)));
    assert.equal(before - untaken().length, takes.length, name);
  }
  const { calculator } = form.folder;
  for (const scenario of calculator.settings.scenarios)
    assert.deepEqual(faultsOf(new Calculation(calculator, situationOf(scenario))), []);
  assert.ok(testFolders([form.folder], { detail: 'values' })[0].scenarios.every(({ state }) => state === 'passed'));
  assert.deepEqual(
    found.unreached.map(({ source }) => source),
    untaken(),
  );
  assert.deepEqual(suggested(form).scenarios, []);
  return untaken();
}

const calculator = (settings, formula, more = {}) =>
  editing({ 'calculator.json': settings, 'total.formula': formula, ...more });
const n = { value: 5, min: 1, max: 100_000, step: 1 };

describe('suggested scenarios', function () {
  this.timeout(60_000);

  it('take a branch that one value in a billion leads to, and leave the other inputs at their samples', () => {
    const settings = { inputs: { a: n, b: n, c: n }, scenarios: [{ expect: { total: 5 } }] };
    const form = calculator(settings, 'IF(AND(a * 3 = 23331, b - a = 14), 0.10, c)');
    assert.deepEqual(confirmAll(form), []);
    assert.deepEqual(form.data().scenarios[1], {
      name: 'a 7777, b 7791',
      inputs: { a: 7777, b: 7791, c: 5 },
      expect: { total: 0.1 },
    });
  });

  it('keep to ranges, steps and requirements, also where the samples do not', () => {
    const inputs = { a: { min: 0, max: 100, step: 10 }, other: n, unread: { value: 0, min: 3 } };
    const requires = [{ condition: 'a <> 50' }, { condition: 'other > 77' }];
    const form = calculator({ inputs, requires }, 'IFS(a = 15, 1, a = 50, 2, a > 100, 3, a = 60, 4, true, 5)');
    assert.deepEqual(confirmAll(form), ['1', '2', '3']);
  });

  it('type texts, pick options and dates, and go into functions of other files', () => {
    const inputs = {
      code: { type: 'text' },
      size: { options: [{ label: 'S' }, { label: 'L' }] },
      day: { type: 'date', value: '2026-03-02', min: '2026-01-01', max: '2099-12-31' },
      n,
    };
    const formula = 'IF(UPPER(code) = "SAVE10", 1, 2) + IF(size = "L", 3, 4) + IF(day > TODAY(), 5, 6) + fee(n)';
    const form = calculator({ inputs }, formula, { 'fee.formula': 'FUNCTION(x: IF(x = 4321, 7, 8))' });
    assert.deepEqual(confirmAll(form), []);
    assert.ok(form.data().scenarios.every(({ today }) => today));
  });

  it('fill in the rows of a subtable', () => {
    const subtables = {
      items: { columns: { B12: { min: 1, max: 9, step: 1 }, C12: { min: 2, max: 5 } }, rows: [{ B12: 1, C12: 2 }] },
    };
    const form = editing({ 'calculator.json': { subtables }, 'A1.ragic': 'IF(SUM(B12) > 30, 1, 2)' });
    assert.deepEqual(confirmAll(form), []);
  });

  it('tell apart two statements with the same text', () => {
    const inputs = { a: { min: 1, max: 9, step: 1 }, b: { min: 1, max: 2, step: 1 } };
    const form = calculator({ inputs }, 'x := a\nIF(x > 5, 1, 2)', { 'other.formula': 'x := b\nIF(x > 5, 1, 2)' });
    assert.deepEqual(confirmAll(form), ['1']);
  });

  it('say that the time ran out', () => {
    const found = suggested(calculator({ inputs: { a: n } }, 'IF(a = 7777, 1, 2)'), 0.001);
    assert.deepEqual([found.ranOutOfTime, found.unreached[0].source], [true, '1']);
  });

  it('stand while they are confirmed or taken back, and go with any other edit', () => {
    const form = calculator({ inputs: { a: n }, tables: { t: 't.csv' } }, 'IF(a > 9, SUM(t_A), 2)', {
      't.csv': 'A\n1\n',
    });
    const found = suggested(form);
    const [{ name }] = found.scenarios;
    const left = () => standingSuggestions(form.folder, found)?.scenarios.length;
    done(form.apply(suggestionEdit(form.folder, found, name)));
    assert.equal(left(), 1);
    assert.match(suggestionEdit(form.folder, found, name).reason, /has changed/);
    done(form.send({ kind: 'undo' }));
    assert.equal(left(), 2);
    for (const [file, from, to] of [
      ['total.formula', '9', '8'],
      ['t.csv', '1', '2'],
      ['calculator.json', '100000', '9'],
      ['calculator.json', '{', '{ "scenarios": [{}],'],
    ]) {
      const text = form.text(file);
      form.folder.update([[file, text.replace(from, to)]]);
      assert.equal(left(), undefined, to);
      assert.match(suggestionEdit(form.folder, found, name).reason, /has changed/);
      form.folder.update([[file, text]]);
    }
  });

  it('are refused while a mistake may hide a range', () => {
    assert.match(
      suggested(calculator({ inputs: { a: { maxx: 3 } } }, 'IF(a > 9, 1, 2)')).reason,
      /calculator\.json has an error/,
    );
  });
});
