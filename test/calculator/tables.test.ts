import fc from 'fast-check';
import assert from 'node:assert/strict';
import { decode, encodeLike } from '../../packages/language/src/files/decode.js';
import { PieceDecoder } from '../../packages/language/src/files/pieces.js';
import { Splitter } from '../../packages/language/src/tables/csv/split.js';
import { writtenCell } from '../../packages/language/src/tables/csv/text.js';
import { readTable } from '../../packages/language/src/tables/table.js';
import { display } from '../../packages/language/src/values/display.js';

function read(text) {
  const { rows, diagnostics } = readTable(text);
  assert.deepEqual(diagnostics, []);
  return display(rows);
}

/** The values of one column, beside another that gives no clue. */
const column = (separator, cells) =>
  ['Item', ...cells].map((cell, row) => `${cell}${separator}${row ? 'x' : 'Note'}`).join('\n');
const valuesIn = (separator, cells) => read(column(separator, cells)).replace(/, "x"|[[\]]/g, '');

describe('a table as people save it', () => {
  const saved = {
    clean: 'From,Price\n1,0.30\n2000,0.165\n',
    'with a mark, mixed line ends and no last one': '\ufeffFrom,Price\r\n1,0.30\r2000,0.165',
    'with semicolons and decimal commas': 'From;Price, net\n1;0,30\n2.000;0,165\n',
    'with tabs': 'From\tPrice\n1\t0.30\n2,000\t0.165\n',
    'with spaces and quotes': 'From , Price\n 1 , "0.30" \n"2,000",0.165\n',
    'with currency signs': 'From;Price\n1;0,30 €\n2\u00a0000;€ 0,165\n',
    'with empty rows and columns': '\nFrom,Price,\n\n1,0.30,\n  \n2000,0.165,\n,,\n',
    'with a sep line': 'sep=|\nFrom|Price\n1|0.30\n2000|0.165\n',
    'below a title': 'Price list\nFrom,Price\n1,0.30\n2000,0.165\n',
    'below a padded title': 'Price list,\n,\nFrom,Price\n1,0.30\n2000,0.165\n',
    'below a title with a comma': 'Prices, 2026\n\nFrom,Price\n1,0.30\n2000,0.165\n',
    'below a title with a comma, with semicolons': 'Prices, 2026\nFrom;Price\n1;0,30\n2000;0,165\n',
    'below notes': 'Exported:,2026-01-15\n# Source: shop\nFrom,Price\n1,0.30\n2000,0.165\n',
    'in a fence': '```csv\nFrom,Price\n1,0.30\n2000,0.165\n```\n',
  };
  for (const [how, text] of Object.entries(saved)) it(how, () => assert.equal(read(text), '[[1, 0.3], [2000, 0.165]]'));

  const columns: [string, string[], string][] = [
    [',', ['02134', '10001'], '"02134", "10001"'],
    [',', ['10001', '94105', 'SW1A 1AA'], '"10001", "94105", "SW1A 1AA"'],
    [',', ["'38", '40', 'other'], '"38", "40", "other"'],
    [',', ['1.234', '"1,234"'], '1.234, 1234'],
    [';', ['1.234', '5,5'], '1234, 5.5'],
    [';', ['1.234', '5.5'], '1.234, 5.5'],
    [';', ["1'250.50", '1,25,000.00', '7'], '1250.5, 125000, 7'],
    [',', ['(3.50)', '−2', '4-', '-$1', '$-1', '１２'], '-3.5, -2, -4, -1, -1, 12'],
    [',', ['5%', '12.5 %', '0'], '0.05, 0.125, 0'],
    [',', ['1.2505E+03', '0.1234567890123456789012345'], '1250.5, 0.1234567890123456789012345'],
    [',', ['50¢', '10²'], '"50¢", "10²"'],
    [',', ['TRUE', 'false', ''], 'true, false, blank'],
    [',', ['01/02/2024', '30/11/2024'], '2024-02-01, 2024-11-30'],
    [',', ['1/2/2024 9:30 PM', '11/30/2024'], '2024-01-02T21:30:00, 2024-11-30'],
    [',', ['01.02.2024', '2024/03/04', '5 Mar 2024'], '2024-02-01, 2024-03-04, 2024-03-05'],
    [',', ['"12"" ""disc"""', '"Big" mug', 'Cafe\u0301'], '"12" "disc"", ""Big" mug", "Caf\u00e9"'],
  ];
  for (const [separator, cells, values] of columns) {
    it(`reads ${cells.join(' ')} beside ${separator}`, () => assert.equal(valuesIn(separator, cells), values));
  }

  it('takes no row of data for the header', () => {
    assert.equal(read('Country,Zone\nNL,EU\n\nDE,EU\n'), '[["NL", "EU"], ["DE", "EU"]]');
    assert.equal(read('Code,Zone,\nNL,EU,a\nDE,EU,b\n'), '[["NL", "EU", "a"], ["DE", "EU", "b"]]');
    assert.equal(read(',100,250\nA4,3,2\nA3,5,4\n'), '[["A4", 3, 2], ["A3", 5, 4]]');
    assert.equal(read('Name\nMug\nA;B\nTee\n'), '[["Mug"], ["A;B"], ["Tee"]]');
  });

  it('knows where each header stands', () => {
    const text = '\ufeffPrices\r\n\r\n😀 From; "Price; net" \r\n1;2\r\n';
    const { headers, headerSpans } = readTable(text);
    assert.deepEqual(headers, ['😀 From', 'Price; net']);
    assert.deepEqual(
      headerSpans.map(({ start, end }) => text.slice(start, end)),
      ['😀 From', '"Price; net"'],
    );
  });
});

