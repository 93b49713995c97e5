import * as batch from '@formulascript/language/batch';
import * as ide from '@formulascript/language/ide';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { jsonString } from '../../packages/language/src/files/json-string.js';
import { readJson } from '../../packages/language/src/files/json.js';
import { FILE, requiring, shop, written } from './shop.js';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const SHEET = { inputs: { A1: { value: 5 }, A2: { type: 'date', value: '2027-03-01' }, A3: { type: 'text' } } };
const inRagic = (settings) => shop({ ...SHEET, ...settings }, { 'A9.ragic': 'A1*2' });
const when = (condition) => ({ outputs: { total: { min: 0, when: condition } } });

describe('a JSON string', () => {
  it('places each character as the parser reads it, even with faulty escapes or no end', () => {
    const piece = fc.constantFrom('a', 'é', '😀', '\\"', '\\\\', '\\n', '\\/', '\\u00e9', '\\u00E9', '\\q', '\\u1z');
    fc.assert(
      fc.property(fc.array(piece), fc.constantFrom('"', ''), (pieces, end) => {
        const file = `"${pieces.join('')}${end}`;
        const text = readJson(file).data as string;
        const source = jsonString(file, { start: 0, end: file.length });
        assert.equal(source.offsetIn(source.inside.end), text.length);
        for (let at = 0; at < text.length; at++) {
          const { start, end } = source.inFile({ start: at, end: at + 1 });
          assert.equal(readJson(`"${file.slice(start, end)}"`).data, text[at]);
          assert.equal(source.offsetIn(start), at);
        }
      }),
    );
  });
});

describe('the diagnostics of a condition', () => {
  it('are none when it is sound', () => {
    assert.deepEqual(shop({ ...requiring('qty > 0', 'café', 'total < 900'), ...when('rush') }).marks(), []);
    assert.deepEqual(inRagic(requiring('A1>0', 'A9<100')).marks(), []);
  });

  it('mark the right characters after escapes, in both kinds and dialects', () => {
    const condition = 'note <> "é\\"😀" && qtty > café'.replace('\\"', '\n');
    for (const settings of [requiring(condition), when(condition)])
      assert.deepEqual(shop(settings).marks(), ['error unknown-name qtty']);
    assert.deepEqual(shop(requiring('caféé > 0')).marks(), ['error unknown-name caf\\u00e9\\u00e9']);
    assert.deepEqual(inRagic(requiring('IF(A3.RAW="é",A77,1)>0')).marks(), ['error unknown-name A77']);
    assert.deepEqual(shop(`\ufeff${written(requiring('qtty > 0'))}`).marks(), ['error unknown-name qtty']);
  });

  it('have fixes that leave valid JSON, one after another', () => {
    const { at, edit, marks, settings } = shop(requiring('paper_label = “Matte” && qtty > café'));
    for (let round = 0; round < 5 && marks().length > 0; round++) edit(ide.quickFixesIn(at, WHOLE).fixes[0].edits);
    assert.equal(settings().requires[0].condition, 'paper_label = "Matte" && qty > café');
    assert.deepEqual(marks(), []);
  });

  it('offer to declare an input that is missing', () => {
    const { at, apply, marks } = shop(requiring('guests >= 0'));
    assert.ok(ide.quickFixesIn(at, WHOLE).undeclared);
    apply(ide.declaringFixes(at, WHOLE, { names: [], unopened: [] })[0].edit);
    assert.deepEqual(marks(), []);
  });

  it('refuse one that is empty, or can only be text, a date or an array', () => {
    for (const condition of ['note', 'day', 'TODAY()', '[qty > 0]', 'paper_label', 'IF(rush, note, day)'])
      assert.deepEqual(shop(when(condition)).marks(), [`error calculator ${condition}`]);
    for (const condition of ['A2', 'A3.RAW', "'yes'"])
      assert.deepEqual(inRagic(requiring(condition)).marks(), [`error calculator ${condition}`]);
    assert.deepEqual(shop(requiring('', ' ')).marks(), ['error calculator ""', 'error calculator " "']);
  });

  it('follow edits of the formulas that it reads', () => {
    const { folder, at, marks } = shop(requiring('fits'), {
      'fits.formula': 'inner',
      'inner.formula': 'qty > 0',
      'other.formula': '1',
    });
    const versionAfter = (file, text) => (folder.update([[file, text]]), ide.diagnosticsVersion(at));
    const first = ide.diagnosticsVersion(at);
    assert.deepEqual(marks(), []);
    assert.equal(versionAfter('other.formula', '2'), first);
    assert.notEqual(versionAfter('inner.formula', 'note'), first);
    assert.deepEqual(marks(), ['error calculator fits']);
    folder.update([['inner.formula', 'qty < 0']]);
    assert.deepEqual(marks(), ['warning calculator fits']);
    folder.update([['fits.formula', undefined]]);
    assert.deepEqual(marks(), ['error unknown-name fits']);
  });

  it('follow edits of a table that it reads', () => {
    const { folder, marks } = shop(
      { tables: { T: 't.csv' }, ...requiring('qty <= MAX(T_A)') },
      { 't.csv': 'Most\n500\n' },
    );
    assert.deepEqual(marks(), []);
    folder.update([['t.csv', 'Most\n100\n']]);
    assert.deepEqual(marks(), ['warning calculator qty <= MAX(T_A)']);
  });

  it('come for a condition at the end of a long chain', () => {
    const chain = Array.from({ length: 3000 }, (_, at) => [`f${at}.formula`, at ? `f${at - 1} + 1` : 'qty']);
    assert.equal(batch.checkFiles(shop(requiring('f2999 < 5'), Object.fromEntries(chain)).folder, [FILE]).length, 1);
  });
});

