import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import assert from 'node:assert/strict';
import { addInputs, addScenario, addToSettings } from '../../packages/language/src/settings/edit.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';

const withInput = (text) => applyEdits(text ?? '', addInputs(text, [['QB', '{ "value": 2 }']]));
const withScenario = (text, json = '{ "name": "new" }') => applyEdits(text ?? '', addScenario(text, json));

describe('adding to calculator.json', () => {
  const FRESH = '{\n  "inputs": {\n    "QB": { "value": 2 }\n  }\n}';
  for (const [title, before, after] of [
    ['writes a new file', undefined, `${FRESH}\n`],
    ['fills an empty object', '{}', FRESH],
    ['writes below a lone comment', '// mine', `// mine\n${FRESH}\n`],
    ['stays on one line', '{ "inputs": { "QA": {} } }', '{ "inputs": { "QA": {}, "QB": { "value": 2 } } }'],
    [
      'makes a parent on one line',
      '\ufeff{ "version": 1, }',
      '\ufeff{ "version": 1, "inputs": { "QB": { "value": 2 } }, }',
    ],
    [
      'puts the comma before a comment',
      '{\n  "inputs": {\n    "QA": {} // 🍕, really\n  }\n}',
      '{\n  "inputs": {\n    "QA": {}, // 🍕, really\n    "QB": { "value": 2 }\n  }\n}',
    ],
    [
      'keeps tabs, CRLF and trailing commas',
      '{\r\n\t"version": 1, // one\r\n}\r\n',
      '{\r\n\t"version": 1, // one\r\n\t"inputs": {\r\n\t\t"QB": { "value": 2 },\r\n\t},\r\n}\r\n',
    ],
    [
      'keeps a comment in an empty parent',
      '{\n    "inputs": { // none yet\n    }\n}',
      '{\n    "inputs": { // none yet\n        "QB": { "value": 2 }\n    }\n}',
    ],
  ]) {
    it(title, () => assert.equal(withInput(before), after));
  }

  it('appends a scenario', () => {
    assert.equal(withScenario('{ "scenarios": [{}] }'), '{ "scenarios": [{}, { "name": "new" }] }');
    assert.equal(withScenario(undefined), '{\n  "scenarios": [\n    { "name": "new" }\n  ]\n}\n');
  });

  it('spreads a long scenario over lines, with every digit', () => {
    const [name, expect] = [`"name": "${'x'.repeat(80)}"`, '"expect": { "total": 0.3333333333333333333333333333 }'];
    assert.equal(
      withScenario('{\n  "scenarios": []\n}', `{ ${name}, ${expect} }`),
      `{\n  "scenarios": [\n    {\n      ${name},\n      ${expect}\n    }\n  ]\n}`,
    );
  });

  it('refuses what it would spoil', () => {
    assert.match(addInputs('{ "inputs": {', [['QA', '{}']]).reason, /^Mend the mistake/);
    assert.match(addInputs('{ "inputs": { "QA": 1 } }', [['QA', '{}']]).reason, /already has "QA"/);
    assert.match(addScenario('{ "scenarios": {} }', '{}').reason, /"scenarios" in calculator.json must be a list/);
    assert.match(addToSettings('[]', ['a', 'b'], [{ json: '1' }]).reason, /^calculator.json must be an object/);
  });

  it('adds just the entry and loses no comment, however the file is spaced', () => {
    const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' /* , */ ', ' // ,]}\n');
    const shapes = [
      '{ }',
      '{ "inputs" : { } }',
      '{ "a" : [ ] , }',
      '{ "inputs" : { "QA" : 1 } }',
      '{ "inputs" : { "QA" : 1 , } , "a" : 1 }',
    ];
    const property = fc.property(fc.constantFrom(...shapes), fc.infiniteStream(gap), (shape, gaps) => {
      const text = ` ${shape} `.replaceAll(' ', () => gaps.next().value);
      const [edited, errors] = [withInput(text), []];
      const { inputs, ...others } = parse(text, [], { allowTrailingComma: true });
      const expected = { ...others, inputs: { ...inputs, QB: { value: 2 } } };
      assert.deepEqual([structuredClone(parse(edited, errors, { allowTrailingComma: true })), errors], [expected, []]);
      assert.deepEqual(edited.match(/\/\*.*?\*\/|\/\/.*/g), text.match(/\/\*.*?\*\/|\/\/.*/g));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
