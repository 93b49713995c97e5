import fc from 'fast-check';
import assert from 'node:assert/strict';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { done, editing, option } from './form-edits.js';

const inputs = (text) => editing({ 'calculator.json': `{ "inputs": ${text} }`, 'total.formula': '1' });
const inputsOf = (form) => form.text().slice('{ "inputs": '.length, -2);

describe('Edit form: the layout of calculator.json', () => {
  const LINES = [
    '{',
    '\t// Heading',
    '',
    '\t// About a',
    '\t"a": {}, // after a',
    '\t"b": { "min": 1.0 /* in b */ },',
    '\t"c": {} // after c',
    '}',
  ];

  for (const lineBreak of ['\n', '\r\n']) {
    it(`moves an entry with its comments, and leaves a heading (${JSON.stringify(lineBreak)})`, () => {
      const form = inputs(LINES.join(lineBreak));
      done(form.move('inputs', 'a', 1));
      done(form.move('inputs', 'a', 1));
      assert.deepEqual(inputsOf(form).split(lineBreak), [
        '{',
        '\t// Heading',
        '',
        '\t"b": { "min": 1.0 /* in b */ },',
        '\t"c": {}, // after c',
        '\t// About a',
        '\t"a": {} // after a',
        '}',
      ]);
      done(form.move('inputs', 'a', -1));
      done(form.move('inputs', 'a', -1));
      assert.equal(inputsOf(form), LINES.join(lineBreak));
    });

    it(`leaves the comments of an entry that goes (${JSON.stringify(lineBreak)})`, () => {
      const form = inputs(LINES.join(lineBreak));
      done(form.remove('inputs', 'b'));
      done(form.remove('inputs', 'c'));
      assert.deepEqual(inputsOf(form).split(lineBreak), [
        '{',
        '\t// Heading',
        '',
        '\t// About a',
        '\t"a": {} // after a',
        '\t/* in b */',
        '\t// after c',
        '}',
      ]);
    });
  }

  it('leaves no gap and no stray comma', () => {
    for (const [before, name, after] of [
      ['{ "a": {}, "b": {}, "c": {} }', 'a', '{ "b": {}, "c": {} }'],
      ['{ "a": {}, "b": {}, "c": {} }', 'b', '{ "a": {}, "c": {} }'],
      ['{ "a": {}, "b": {}, "c": {} }', 'c', '{ "a": {}, "b": {} }'],
      ['{\n  "a": {},\n  "b": {\n  },\n}', 'b', '{\n  "a": {},\n}'],
      ['{\n  "a": {},\n  "b": {}\n}', 'b', '{\n  "a": {}\n}'],
      ['{\n  "a": {}, "b": {},\n  "c": {}\n}', 'b', '{\n  "a": {},\n  "c": {}\n}'],
      ['{\n  "a": {}\n}', 'a', '{}'],
    ]) {
      const form = inputs(before);
      done(form.remove('inputs', name));
      assert.equal(inputsOf(form), after);
    }
  });

  const SETTINGS = {
    inputs: {
      a: { value: 5, min: 1, max: 90 },
      b: { value: ['X'], options: ['X', 'Y', 'Z'].map((label, value) => ({ label, value })) },
      c: { type: 'text' },
    },
    outputs: { total: { min: 0, risesWith: ['a', 'b'] }, net: { label: 'Net' } },
    requires: [{ condition: '1 < 2' }, { condition: 'total >= 0', message: 'No.' }],
    scenarios: [{ inputs: { a: 2, b: ['Y', 'Z', 'X'] } }],
  };

  /** Any space or comment between any two tokens. */
  function laidOut(gaps, lineBreak, hasLastCommas) {
    const tokens = JSON.stringify(SETTINGS).match(/"[^"]*"|\d+|./g);
    const all = tokens.flatMap((token) => (hasLastCommas && /^[}\]]$/.test(token) ? [',', token] : token));
    const gap = (at) =>
      ['', ' ', '\n\t', ` /* #${at}; */ `, ` // #${at};\n\t`, `\n\t// #${at}; ,"x"\n\t`, '\n\n'][
        gaps[at % gaps.length]
      ];
    return all
      .map((token, at) => token + gap(at))
      .join('')
      .replaceAll('\n', lineBreak);
  }

  const pick = (list, at) => list[at % list.length];
  const CHANGES = [
    (form, list, name) => form.remove(list, name),
    (form, list, name, at) => form.move(list, name, at % 2 ? 1 : -1),
    (form, list, name, at) =>
      form.change(
        list,
        name,
        list === 'requires'
          ? { message: pick(['', 'Hm'], at) }
          : { label: pick(['', 'A "b"'], at), min: pick(['', '0.50', '1'], at) },
      ),
    (form, list, _, at) =>
      form.add(
        list === 'requires' ? list : 'inputs',
        list === 'requires' ? { condition: 'true' } : { name: `new${at}`, type: 'number' },
      ),
    (form, list, name, at) =>
      form.change(
        list,
        name,
        list === 'inputs' ? { name: `${name}_${at}`, type: pick(['number', 'text', 'choice'], at), value: '' } : {},
      ),
    (form, list, name, at) =>
      form.change(list, name, {}, ({ options, lists }) => ({
        options:
          options &&
          [option(`N${at}`, '1.10'), ...options.toSpliced(at % 4, 1).reverse()].map((each, place) =>
            place === 1 ? { ...each, label: `R${at}` } : each,
          ),
        lists: lists && { risesWith: lists.risesWith.slice(1) },
      })),
  ];

  it('keeps every comment and leaves a valid file, whatever the layout and the changes', function () {
    this.timeout(60_000);
    let made = 0;
    const steps = fc.array(
      fc.tuple(
        fc.nat(CHANGES.length - 1),
        fc.constantFrom('inputs', 'inputs', 'outputs', 'requires'),
        fc.nat(50),
        fc.nat(50),
      ),
      { minLength: 3, maxLength: 6 },
    );
    const gaps = fc.array(fc.nat(6), { minLength: 7, maxLength: 60 });
    const property = fc.property(
      gaps,
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      steps,
      (gaps, lineBreak, commas, steps) => {
        const start = laidOut(gaps, lineBreak, commas);
        const form = editing({ 'calculator.json': start, 'total.formula': 'a + b', 'net.formula': '1' });
        const comments = (text) => (text.match(/#\d+;/g) ?? []).sort();
        const contents = () =>
          ['inputs', 'outputs', 'requires']
            .flatMap((list) => form.entries(list).map(({ title, summary }) => title + summary))
            .sort();
        for (const [kind, list, which, at] of steps) {
          const name = pick(form.entries(list), which)?.draft.texts.name;
          if (name === undefined) continue;
          const [before, listed] = [form.text(), contents()];
          const outcome = CHANGES[kind](form, list, name, at);
          if (outcome.consequences) form.agree(outcome);
          assert.doesNotMatch(outcome.reason ?? '', /is missing|Mend|never closed/);
          const text = form.text();
          if (text !== before) made++;
          if (kind === 1) assert.deepEqual(contents(), listed);
          assert.deepEqual(comments(text), comments(start));
          if (start.includes('\r')) assert.doesNotMatch(text, /(?<!\r)\n|\r(?!\n)/);
          assert.deepEqual(
            diagnosticsIn(form.folder.calculator, 'calculator.json').filter(({ severity }) => severity === 'error'),
            [],
          );
        }
        while (form.send({ kind: 'undo' }).done);
        assert.deepEqual([form.text(), form.text('total.formula')], [start, 'a + b']);
      },
    );
    fc.assert(property, { seed: 18, numRuns: 120 });
    assert.ok(made > 200, `Only ${made} changes were made.`);
  });
});
