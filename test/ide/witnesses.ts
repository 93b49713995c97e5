/** Calculators that fail only for inputs which are hard to write down. */
const withText = (formula: string) => ({
  'calculator.json': JSON.stringify({ inputs: { code: { type: 'text', value: 'plain' } } }),
  'total.formula': formula,
});
const withRows = (formula: string) => ({
  'calculator.json': JSON.stringify({
    inputs: { A1: { type: 'text', value: 'plain' } },
    subtables: {
      items: {
        label: 'Items',
        maxRows: 5,
        columns: { B5: { min: 1, max: 9, step: 1 }, C5: { type: 'text' }, D5: { type: 'date' } },
        rows: [
          { B5: 2, C5: 'mug', D5: '2026-01-15' },
          { B5: 3, C5: 'cap', D5: '2026-01-16' },
        ],
      },
    },
  }),
  'A9.ragic': formula,
});
const failingFor = (literal: string) => withText(`1 / IF(code = ${literal}, 0, 1)`);

export const WITNESSES = {
  'an empty text': withText('1 / LEN(code)'),
  'double quotes and spaces': failingFor(`' say "5" $HOME \\ a=b! '`),
  'an apostrophe': failingFor(`"it's big"`),
  'a tab and a line break': failingFor(`"it's\t1\\n\n2"`),
  'an empty Ragic text': withRows("1 / IF(A1.RAW = '', 0, 1)"),
  'no rows': withRows('10 / SUM(B5)'),
  'fewer rows than the samples': withRows('10 / IF(COUNT(B5) = 1, 0, 1)'),
  'more rows than the samples': withRows('10 / (SUM(B5) - 45)'),
  'a column of texts': withRows(`10 / (COUNTIF(C5, "it's big") - 1)`),
  'sample rows that hold saved values': {
    'calculator.json': JSON.stringify({
      subtables: {
        items: { maxRows: 3, columns: { B5: { min: 1, max: 9, step: 1 }, C5: {} }, rows: [{ B5: 2, C5: 7 }] },
      },
    }),
    'C5.ragic': 'UPDATEIF(B5 > 5, B5)',
    'A9.ragic': '10 / (SUM(C5) + COUNT(B5) - 1)',
  },
};
