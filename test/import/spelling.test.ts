import assert from 'node:assert/strict';
import { fromWorkbook } from '../../packages/language/src/ide/adopt/workbook.js';
import { readWorkbook } from '../../packages/language/src/import/index.js';
import { block, partsOf, zipped } from './xlsx.mjs';

const [BOOK, SHEET, LINKS] = ['xl/workbook.xml', 'xl/worksheets/sheet0.xml', 'xl/_rels/workbook.xml.rels'];
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const partsFor = (from1904: boolean) =>
  partsOf(
    {
      S: block('A1', [
        ['Start', { value: 44_000, format: 'm/d/yy' }],
        ['Rush', true],
        ['Paper', 'Gloss'],
        ['Hidden', 5],
        ['Copies', 7],
        ['Total', ['=SUBTOTAL(109,B4:B5)+B2*LEN(B3)+(B1-B1)', 12]],
      ]),
    },
    { from1904, S: { hidden: [4], rules: { B3: ['list', 'between', '"Gloss,Silk"'] } } },
  );

async function convert(parts: object, choice?: object) {
  const workbook = await readWorkbook(await zipped(parts));
  return 'reason' in workbook ? workbook : workbook.convert(choice);
}

/** Each change is a part, a text in it, and what takes its place. A part that is new has only its text. */
function changed(parts: Record<string, string>, changes) {
  const all = { ...parts };
  for (const [path, from, to] of changes) {
    const before = all[path];
    all[path] = to === undefined ? from : before.replaceAll(from, to);
    assert.notEqual(all[path], before, `${from} is not in ${path}`);
  }
  return all;
}

const GLOSS = 't="str" s="0"><v xml:space="preserve">Gloss</v>';
const asDate = (text: string) => [SHEET, /t="n"( s="1"><v[^>]*>)44000/g, `t="d"$1${text}`];
const sharedTexts = (texts: string) => [
  [SHEET, GLOSS, 't="s"><v>1</v>'],
  [LINKS, '</Rel', `<Relationship Id="t" Type="${RELATIONS}/sharedStrings" Target="texts.xml"/></Rel`],
  ['xl/texts.xml', `<sst>${texts}</sst>`],
];

describe('a workbook reads the same, however its writer spells it', () => {
  const SPELLINGS = {
    'true for 1904': [[BOOK, 'date1904="1"', 'date1904="true"']],
    'true for a hidden row': [
      [SHEET, 'hidden="1"', "hidden='true'"],
      [SHEET, 'hidden="0"', 'hidden="false"'],
    ],
    'true in a cell': [[SHEET, /(t="b".*?>)1</g, '$1true<']],
    'a date as text': [asDate('2024-06-19')],
    'a date with a zone': [asDate('2024-06-19T00:00:00.000Z')],
    'no addresses': [[SHEET, / r="\w+"/g, '']],
    'some addresses': [[SHEET, / r="A\d"/g, '']],
    'a prefix on each element': [BOOK, SHEET].flatMap((path) => [
      [path, /<(\/?)(?=\w)/g, '<$1x:'],
      [path, 'xmlns=', 'xmlns:x='],
    ]),
    'another prefix for links': [
      [BOOK, 'xmlns:r=', 'xmlns:d3p1='],
      [BOOK, 'r:id', 'd3p1:id'],
    ],
    'absolute targets': [[LINKS, 'Target="', 'Target="/xl/']],
    'targets with dots': [[LINKS, 'Target="', 'Target="../xl/']],
    'an inline text with its reading': [
      [SHEET, GLOSS, 't="inlineStr"><is><r><t>Gl</t></r><r><t>oss</t></r><rPh sb="0" eb="1"><t>グロス</t></rPh></is>'],
    ],
    'a shared text': sharedTexts('<si><t/></si><si><t>Gloss</t><rPh sb="0" eb="1"><t>グロス</t></rPh></si>'),
    'an escape in the name of a sheet': [[BOOK, 'name="S"', 'name="_x0053_"']],
    'a date format of East Asia': [['xl/styles.xml', '<xf numFmtId="200"', '<xf numFmtId="31"']],
    'a validation in the newer form': [
      [
        SHEET,
        /<dataValidations>.*<\/dataValidations>/g,
        '<extLst><ext xmlns:x14="a" xmlns:xm="b"><x14:dataValidations><x14:dataValidation type="list"><x14:formula1><xm:f>"Gloss,Silk"</xm:f></x14:formula1><xm:sqref>B3</xm:sqref></x14:dataValidation></x14:dataValidations></ext></extLst>',
      ],
    ],
  };
  const zone = process.env.TZ;
  before(() => (process.env.TZ = 'America/Chicago'));
  after(() => (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));

  for (const [name, changes] of Object.entries(SPELLINGS)) {
    it(name, async () => {
      const usual = await convert(partsFor(true));
      assert.deepEqual([usual.report.matched, usual.files['calculator.json'].includes('2024-06-19')], [1, true]);
      assert.deepEqual(await convert(changed(partsFor(true), changes)), usual);
    });
  }

  it('a date as text, counted from 1900', async () =>
    assert.deepEqual(await convert(changed(partsFor(false), [asDate('2020-06-18')])), await convert(partsFor(false))));

  it('a filter that stands in a table', async () => {
    const S = block('A1', [['Price'], [1], [2], [['=SUBTOTAL(9,A2:A3)', 2]]]);
    const parts = partsOf({ S }, { S: { hidden: [2], tables: [{ name: 'T', range: 'A1:A3', columns: ['Price'] }] } });
    const filter = '<autoFilter><filterColumn colId="0"><filters/></filterColumn></autoFilter><tableColumns>';
    assert.equal((await convert(changed(parts, [['xl/tables/T.xml', '<tableColumns>', filter]]))).report.matched, 1);
  });
});

describe('a workbook with a piece missing is refused', () => {
  const FAULTS = {
    'a shared text': sharedTexts('<si><t>Silk</t></si>'),
    'all shared texts': [[SHEET, GLOSS, 't="s"><v>0</v>']],
    'the first of a shared formula': [[SHEET, /<f .*<\/f>/g, '<f t="shared" si="0"/>']],
    'the link to a sheet': [[BOOK, '</sheets>', '<sheet name="Lost" sheetId="9" r:id="r9"/></sheets>']],
    'a date that is none': [asDate('soon')],
  };
  for (const [name, changes] of Object.entries(FAULTS))
    it(name, async () => assert.match((await convert(changed(partsFor(false), changes))).reason, /damaged/));
});

it('the editor warns of macros, whichever outputs are ticked', async () => {
  const choice = { outputs: ['S!B6'] };
  const plain = fromWorkbook(await convert(partsFor(false), choice));
  const { needsAttention, summary } = fromWorkbook(
    await convert({ ...partsFor(false), 'xl/vbaProject.bin': 'x' }, choice),
  );
  assert.deepEqual([plain.needsAttention, needsAttention], [false, true]);
  assert.match(summary, /has macros/);
});
