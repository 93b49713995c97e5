import fc from 'fast-check';

/** Few names, so that lines often use, hide and repeat each other. */
const name = fc.constantFrom('a', 'b', 'c', 'rate', 'rates', 'max', 'QA');

/** `#` and `@` stand for names. Each body is here for something that one line can mean to another. */
const BODIES = [
  ...['0', '1', '2', '30', '"."', '"S"', 'true', 'DATE(2026, 1, 30)', 'QB', 'QB_label', 'other', 'ratte', '#', '(#)'],
  ...['# + @', '# * 2', '# & @', '100 / #', '# / @', '# = @', '+#', '# < @ = 1', '# ? @ : 1', 'IF(QA, #, @)'],
  ...['IF(# = 0, 0, @)', 'IF(QB > 0, #, 0)', 'IFERROR(#, 0)', '# > 0 && 1 / # > 1', 'SUBSTITUTE("4.5", #, @)'],
  ...['FUNCTION(x: x * #)', 'FUNCTION(x, y: x & y)', 'FUNCTION(f: f(#))', 'FUNCTION(value: value / #)', 'UPPER'],
  ...['#(@)', '#(1, 2)', '#(1,5)', '#("a")', '#(ABS)', 'other(#)', 'MAP([1, 2], #)', 'max(#, 1)', 'ROND(#)'],
  ...['[["S", 4], ["M", 5]]', '[[1, 2, 3]]', `[[${'1, '.repeat(28)}]]`, 'UNIQUE(#)', '[x * @ for x in #]'],
  ...['VLOOKUP("S", #, @)', 'VLOOKUP("S", #, 2)', 'VLOOKUP(1, #, AB)', 'RAND()', 'LET(x, #, x)'],
  ...['`{#} and\n{@}`', '"two\nlines"', '#\n  + @', 'SUM(\n#,\n@\n)', '# // note', '# %'],
];

const body = fc
  .tuple(fc.constantFrom(...BODIES), name, name)
  .map(([pattern, one, two]) => pattern.replaceAll('#', one).replaceAll('@', two));
const definition = fc.tuple(name, body).map(([defined, text]) => `${defined} := ${text}`);
const aside = fc.constantFrom('', '// note', '// formulascript-ignore unused-result', '\u00a0', '(a)', '-a');
const line = fc.oneof({ weight: 12, arbitrary: definition }, aside, body);

export const formula = fc
  .tuple(fc.uniqueArray(definition, { minLength: 4, selector: (text) => text.split(' ')[0] }), body)
  .map(([lines, main]) => {
    // A name that would be used too early becomes one from above, or few formulas would get far.
    const names = lines.map((text) => text.split(' ')[0]);
    const mended = lines.map((text, index) =>
      text.replace(/(?<!^)\b\w+/g, (word) => (names.indexOf(word) < index ? word : (names[index - 1] ?? 'QB'))),
    );
    return [...mended, main].join('\n');
  });

const key = fc.constantFrom(...'()[]{}"\'`“,:=+-% \n\r1aé'.split(''), '//', ':=', '');

export type Edit = (text: string) => string;

function onLines(change: (lines: string[], at: number) => unknown, place: number): Edit {
  return (text) => {
    const lines = text.split('\n');
    change(lines, place % lines.length);
    return lines.join('\n');
  };
}

const place = fc.noBias(fc.nat(999));
const rewrite = fc
  .tuple(place, body)
  .map(([at, text]) => onLines((lines, index) => (lines[index] = lines[index].replace(/(?<=:= ).*/, text)), at));

export const edit: fc.Arbitrary<Edit> = fc.oneof(
  { weight: 6, arbitrary: rewrite },
  fc.tuple(place, line).map(([at, text]) => onLines((lines, index) => lines.splice(index, 0, text), at)),
  place.map((at) => onLines((lines, index) => lines.splice(index, 1), at)),
  place.map((at) => onLines((lines, index) => lines.splice(index, 0, ...lines.splice(index + 1, 1)), at)),
  {
    weight: 3,
    arbitrary: fc.tuple(place, fc.nat(2), key).map(([at, length, typed]): Edit => (text) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + typed + text.slice(start + length);
    }),
  },
);
