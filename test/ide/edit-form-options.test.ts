import assert from 'node:assert/strict';
import { done, editing, option, refused, relabel, shop } from './form-edits.js';

const arrange = (form, ...order) =>
  form.change('inputs', 'paper', {}, ({ options }) => ({ options: order.map((at) => options[at]) }));

describe('Edit form: options', () => {
  it('follows a label into the sample, scenarios, formulas and conditions, even when two are swapped', () => {
    const formula =
      'kind := paper_label\ncopies * IF(kind = "Gloss", 2, 1) * SWITCH(paper_label, "Silk", 5, "Gloss", 3, 1)';
    const more = {
      requires: [{ condition: 'OR(paper_label <> "Gloss", copies > 1)' }],
      scenarios: [{ inputs: { paper: 'Gloss' }, expect: { total: 1500 } }],
    };
    const form = shop(more, { 'total.formula': formula });
    const start = [form.text(), formula];
    const texts = () => [form.text(), form.text('total.formula')];
    done(relabel(form, { Gloss: 'Shiny' }));
    assert.deepEqual(
      texts(),
      start.map((text) => text.replaceAll('Gloss', 'Shiny')),
    );
    done(relabel(form, { Shiny: 'Silk', Silk: 'Gloss' }));
    assert.deepEqual(
      texts(),
      start.map((text) => text.replace(/Gloss|Silk/g, (label) => (label === 'Silk' ? 'Gloss' : 'Silk'))),
    );
  });

  it('asks where it cannot follow a label', () => {
    for (const [formula, place] of [
      ['VLOOKUP(paper_label, rates, 1)', 'rates.csv'],
      ['IF(LOWER(paper_label) = "gloss", 1, 2)', 'total.formula'],
      ['IF(LEFT(paper_label, 2) = "Gl", 1, 2)', 'total.formula'],
      ['IF(CONTAINS(paper_label, "los"), 1, 2)', 'total.formula'],
    ]) {
      const rates = `Paper,Rate\n${place === 'rates.csv' ? 'Gloss' : 'Other'},1\n`;
      const form = shop({ tables: { rates: 'rates.csv' } }, { 'total.formula': formula, 'rates.csv': rates });
      assert.ok(relabel(form, { Gloss: 'Shiny' }).consequences?.[0].includes(place), formula);
    }
  });

  it('leaves alone the same label of another input', () => {
    const form = shop({}, { 'total.formula': 'IF(cover = "Gloss", 1, 2) + IF(paper_label = "Gloss", 1, 2)' });
    done(form.add('inputs', { name: 'cover', type: 'choice' }, { options: [option('Gloss'), option('None')] }));
    const outcome = relabel(form, { Gloss: 'Shiny' });
    if (outcome.consequences) form.agree(outcome);
    assert.equal(form.text('total.formula'), 'IF(cover = "Gloss", 1, 2) + IF(paper_label = "Shiny", 1, 2)');
  });

  it('follows labels in lists and orders', () => {
    const options = [
      { label: 'Mug', value: 2 },
      { label: 'Cap', value: 3 },
    ];
    const form = editing({
      'calculator.json': {
        inputs: {
          extras: { options, value: ['Mug', 'Cap'] },
          order: { type: 'order-list', options, value: { Mug: 2 } },
        },
        scenarios: [{ inputs: { extras: ['Mug'], order: { Mug: 1, Cap: 1 } }, expect: { total: 7 } }],
      },
      'total.formula': 'extras + order',
    });
    const expected = JSON.parse(form.text().replaceAll('Mug', 'Cup'));
    for (const name of ['extras', 'order']) done(relabel(form, { Mug: 'Cup' }, 'inputs', name));
    assert.deepEqual(form.data(), expected);
  });

  it('keeps the meaning of names that count options', () => {
    const form = shop({}, { 'total.formula': 'copies * paper_OB + paper_OC' });
    done(arrange(form, 1, 2, 0));
    assert.equal(form.text('total.formula'), 'copies * paper_OA + paper_OB');
    refused(form, () => arrange(form, 1, 2), /paper_OA, which is "Gloss"/);
    done(arrange(form, 1, 0));
    assert.equal(form.text('total.formula'), 'copies * paper_OB + paper_OA');
    assert.deepEqual(
      form.data().inputs.paper.options.map(({ label }) => label),
      ['Silk', 'Gloss'],
    );
  });

  it('asks before it removes an option that a scenario or a formula names', () => {
    const form = shop(
      { scenarios: [{ name: 'silk', inputs: { paper: 'Silk' } }] },
      { 'total.formula': 'IF(paper_label = "Silk", 1, copies)' },
    );
    const asked = arrange(form, 0, 1);
    assert.match(
      asked.consequences.join('\n'),
      /^"Silk" will be taken out of the scenario "silk"\.\ntotal\.formula: .*no option "Silk"/,
    );
    form.agree(asked);
    assert.deepEqual(form.data().scenarios[0].inputs, {});
  });

  it('tells of the scenarios that a new price breaks', () => {
    const form = shop({ scenarios: [{ name: 'usual', expect: { total: 500 } }] });
    const outcome = form.change('inputs', 'paper', {}, ({ options }) => ({
      options: options.with(1, { ...options[1], value: '2.50' }),
    }));
    assert.match(done(outcome), /The scenario "usual" passed before, and will not now/);
  });
});

describe('Edit form: a choice without a sample', () => {
  it('goes on with the option that was first, when that moves', () => {
    const options = [
      { label: 'A', value: 1 },
      { label: 'B', value: 2 },
    ];
    const settings = { inputs: { paper: { options } }, scenarios: [{ expect: { total: 1 } }] };
    const form = editing({ 'calculator.json': settings, 'total.formula': 'paper' });
    for (let round = 0; round < 2; round++) assert.equal(done(arrange(form, 1, 0)), 'Changed paper.');
    assert.deepEqual(form.data().inputs.paper, { options, value: 'A' });
  });
});

describe('changing the kind of an input', () => {
  it('asks before options are lost, and before a formula gets another kind of value', () => {
    const form = shop();
    assert.deepEqual(form.change('inputs', 'paper', { type: 'number' }).consequences, [
      'Paper is used in total.formula, which will get another kind of value.',
      'It will lose "Matte", "Gloss" and "Silk", as this kind has no options.',
    ]);
    const asked = form.change('inputs', 'copies', { type: 'text', value: '5' });
    assert.match(asked.consequences?.[0], /Copies is used in total\.formula/);
    assert.equal(form.data().inputs.paper.options.length, 3);
  });
});
