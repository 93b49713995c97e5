import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/diagnostics.js';
import { loadCalculator, toJson } from '../../packages/language/src/index.js';
import { coverageOf } from '../../packages/language/src/scenarios/coverage.js';
import { runScenario } from '../../packages/language/src/scenarios/run.js';
import { display } from '../../packages/language/src/values/display.js';

const SETTINGS = 'calculator.json';
const shown = (results) =>
  Object.fromEntries(Object.entries<never>(results).map(([name, value]) => [name, display(value)]));

describe('calculator.json', () => {
  const faults: [string, string, RegExp][] = [
    ['{ "inputs": {}\n  "tables": {} }', '', /comma/],
    ['{ "input": {} }', '"input"', /Did you mean "inputs"/],
    ['{ "version": 2 }', '2', /Update FormulaScript/],
    ['[]', '[', /must be/],
    ['{ "inputs": { "QA": { "type": "numbr" } } }', '"numbr"', /Did you mean "number"/],
    ['{ "inputs": { "QA": { "min": 5, "max": 1 } } }', '1', /below its minimum/],
    ['{ "inputs": { "QA": { "step": 0 } } }', '0', /above zero/],
    ['{ "inputs": { "QA": { "type": "number", "value": "x" } } }', '"x"', /QA must be a number/],
    ['{ "inputs": { "QA": { "value": 9, "max": 5 } } }', '9', /at most 5/],
    ['{ "inputs": { "QA": { "type": "choice" } } }', '', /needs "options"/],
    ['{ "inputs": { "my input": {} } }', '"my input"', /No formula can use/],
    ['{ "inputs": { "QA": {}, "QA": {} } }', '"QA"', /QA/],
    ['{ "tables": { "T": "gone.csv" } }', '"gone.csv"', /no file "gone.csv"/],
    ['{ "tables": { "T": "a/../../t.csv" } }', '"a/../../t.csv"', /outside/],
    ['{ "tables": { "T": "C:\\\\t.csv" } }', '"C:', /outside/],
    ['{ "outputs": { "totl": {} } }', '"totl"', /Did you mean "total"/],
    ['{ "scenarios": [{ "inputs": { "QZ": 1 } }] }', '"QZ"', /no input "QZ"/],
    ['{ "today": "15/01/2026" }', '"15/01/2026"', /no date/],
  ];
  for (const [text, place, message] of faults) {
    it(`has one fault in ${text.replace('\n', '')}`, () => {
      const { diagnostics } = loadCalculator({
        [SETTINGS]: text,
        'total.formula': text.includes('"max": 5') ? 'QA' : '1',
      });
      assert.deepEqual(
        diagnostics.map(({ code, file }) => [code, file]),
        [['calculator', SETTINGS]],
      );
      assert.match(diagnostics[0].message, message);
      assert.ok(text.startsWith(place, diagnostics[0].range.start.character));
    });
  }

  it('takes comments, trailing commas and every digit, and fixes the clock', () => {
    const text =
      '\ufeff// shop\n{ "inputs": { "QA": { "value": 0.12345678901234567890123, }, }, "today": "2026-01-15" }';
    const calculator = loadCalculator({ [SETTINGS]: Buffer.from(text, 'utf16le'), 'a.formula': '[QA, TODAY()]' });
    assert.deepEqual(shown(calculator.evaluate()), { a: '[0.12345678901234567890123, 2026-01-15]' });
  });

  it('calculates nothing with a newer version', () => {
    assert.deepEqual(shown(loadCalculator({ [SETTINGS]: '{ "version": 2 }', 'a.formula': '1' }).evaluate()), {
      a: '#ERROR!',
    });
  });
});

describe('the formulas of a calculator', () => {
  it('use each other, tables and their columns', () => {
    const files = { [SETTINGS]: '{ "tables": { "T": "./data/t.csv" } }', 'data/t.csv': 'K,V\nx,2\ny,3\n' };
    const calculator = loadCalculator({ ...files, 'a.formula': 'b * VLOOKUP("y", T, B)', 'b.formula': 'SUM(T_B)' });
    assert.deepEqual(calculator.diagnostics, []);
    assert.deepEqual(shown(calculator.evaluate()), { a: '15', b: '5' });
  });

  it('give no value from a table with a fault, which is reported once', () => {
    const files = {
      [SETTINGS]: '{ "tables": { "T": "t.csv" } }',
      't.csv': 'K,V\nx,2.5\ny,?\n',
      'a.formula': 'SUM(T_B)',
    };
    const calculator = loadCalculator(files);
    assert.deepEqual(
      calculator.diagnostics.map(({ file, range }) => [file, range.start]),
      [['t.csv', { line: 2, character: 2 }]],
    );
    assert.deepEqual(shown(calculator.evaluate()), { a: '#ERROR!' });
  });

  it('spell out a cycle, and the others keep their values', () => {
    const files = { 'a.formula': 'b + 1', 'b.formula': 'a', 'c.formula': '7', 'd.formula': 'a' };
    const calculator = loadCalculator({ [SETTINGS]: '{}', ...files });
    assert.deepEqual(
      calculator.diagnostics.map(({ message }) => message),
      ['a depends on itself: a → b → a.', 'b depends on itself: b → a → b.'],
    );
    assert.deepEqual(shown(calculator.evaluate()), { a: '#REF!', b: '#REF!', c: '7', d: '#REF!' });
  });

  it('show the beginning of a long cycle', () => {
    const ring = Array.from({ length: 150 }, (_, at) => [`f${at}.formula`, `f${(at + 1) % 150}`]);
    const { diagnostics } = loadCalculator({ [SETTINGS]: '{}', ...Object.fromEntries(ring) });
    assert.equal(diagnostics.length, 150);
    assert.match(diagnostics[0].message, /^f0 depends on itself: f0 → f1 → f2 → .* → f17 → … → f0\.$/);
  });

  it('draw their own random numbers, and share the id of a key', () => {
    const source = '[RAND(), RANDOMID(), RANDOMID("quote")]';
    const calculator = loadCalculator({ [SETTINGS]: '{}', 'a.formula': source, 'b.formula': source });
    const draw = (seed) => Object.values(calculator.evaluate({}, { seed })).map((result) => result.map(String));
    const [a, b] = draw(7);
    assert.deepEqual(
      a.map((drawn, index) => drawn === b[index]),
      [false, false, true],
    );
    assert.deepEqual(draw(7), [a, b]);
    assert.notEqual(draw(8)[0][0], a[0]);
  });

  it('may form a chain of thousands', () => {
    const chain = Array.from({ length: 2000 }, (_, at) => [`f${at}.formula`, at < 1999 ? `f${at + 1} + 1` : '1']);
    const calculator = loadCalculator({ [SETTINGS]: '{}', ...Object.fromEntries(chain) });
    assert.equal(display(calculator.evaluate().f0), '2,000');
    assert.deepEqual(calculator.diagnostics, []);
  });
});