describe('a requirement that is not met', () => {
  const scenarios = [
    { name: 'fine', inputs: { qty: 10 } },
    { name: 'large', inputs: { rush: true, qty: 900 } },
    { name: 'unreadable', inputs: { qty: 'many' } },
  ];

  it('is a warning on the scenario that breaks it', () => {
    const { marks, at } = shop({ ...requiring('qty <= 500'), scenarios });
    assert.deepEqual(marks(), ['error calculator "many"', 'warning calculator 900']);
    assert.equal(ide.diagnosticsFor(at)[1].message, 'No visitor can enter this scenario: Not so.');
  });

  it('is a warning on the condition for the samples, whichever inputs are shown', () => {
    const { marks, folder } = shop({ ...requiring('qty <= 100'), scenarios: scenarios.slice(0, 1) });
    ide.chooseScenario(folder, 'fine');
    assert.deepEqual(marks(), ['warning calculator qty <= 100']);
  });

  it('says so when the condition fails', () => {
    assert.match(ide.diagnosticsFor(shop(requiring('1 / (qty - 250) > 0')).at)[0].message, /gives #DIV\/0!/);
  });

  it('is not claimed for what is too much work while typing', () => {
    assert.deepEqual(shop(requiring('SUM([SUM(RANGE(1, 9000 + x)) for x in RANGE(1, 300)]) > 0')).marks(), []);
  });
});

describe('the other keys about promises', () => {
  it('need known names of the right kind', () => {
    const { marks } = shop({
      outputs: { total: { inProportion: ['paper', 'rush', 'qty', 'papr'] } },
      intended: [
        { code: 'price-drop', formula: 'total', input: 'qty' },
        { code: 'price-drop', formula: 'totl', input: 'qtty' },
      ],
    });
    assert.deepEqual(
      marks(),
      ['"qty"', '"papr"', '"totl"', '"qtty"'].map((text) => `error calculator ${text}`),
    );
  });

  it('need a promise for a when', () => {
    const marksFor = (promise) => shop({ outputs: { total: { when: 'rush', ...promise } } }).marks();
    for (const none of [{}, { risesWith: [] }]) assert.deepEqual(marksFor(none), ['warning calculator "when"']);
    for (const promise of [{ min: 0 }, { max: 0 }, { risesWith: ['qty'] }, { inProportion: ['rush'] }])
      assert.deepEqual(marksFor(promise), []);
  });
});

describe('typing in a condition', () => {
  function complete(condition: string, marked: string, label: string, trigger?: string) {
    const { at, position, edit, settings } = shop(requiring(condition));
    const item = ide.completionsAt(at, position(marked), trigger).items.find((each) => each.label === label);
    edit([{ range: item.range, newText: item.text }]);
    return settings().requires[0].condition;
  }

  it('completes names and labels, with their escapes', () => {
    assert.equal(complete('note = "é" && q', '&& q|"', 'qty'), 'note = "é" && qty');
    assert.equal(complete('1 < café', '< caf\\u00e9|', 'café'), '1 < café');
    assert.equal(complete('', '"condition": "|"', 'total', '"'), 'total');
    assert.equal(complete('paper_label = ', 'label = |', '"Gloss"'), 'paper_label = "Gloss"');
    assert.equal(complete('paper_label = "G"', '\\"G|', 'Gloss'), 'paper_label = "Gloss"');
    assert.equal(complete('paper_label = "G', '\\"G|', 'Gloss'), 'paper_label = "Gloss"');
  });

  it('completes in a string that is not closed yet, and nowhere else in the file', () => {
    const { at, position } = shop(
      '{ "inputs": { "qty": {} }, "requires": [{ "message": "q", "condition": "1 < q\n}] }',
    );
    const labelsAt = (marked) => ide.completionsAt(at, position(marked)).items.map(({ label }) => label);
    assert.ok(labelsAt('< q|').includes('qty'));
    assert.deepEqual([labelsAt('"q|",'), labelsAt('|"1 <')], [[], []]);
  });

  it('offers the functions of its dialect', () => {
    const { at, position } = inRagic({ outputs: { A9: { min: 0, when: 'A1>U' } } });
    assert.ok(ide.completionsAt(at, position('>U|')).items.some(({ label }) => label === 'UPDATEIF'));
  });

  it('shows values and signatures, also after an edit', () => {
    const { at, position, textIn, folder } = shop(requiring('note <> "é" && ROUND(total, 1) > café'));
    const hover = (marked) => {
      const { range, docs } = ide.hoverAt(at, position(marked));
      return [textIn(range), JSON.stringify(docs).match(/= (\w+)/)[1]];
    };
    assert.deepEqual(hover('> caf\\u0|0e9'), ['caf\\u00e9', '2']);
    assert.deepEqual(hover('(to|tal'), ['total', '250']);
    assert.deepEqual(hover('1) |>'), ['ROUND(total, 1) > caf\\u00e9', 'true']);
    assert.equal(ide.signatureAt(at, position('total, |')).name, 'ROUND');
    folder.update([['total.formula', '1']]);
    assert.deepEqual([hover('(to|tal')[1], hover('1) |>')[1]], ['1', 'false']);
    assert.equal(ide.hoverAt(at, position('Not| so')), undefined);
  });

  it('colours its names', () => {
    const kinds = ide.semanticTokensIn(shop(requiring('ABS(total) > qty')).at).map(({ kind }) => kind);
    assert.deepEqual(kinds, ['builtin', 'formula', 'input']);
  });
});

describe('the names in a condition', () => {
  const named = (qty = 'qty', paper = 'paper', total = 'total', T = 'T', café = 'café') => ({
    tables: { [T]: 't.csv' },
    ...requiring(
      `note <> "qty é" && ${paper}_label <> "Gloss" && ${qty} < MAX(${T}_A)`,
      `REFERENCE("${café}") < ${total}`,
    ),
    outputs: { [total]: { inProportion: [paper], when: `${qty} > ${café}` } },
    intended: [{ code: 'price-drop', formula: total, input: qty }],
  });
  const open = () => shop(named(), { 'total.formula': 'qty * paper', 't.csv': 'Most\n500\n' });

  it('lead to their definitions and references', () => {
    const { at, position, textIn } = open();
    assert.equal(ide.definitionAt(at, position('< to|tal')).file, 'total.formula');
    assert.equal(ide.definitionAt(at, position('T_|A')).file, 't.csv');
    assert.deepEqual(ide.definitionAt(at, position('&& q|ty')).range.start, position('"|qty": {'));
    const uses = (marked) =>
      ide.referencesAt(at, position(marked), false).map(({ file, range }) => (file === FILE ? textIn(range) : file));
    assert.deepEqual(uses('&& q|ty'), ['qty', 'qty', 'qty', 'total.formula']);
    assert.deepEqual(uses('[\n    "pa|per'), ['paper_label', 'paper', 'total.formula']);
  });

  it('are renamed from anywhere, one after another', () => {
    const { folder, position, apply, settings, marks } = open();
    const rename = (marked, name, file = FILE) =>
      apply(ide.renameAt({ folder, file }, position(marked, file), name).edit);
    rename('q|ty', 'copies', 'total.formula');
    rename('pa|per_label', 'stock');
    rename('"formula": "to|tal', 'price');
    rename('(|T_A', 'limits');
    rename('> ca|f', 'thé');
    rename('&& co|pies', 'count');
    const { inputs, ...rest } = settings();
    assert.deepEqual(rest, { rules: { 'unused-input': 'off' }, ...named('count', 'stock', 'price', 'limits', 'thé') });
    assert.deepEqual(Object.keys(inputs), ['count', 'thé', 'day', 'note', 'rush', 'stock']);
    assert.equal(folder.textOf('price.formula'), 'count * stock');
    assert.deepEqual(marks(), []);
  });

  it('are not renamed into something else', () => {
    const twice = 'SUM([x * qty for x in [1, 2]]) > 0';
    const { at, position, apply, settings } = shop(requiring(twice, twice));
    assert.match(ide.renameAt(at, position('"q|ty": {'), 'x').reason, /already means something else on line \d+,/);
    assert.match(ide.renameAt(at, position('[|x'), 'qty').reason, /already means something else/);
    apply(ide.renameAt(at, position('[|x'), 'each').edit);
    assert.deepEqual(
      settings().requires.map(({ condition }) => condition),
      [twice.replaceAll('x', 'each'), twice],
    );
  });

  it('may get a meaning by a rename', () => {
    const { at, position, apply, marks } = shop(requiring('copies > 0'));
    apply(ide.renameAt(at, position('"q|ty": {'), 'copies').edit);
    assert.deepEqual(marks(), []);
  });

  it('stay header cells in Ragic', () => {
    const { at, position, apply, settings } = inRagic(requiring('A3.RAW<>"A3"'));
    assert.match(ide.renameAt(at, position('A|3.RAW'), 'note').reason, /header cell/);
    apply(ide.renameAt(at, position('A|3.RAW'), 'B3').edit);
    assert.equal(settings().requires[0].condition, 'B3.RAW<>"A3"');
  });
});
