import assert from 'node:assert/strict';
import { done, editing } from './form-edits.js';

describe("the platform's names in Edit form", () => {
  it('are set, refused when they clash, and taken away', () => {
    const form = editing({
      'calculator.json': { inputs: { copies: { value: 2 }, fee: { value: 1 } }, tables: { rates: 'rates.csv' } },
      'rates.csv': 'From,Price\n1,0.4\n',
      'total.formula': 'copies * SUM(rates_B) + fee',
    });
    done(form.change('inputs', 'copies', { publishAs: 'QA' }));
    done(form.change('tables', 'rates', { publishAs: 'DSA' }));
    done(form.change('outputs', 'total', { publishAs: 'FA' }));
    assert.match(form.change('inputs', 'fee', { publishAs: 'QA' }).reason, /both be published as QA/);
    assert.deepEqual(form.data(), {
      inputs: { copies: { value: 2, publishAs: 'QA' }, fee: { value: 1 } },
      tables: { rates: { file: 'rates.csv', publishAs: 'DSA' } },
      outputs: { total: { publishAs: 'FA' } },
    });
    done(form.change('inputs', 'copies', { publishAs: '' }));
    assert.deepEqual(form.data().inputs.copies, { value: 2 });
  });
});