describe('updating a calculator', () => {
  const versions = {
    [SETTINGS]: ['{ "tables": { "T": "t.csv" } }', '{ "inputs": { "c": { "value": 9 } } }', '{'],
    't.csv': ['V\n1\n', 'V\n2\n3\n', 'V\n"'],
    'a.formula': ['b + 1', 'SUM(T_A)', 'c & "!"', '1 +'],
    'b.formula': ['c * 2', 'a', '5', 'SUM(TABLE("T"))'],
    'c.formula': ['1 / 0', '"x"', 'SUM(T_A)', 'b'],
  };

  it('renews only what depends on the change', () => {
    const calculator = new Calculator(
      Object.entries({
        [SETTINGS]: versions[SETTINGS][0],
        't.csv': 'V\n1\n',
        'a.formula': 'b',
        'b.formula': 'SUM(T_A)',
        'c.formula': '3',
      }),
    );
    const renewedBy = (file, text) => {
      const before = ['a', 'b', 'c'].map((name) => calculator.formula(name));
      calculator.update([[file, text]]);
      return before.filter((formula) => formula !== calculator.formula(formula.name)).map(({ name }) => name);
    };
    assert.deepEqual(renewedBy('t.csv', 'V\n2\n'), ['a', 'b']);
    assert.deepEqual(renewedBy('a.formula', 'b + 1'), ['a']);
    assert.deepEqual(renewedBy('c.formula', '3'), []);
  });

  it('gives what a fresh reading gives, after any changes', () => {
    const change = fc.constantFrom(
      ...Object.entries(versions).flatMap(([file, texts]) => [...texts, undefined].map((text) => [file, text])),
    );
    const stateOf = (calculation) => [
      [...calculation.results()].map(([name, result]) => [name, toJson(result)]),
      diagnosticsOf(calculation.calculator, calculation),
    ];
    const agrees = (changes) => {
      const files = new Map(Object.entries(versions).map(([file, texts]) => [file, texts[0]]));
      const lasting = new Calculation(new Calculator(files));
      for (const [file, text] of changes) {
        files.set(file, text);
        lasting.calculator.update([[file, text]]);
        assert.deepEqual(stateOf(lasting), stateOf(new Calculation(new Calculator(files))));
      }
    };
    fc.assert(fc.property(fc.array(change, { maxLength: 8 }), agrees), { seed: 4, numRuns: 150 });
  });
});

describe('scenarios', () => {
  const calculatorWith = (source, scenarios) =>
    new Calculator(
      Object.entries({ [SETTINGS]: JSON.stringify({ inputs: { QA: {} }, scenarios }), 'a.formula': source }),
    );
  const cases: [string, object, boolean][] = [
    ['0.1 + 0.2', { expect: { a: 0.3 } }, true],
    ['1 / 3', { expect: { a: 0.33 } }, false],
    ['1 / 3', { expect: { a: 0.33 }, tolerance: 0.005 }, true],
    ['1 / QA', { expect: { a: '#DIV/0!' } }, true],
    ['"1"', { expect: { a: 1 } }, false],
    ['[1, 2]', { expect: { a: [1] } }, false],
    ['TODAY()', { today: '2026-03-01', expect: { a: '2026-03-01' } }, true],
    ['1', { inputs: { QA: 'x' }, expect: { a: 1 } }, false],
    ['1', { expect: { b: '#NAME?' } }, false],
  ];
  for (const [source, scenario, passes] of cases) {
    it(`${source} ${passes ? 'passes' : 'fails'} ${JSON.stringify(scenario)}`, () => {
      const calculator = calculatorWith(source, [scenario]);
      assert.equal(runScenario(calculator, calculator.settings.scenarios[0]).state === 'passed', passes);
    });
  }

  it('count the branches that they take', () => {
    const source = 'x := QA > 1 ? 10 : 20\nIF(QA > 5, 30, x)';
    const calculator = calculatorWith(
      source,
      [2, 9].map((QA) => ({ inputs: { QA }, expect: { a: 0 } })),
    );
    const { run, files } = coverageOf(calculator);
    for (const scenario of calculator.settings.scenarios) run(scenario);
    assert.deepEqual(
      files()[0].branches.map(({ start, end, count }) => `${source.slice(start, end)}: ${count}`),
      ['10: 2', '20: 0', '30: 1', 'x: 1'],
    );
  });
});
