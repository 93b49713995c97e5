import assert from 'node:assert/strict';
import { encoded } from '../support/encode.js';
import { priceList } from './price-list.js';

const csvOf = (words) => `Item;Price\n${words.map((word) => `${word};12\n`).join('')}`;
const NAMES = { 'total.formula': 'T_A' };
const listed = (words) => `["${words.join('", "')}"]`;

describe('a table in a legacy encoding', () => {
  const lists = {
    big5: '螺絲 墊片',
    gbk: '螺丝 不锈钢管',
    shift_jis: 'ねじ ワッシャー',
    'euc-jp': 'ねじ ワッシャー',
    'euc-kr': '나사 배송비',
    'windows-1251': 'Винт Шайба',
    'koi8-r': 'Винт Шайба',
    ibm866: 'Винт Шайба',
    'windows-1250': 'Hřebík Těsnění',
    'iso-8859-2': 'Śruba Książka',
    'windows-1253': 'Βίδα Ροδέλα',
    'windows-1254': 'Cıvata Şişe',
    'windows-1255': 'בורג דיסקית',
    'windows-1256': 'برغي حلقة',
    'windows-1257': 'Varžtas Kėdė',
    'windows-874': 'สกรู แหวน',
    macintosh: 'Größe München',
  };
  for (const [label, text] of Object.entries(lists)) {
    it(`is asked about, with ${label} as the first answer`, () => {
      const words = text.split(' ');
      const list = priceList(encoded(csvOf(words), label), undefined, NAMES);
      assert.deepEqual([list.questions.length, list.questions[0].range.start.line, list.total.code], [1, 1, '#ERROR!']);
      assert.ok(list.titles[0].endsWith(`: ${words.join(', ')}`), list.titles[0]);
      assert.equal(list.pick(list.titles[0]).value(), listed(words));
    });
  }

  it('needs no question for any Western word', () => {
    const words = `Größe ÄPFEL Crème brûlée Bœuf Noël Côte-d’Or Besançon Prêt bibliothèque où Août ¿Qué? Ñandú Nº 2ª São Maçã
      Limões Açúcar Caffè Più Lunedì Århus Blåbær Høy Växjö Määrä België €/m² £5/m 20°C Ø10 10×20 ¾” 5µm Nestlé® „Groß“ Škoda`;
    for (const word of words.split(/\s+/))
      assert.equal(priceList(encoded(csvOf([word]), 'windows-1252'), undefined, NAMES).value(), listed([word]));
  });

  it('can be kept as Windows-1252', () => {
    const list = priceList(encoded(csvOf(['Guaraní-ýva']), 'windows-1252'), undefined, NAMES);
    assert.equal(list.pick('Read as Windows-1252').value(), '["Guaraní-ýva"]');
  });

  it('is read as Unicode once it is saved so, whatever is stated', () => {
    const text = csvOf(['螺絲']);
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
      assert.equal(priceList(bytes, { encoding: 'CP950' }, NAMES).value(), '["螺絲"]');
  });

  it('is asked about again when the stated encoding does not fit', () => {
    const list = priceList(encoded(csvOf(['螺絲', '墊片']), 'big5'), { encoding: 'utf-8' }, NAMES);
    assert.equal(list.pick('Read as Big5: 螺絲, 墊片').value(), '["螺絲", "墊片"]');
  });

  it('is found to be UTF-16 with no mark and little ASCII', () => {
    const name = 'Шайба'.repeat(10);
    const bytes = Buffer.from(`${name}\t2026\n${name}\t5\n`, 'utf16le');
    for (const each of [bytes, Buffer.from(bytes).swap16()])
      assert.equal(priceList(each, { header: 1 }, NAMES).value(), listed([name]));
  });
});

describe('text that was garbled before it was saved', () => {
  it('is mended where its bytes are still there', () => {
    assert.equal(
      priceList(csvOf(['KÃ¶ln']), undefined, NAMES)
        .pick('Read as UTF-8: Köln')
        .value(),
      '["Köln"]',
    );
    const saved = encoded(csvOf(['Винт', 'Шайба']), 'windows-1251').toString('latin1');
    assert.equal(priceList(saved, undefined, NAMES).pick('Read as Windows-1251').value(), '["Винт", "Шайба"]');
  });

  it('is refused where they are lost, or mixed', () => {
    const mixed = Buffer.concat([Buffer.from(csvOf(['Köln'])), Buffer.from('München;5\n', 'latin1')]);
    assert.match(priceList(mixed).questions[0].message, /Only a part of the file is UTF-8/);
    assert.match(priceList(csvOf(['K\ufffdln'])).questions[0].message, /^Letters are lost/);
    assert.match(priceList(csvOf(['??', '???'])).questions[0].message, /letters were lost/);
  });

  it('gets a warning in a formula file and in calculator.json', () => {
    const { questions } = priceList(csvOf(['Mug']), undefined, {
      'total.formula': encoded('VLOOKUP("螺絲", T, B)', 'big5'),
      'calculator.json': '{ "tables": { "T": "t.csv" }, "outputs": { "total": { "label": "GrÃ¶ÃŸe" } } }',
    });
    const garbled = questions.filter(({ message }) => message.includes('looks garbled'));
    assert.deepEqual(
      garbled.map(({ file, severity, message }) => [file, severity, /Größe|螺絲/.exec(message)?.[0]]),
      [
        ['calculator.json', 'warning', 'Größe'],
        ['total.formula', 'warning', '螺絲'],
      ],
    );
  });

  it('is not seen in a formula that lists accented letters', () => {
    assert.equal(
      priceList(csvOf(['Mug']), undefined, { 'total.formula': 'COUNT(T_B) + LEN("àáâãä ÈÉÊË äöüß")' }).value(),
      '16',
    );
  });
});
