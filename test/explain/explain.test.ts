import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { DIALECTS } from '../../packages/language/src/dialects/index.js';
import { explain } from '../../packages/language/src/explain/explain.js';
import { explanationLines, outline } from '../../packages/language/src/explain/outline.js';
import { record } from '../../packages/language/src/explain/record.js';

const FORM = { inputs: { QA: { label: 'Copies', value: 250 } } };

function calculationOf(files, settings = FORM) {
  const all = {
    'calculator.json': JSON.stringify(settings),
    ...(typeof files === 'string' ? { 'total.formula': files } : files),
  };
  return new Calculation(new Calculator(Object.entries(all)));
}

function rootOf(files, settings?, name = 'total') {
  const calculation = calculationOf(files, settings);
  return explain(calculation, calculation.calculator.formula(name));
}

const printed = (...given) => explanationLines(rootOf(...given)).map(({ text }) => text);
const child = (step, name) => step.children().find((each) => each.name === name) ?? assert.fail(`No step ${name}.`);

describe('an explanation', () => {
  it('goes through intermediate results and files, and says which branch was not taken', () => {
    const files = {
      'total.formula': 'rate := IF(QA > 100, 0.9, 1)\nROUND(printing * rate, 2)',
      'printing.formula': '(QA * 0.3) + 5 + QA / 100',
    };
    assert.deepEqual(printed(files), [
      'total := ROUND(printing * rate, 2) → 74.25',
      '└─ printing * rate → 74.25',
      '   ├─ printing := (QA * 0.3) + 5 + QA / 100 → 82.5',
      '   │  ├─ QA * 0.3 → 75',
      '   │  │  └─ QA (Copies) → 250',
      '   │  └─ QA / 100 → 2.5',
      '   │     └─ QA (Copies) → 250',
      '   └─ rate := IF(QA > 100, 0.9, 1) → 0.9',
      '      ├─ condition: QA > 100 → true',
      '      │  └─ QA (Copies) → 250',
      '      ├─ then: 0.9',
      '      └─ else: 1 (not taken)',
    ]);
  });

  it('traces an error to where it began, in another file', () => {
    const files = { 'total.formula': 'each + QA', 'each.formula': '// per copy\n2 * (10 / (QA - 250))' };
    assert.deepEqual(printed(files), [
      'total := each + QA → #DIV/0!',
      '├─ each := 2 * (10 / (QA - 250)) → #DIV/0!',
      '│  └─ 10 / (QA - 250) → #DIV/0! ← This divides by zero.',
      '│     └─ QA - 250 → 0',
      '│        └─ QA (Copies) → 250',
      '└─ QA (not reached)',
    ]);
    const { place } = [...outline(rootOf(files), () => true)].find(({ step }) => step.isOrigin).step;
    assert.equal(files[place.file].slice(place.start, place.end), '10 / (QA - 250)');
  });

  it('shows the line that fails a formula although nothing uses it', () => {
    assert.deepEqual(printed('spare := 1 / 0\n7 * 2'), [
      'total → #DIV/0!',
      '├─ spare := 1 / 0 → #DIV/0! ← This divides by zero.',
      '└─ 7 * 2 → 14',
    ]);
  });

  it('has exactly one origin for every kind of error', () => {
    for (const files of [
      '1 +',
      'a := 1',
      'a := (2 *\na + 1',
      'a := 1\na := 2\na',
      'nothing',
      'NOTHING(QA)',
      'a := b\nb := 1\na',
      'QA + "x" + 1 + 2',
      'ROUND(QA, "two")',
      'MAP([1, 0], FUNCTION(x: 1 / x))',
      'MAP([1, "a"], ABS)',
      { 'total.formula': 'other + 1', 'other.formula': 'total' },
    ]) {
      const rows = [...outline(rootOf(files), ({ repeated }) => !repeated)];
      assert.equal(rows.filter(({ step }) => step.isOrigin).length, 1, printed(files).join('\n'));
    }
  });

  it('unfolds a result once, however often it is used', () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `a${n + 1} := a${n} + a${n}`).join('\n');
    const lines = printed(`a0 := QA\n${doubling}\na60`);
    assert.equal(lines.filter((line) => line.endsWith('(see above)')).length, 60);
    assert.equal(lines.length, 123);
  });

  it('lists the items of MAP, of a comprehension and of a built-in passed by name', () => {
    assert.deepEqual(printed('MAP([1, 2], FUNCTION(x: x * 3))').slice(1), [
      '├─ x = 1: x * 3 → 3',
      '│  └─ x → 1',
      '└─ x = 2: x * 3 → 6',
      '   └─ x → 2',
    ]);
    assert.deepEqual(printed('MAP(["a"], UPPER)').slice(1), ['└─ item 1 → "A"']);
    const passes = rootOf('[x * 2 for x in [1, 5] where x > 1]').children().slice(1);
    assert.deepEqual(
      passes.map(({ name, source, value }) => `${name}: ${source}: ${value}`),
      ['x = 1: x > 1: false', 'x = 5: x > 1: true', 'x = 5: x * 2: 10'],
    );
  });

  it('follows a call into a function of another file', () => {
    const files = { 'total.formula': 'taxed(10)', 'taxed.formula': 'rate := 1.21\nFUNCTION(net: net * rate)' };
    assert.deepEqual(printed(files).slice(1), [
      '└─ net = 10: net * rate → 12.1',
      '   ├─ net → 10',
      '   └─ rate := 1.21',
    ]);
    assert.equal(rootOf(files).children()[0].place.file, 'taxed.formula');
  });

  it('writes source of several lines on one, without its comments', () => {
    assert.equal(rootOf('MAX(\n  QA, // the order\n  15\n)').source, 'MAX(QA, 15)');
  });

  it('unfolds the examples of every function, in both dialects, with an origin to each error', () => {
    for (const { extension, catalogue } of DIALECTS.filter(({ extension }) => extension !== '.ragictext')) {
      for (const [text] of [...catalogue.all].flatMap(({ examples }) => examples)) {
        const root = rootOf({ [`total${extension}`]: text });
        const rows = [...outline(root, ({ step }) => step.kind !== 'range')];
        assert.ok(
          rows.every(
            ({ step, open }, at) =>
              !open || rows[at + 1]?.depth > rows[at].depth || step.value?.length === 0 || step.value?.code,
          ),
          text,
        );
        if (root.value?.code)
          assert.ok(
            rows.some(({ step }) => step.isOrigin),
            text,
          );
      }
    }
  });

  it('shows the same random values as the result has', () => {
    const root = rootOf('RAND() + RAND()');
    const [first, second] = root.children();
    assert.ok(first.value.plus(second.value).equals(root.value));
  });

  describe('of a Ragic subtable', () => {
    const files = { 'D12.ragic': '12 / B12', 'E12.ragic': 'D12 + 1', 'A20.ragic': 'E12 * 2' };
    const withRows = (...prices) => ({
      subtables: {
        items: { columns: { B12: { label: 'Price' }, D12: {}, E12: {} }, rows: prices.map((B12) => ({ B12 })) },
      },
    });

    it('goes from the sum of a column to each row, and stays in that row', () => {
      assert.deepEqual(printed(files, withRows(3, 4), 'A20'), [
        'A20 := E12 * 2 → 18',
        '└─ sum: E12 := D12 + 1 → 9',
        '   ├─ row 1: D12 + 1 → 5',
        '   │  └─ D12 := 12 / B12 → 4',
        '   │     └─ B12 (Price) → 3',
        '   └─ row 2: D12 + 1 → 4',
        '      └─ D12 := 12 / B12 → 3',
        '         └─ B12 (Price) → 4',
      ]);
    });

    it('reaches a late row, and shows the one that fails', () => {
      const prices = Array.from({ length: 50 }, (_, row) => 49 - row);
      const root = rootOf(files, withRows(...prices), 'D12');
      assert.equal(child(root, 'row 50').isOrigin, true);
      assert.equal(String(child(child(child(root, '39 more rows'), 'rows 31 to 40'), 'row 38').value), '1');
    });
  });

  describe('of 100,000 items', () => {
    const many = (body) => `MAP(RANGE(1, 100000), FUNCTION(x: ${body}))`;

    it('reaches any of them through ranges', () => {
      let step = rootOf(many('x * 2'));
      for (const name of [
        '99,990 more items',
        'items 70,001 to 80,000',
        'items 77,001 to 78,000',
        'items 77,701 to 77,800',
        'items 77,771 to 77,780',
      ]) {
        assert.ok(step.children().length <= 20);
        step = child(step, name);
      }
      const item = child(step, 'x = 77,777');
      assert.deepEqual([item.value, item.children()[0].value].map(String), ['155554', '77777']);
    });

    it('shows the one that fails', () => {
      assert.ok(
        printed(many('1 / (x - 54321)')).includes('└─ x = 54,321: 1 / (x - 54321) → #DIV/0! ← This divides by zero.'),
      );
    });

    it('keeps only the first few', () => {
      const calculation = calculationOf(many('x * 2 + 1'));
      const formula = calculation.calculator.formula('total');
      const recorded = record((tracer) => formula.evaluate(calculation.environmentOf(formula), tracer));
      const root = recorded.get(formula.syntax.main).passes.get(0);
      const size = ({ inside }) =>
        [...(inside?.parts.values() ?? []), ...(inside?.passes.values() ?? [])].reduce(
          (sum, each) => sum + size(each),
          1,
        );
      assert.equal(root.inside.passCount, 100_000);
      assert.ok(size(root) < 200);
    });
  });

  it('runs the formula again for a step that there was no room to record', () => {
    const filler = Array.from({ length: 3000 }, (_, n) => `a${n} := QA + ${n}`).join('\n');
    assert.deepEqual(printed(`${filler}\n(a2999 - 1) * 2`).slice(1), [
      '└─ a2999 - 1 → 3,248',
      '   └─ a2999 := QA + 2999 → 3,249',
      '      └─ QA (Copies) → 250',
    ]);
  });
});
