import * as ide from '@formulascript/language/ide';
import assert from 'node:assert/strict';

const date = { type: 'date', value: '2027-01-05' };
const FILES = {
  'calculator.json': JSON.stringify({
    inputs: { d: date, end: date, n: { value: 1 } },
    tables: { t: 't.csv', u: 'u.csv' },
  }),
  't.csv': 'From,Price,Fee\n1,9,2\n10,8,1\n',
  'u.csv': 'From,Trade\n1,7\n',
  'rows.formula': 'FINDMANY(t, 0, ">0")',
  'weekday.formula': 'WEEKDAY(d, 2)',
};

/** The line with its hints in it, each in angle brackets. */
function hinted(line, file) {
  const folder = new ide.Folder();
  folder.update(Object.entries({ ...FILES, [file]: line }));
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  return ide
    .hintsIn({ folder, file }, range, { values: false })
    .reduceRight(
      (text, { position: { character }, label }) => `${text.slice(0, character)}‹${label}›${text.slice(character)}`,
      line,
    );
}

describe('a label hint', () => {
  for (const [expected, file = 'total.formula'] of [
    ['WEEKDAY(d) > 5‹Fri, Sat›'],
    ['WEEKDAY(d, 2) > 5‹Sat, Sun›'],
    ['5 <= (WEEKDAY(d, 3))‹Sat, Sun›'],
    ['OR(weekday = 1‹Mon›, weekday > 7‹no day›, weekday <> 0‹every day›)'],
    ['SWITCH(WEEKDAY(d), 1‹Sun›, 20, 7‹Sat›, 15, 10)'],
    ['CHOOSE(WEEKDAY(d), 20‹Sun›, 10‹Mon›)'],
    ['WEEKDAY(d, n) > 5 || WEEKDAY(d, 9) > 5 || WEEKDAY(d) > n || DAY(d) > 5'],
    ['IF(WEEKDAY(d)>5‹Fri, Sat›,1,0)', 'A1.ragic'],
    ['DAYS(d‹start›, d + 1‹end›) + DAYS(end‹start›, d‹end›) + DAYS(d‹start›, end)'],
    ['REDUCE([1], FUNCTION(sum‹item›, x‹running result›: sum + x), 0‹start›)'],
    ['VLOOKUP(n, t, 1‹Price›, true) + VLOOKUP(n, rows, C‹Fee›) + VLOOKUP(n, t, n)'],
    ['VLOOKUP(n, IF(n > 1, t, u), 1‹Price or Trade›) + VLOOKUP(n, IF(n > 1, t, u), 2)'],
    ['MAP(rows, FUNCTION(r: INDEX(r, 2‹Fee›)))'],
    ['[INDEX(r, 1‹Price›) for r in t]'],
    ['INDEX(TABLEFINDFIRST("t", 0‹From›, n), 1‹Price›) + INDEX(LAST(t), 2‹Fee›)'],
    ['[INDEX(t, 1), INDEX(t_B, 1), INDEX(FIRST(TRANSPOSE(t)), 1)]'],
  ])
    it(expected, () => assert.equal(hinted(expected.replace(/‹.*?›/g, ''), file), expected));
});