describe('a table that could be misread', () => {
  const doubts: [string, string, RegExp][] = [
    ['A;B\nx;1.234\n', '1.234', /^Row 2, column "B": "1.234" could be 1234 or the decimal 1.234\./],
    ['A\tB\nx\t1,234\n', '1,234', /^Row 2, .* could be 1234 or the decimal 1.234\./],
    ['A;B\nx;1.5\ny;2.5\nz;3,5\n', '3,5', /^Row 4, .* has a decimal comma, but others .* a decimal point/],
    ['A,B\nx,01/02/2024\n', '01/02/2024', /^Row 2, .* could be 2024-02-01 or 2024-01-02/],
    ['A,B\nx,2024-02-31\n', '2024-02-31', /^Row 2, .* is no date that exists/],
    ['A,B\nx,1.50\ny,call us\nz,2\n', 'call us', /^Row 3, column "B": "call us" is no number/],
    ['A,B\nx,n/a\ny,3\n', 'n/a', /^Row 2, .* is no number/],
    ['A,B\nx,$1\ny,€2\n', '€2', /^Row 3, .* is in €, but its column is in \$/],
    ['A,B\nx,5%\ny,7\n', '7', /^Row 3, .* has no % sign/],
    ['A,B\nx,1\ny,1,250\nz,3\n', 'y,1,250', /^Row 3 has 3 cells, but the header has 2\. Put quotes/],
    ['A,B,\nx,1,\ny,1,250,\n', 'y,1,250,', /^Row 3 has 3 cells/],
    ['A,B\nx,1\ny\nz,3\n', 'y', /^Row 3 has 1 cell, but the header has 2\./],
    ['A,B\n"x,1\n"y",2\n', '"', /^Row 2 has a quote that is never closed/],
    ['A,B\n"x\nx",1\ny,"2\n', '"', /^Row 4 has a quote that is never closed/],
    ['A,B\nx,1\ny,2\n,3\n', ',3', /^Row 4 adds up other rows/],
    ['1,0.30\n100,0.22\n', '1,0.30', /^Row 1 is taken as the header, but it looks like data/],
    ['A,B\n', 'A,B', /no rows below it/],
    ['', '', /^This table is empty/],
    ['PK\x03\x04abc', '', /^This is a workbook/],
  ];
  for (const [text, place, message] of doubts) {
    it(`has one problem in ${JSON.stringify(text)}`, () => {
      const { diagnostics } = readTable(text);
      assert.deepEqual(
        diagnostics.map(({ code, start, end }) => [code, text.slice(start, end)]),
        [['calculator', place]],
      );
      assert.match(diagnostics[0].message, message);
    });
  }
});

it('refuses a table with too many cells before it makes them', () => {
  const gap = ','.repeat(10_000);
  assert.match(readTable(`A,B${gap}\n1,2${gap}3\n${'1,2\n'.repeat(600)}`).diagnostics[0].message, /5,000,000 cells/);
});

describe('CSV text', () => {
  const settings = { seed: 4, numRuns: 400 };
  const bits = [
    ',',
    ';',
    '\t',
    '"',
    '\n',
    '\r',
    ' ',
    'a',
    'é',
    '😀',
    '1',
    '000',
    '.',
    '%',
    '$',
    '-',
    'Total',
    '9e+307',
  ];
  const anyText = fc.string({ unit: fc.constantFrom(...bits), maxLength: 40, size: 'max' });
  const rowsOf = (rows) => rows.map(({ number, cells, openQuote }) => [number, cells, openQuote !== undefined]);

  it('always gives a table, with its problems inside the text', () => {
    const holds = (text) => {
      const { headers, rows, diagnostics } = readTable(text);
      return (
        rows.every((row) => row.length === headers.length) &&
        diagnostics.every((p) => p.start <= p.end && p.end <= text.length)
      );
    };
    fc.assert(fc.property(anyText, holds), settings);
  });

  it('gives the same rows wherever its bytes are cut', () => {
    const same = (text, size) => {
      const bytes = Buffer.from(text);
      const [splitter, decoder, rows] = [new Splitter(','), new PieceDecoder(bytes), []];
      for (let at = 0; at < bytes.length; at += size)
        rows.push(...splitter.split(decoder.read(bytes.subarray(at, at + size)), false));
      rows.push(...splitter.split(decoder.read(), true));
      assert.deepEqual(rowsOf(rows), rowsOf(new Splitter(',').split(text, true)));
    };
    fc.assert(fc.property(anyText, fc.integer({ min: 1, max: 7 }), same), settings);
  });

  it('is written so that a spreadsheet runs none of it', () => {
    const cells = ['=1+1', ' @x', '+A1', '-2+3', '\tx', 'a;=b', '-3.5', '-1,250.50', 'say "hi"'];
    const written = ["'=1+1", "' @x", "'+A1", "'-2+3", "'\tx", '"a;=b"', '-3.5', '"-1,250.50"', '"say ""hi"""'];
    assert.deepEqual(
      cells.map((cell) => writtenCell(cell, ',')),
      written,
    );
  });
});

describe('encodings', () => {
  const files = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  };
  for (const [name, save] of Object.entries(files)) {
    it(`reads and writes ${name}`, () => {
      assert.equal(decode(save('café € 1')).text, 'café € 1');
      assert.deepEqual(Buffer.from(encodeLike(save('café € 1'), 'thé € 2')), save('thé € 2'));
    });
  }

  it('refuses a text that the encoding cannot hold', () => {
    assert.equal(encodeLike(files['Windows-1252']('café 1'), 'café ≤ 1'), undefined);
  });
});
