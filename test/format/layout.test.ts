import assert from 'node:assert/strict';
import { format } from '../../packages/language/src/library/format.js';

/** A formula in its layout comes back from itself, and from the same formula with its lines run together. */
function laidOut(expected: string, options = {}) {
  expected = expected.slice(1);
  assert.equal(format(expected, options), expected);
  if (!expected.includes('//')) assert.equal(format(expected.replace(/\n(?=[ )\]])\s*/g, ' '), options), expected);
}

const gives = (source: string, expected: string, options = {}) => assert.equal(format(source, options), expected);

describe('the layout of a formula', () => {
  it('has spaces around operators and after separators', () => {
    gives('a:=1+2*-QA\nIF( a>=3;[1,2] ,a&"x" )', 'a := 1 + 2 * -QA\nIF(a >= 3; [1, 2], a & "x")\n');
    gives('(1 + r) ^ n + 50 %', '(1 + r)^n + 50%\n');
    gives('f := FUNCTION( a,b:a+b ) `is { f(1,2) } !`', 'f := FUNCTION(a, b: a + b)\n`is {f(1, 2)} !`\n');
  });

  it('keeps the spelling of everything', () => {
    const source = "round(1_000.50 + .5; 2,) & 'a  b' & QA{label} & TRUE\n";
    gives(source, source);
  });

  it('gives each argument a line when a call does not fit', () => {
    laidOut(`
ROUND(
  IF(
    QA <= 10,
    QA * QB,
    IF(QA <= 50, 10 * QB + (QA - 10) * QB * 0.95, 48 * QB + (QA - 50) * QB)
  ) * (1 + QC / 100),
  2
)
`);
  });

  it('keeps pairs together', () => {
    laidOut(
      `
rate := IFS(
  QA >= 250, 5.90,
  QA >= 100,
    6.75 + setup / QA + 1,
  8.50
)
SWITCH(
  QB_label,
  "Matte", rate * 2,
  "Gloss", OBJECT("net", 1)
)
`,
      { width: 30 },
    );
  });

  it('fills lines with numbers, and gives each row of a table a line', () => {
    laidOut(
      `
steps := [
  100, 250, 500, -1_000,
  2_500, 5_000, 7.5%
]
TABLE([
  [1, "S"],
  [10, "M"]
])
`,
      { width: 26 },
    );
  });

  it('starts the lines of a long chain with its operators', () => {
    laidOut(
      `
total :=
  printing * copies
  + shipping
  - discount
band :=
  total > 99 ? "large"
  : total > 9 ? "fair"
  : "small"
[
  line * total
  for line in lines
  where line > 50
]
`,
      { width: 24 },
    );
  });

  it('ends them with the operators where a leading sign would start the main expression', () => {
    gives('a := 1\n(a + 1) + first - second', 'a := 1\n(a + 1) +\n  first -\n  second\n', { width: 12 });
    gives('total := first + second', 'total :=\n  first +\n  second\n', { width: 12 });
  });

  it('keeps a percentage and a remainder what they are', () => {
    gives('(50 %\n- 1)', '(50% - 1)\n');
    gives('7 %-2 + 15 % - 5', '7 % -2 + 15 % - 5\n');
    gives('first % second', 'first\n  % second\n', { width: 8 });
  });

  it('keeps comments where they belong, and one blank line at most', () => {
    gives(
      '\n\n// top  \n\n\n\na:=1   // one\n\n\n// two\na\n\n// end\n\n',
      '// top\n\na := 1 // one\n\n// two\na\n\n// end\n',
    );
    gives('MAX(1 // one\n,\n// two\n2 // last\n)', 'MAX(\n  1, // one\n  // two\n  2 // last\n)\n');
    gives('a := 1 + // one\n2\na', 'a :=\n  1 // one\n  + 2\na\n');
  });

  it('leaves alone the lines that an ignore comment is about', () => {
    gives(
      'a:=MAX(1,2) // formulascript-ignore unused-result\nb:=2\nb',
      'a:=MAX(1,2) // formulascript-ignore unused-result\nb := 2\nb\n',
    );
    gives(
      'b:=2\n// formulascript-ignore unary-plus\nMAX(1,+b)',
      'b := 2\n// formulascript-ignore unary-plus\nMAX(1,+b)\n',
    );
  });

  it('puts no space into what may be meant as one number', () => {
    for (const source of [
      'MIN(price, 1,000)\n',
      'MIN(price, 1,500,000)\n',
      'SUM(1,5; 2,5)\n',
      'ROUND(1,5, 2)\n',
      'SUM(1,5; )\n',
      'FUNCTION(x: x)(1,5)\n',
    ])
      gives(source, source);
    gives('SUM(1,5,10)', 'SUM(1, 5, 10)\n');
    gives('SUM(1,5;2,5)', 'SUM(1, 5; 2, 5)\n');
  });

  it('keeps line ends and a byte-order mark', () => {
    gives('\ufeffa:="x \r\n y"\r\na', '\ufeffa := "x \r\n y"\r\na\r\n');
    gives('a:=1\ra', 'a := 1\ra\r');
    gives('a:=1\r\r\na', 'a := 1\r\n\r\na\r\n');
    gives('', '');
  });

  it('indents as it is asked to', () => {
    gives('MAX(a, b)', 'MAX(\n    a,\n    b\n)\n', { width: 5, indent: 4 });
    gives('MAX(a, b)', 'MAX(\n\ta,\n\tb\n)\n', { width: 5, tabs: true });
  });

  it('leaves a formula that does not parse as it is', () => {
    for (const source of ['a:=1\nMAX(a,  2', '=1+2', '1  ==  2', '2  *  1,5', '1\na:=2']) gives(source, source);
  });

  it('refuses a wrong option by name', () => {
    assert.throws(() => format('1', { width: 0 }), /width/);
    assert.throws(() => format('1', { indent: 0.5 }), /indent/);
    assert.throws(() => format('1', { dialect: 'excel' }), /dialect/);
  });

  it('takes the longest chains and the deepest nesting that parse', () => {
    const sources = [
      Array(2_000).fill('QA').join('+'),
      `${'QA>1?2:'.repeat(1_999)}3`,
      `${'!'.repeat(1_999)} QA`,
      `QA ${'(1)'.repeat(1_999)}`,
      `${'IF(QA,1,'.repeat(100)}2${')'.repeat(100)}`,
    ];
    for (const source of sources) {
      const formatted = format(source);
      assert.notEqual(formatted, source);
      assert.equal(formatted.replace(/\s/g, ''), source.replace(/\s/g, ''));
    }
  });
});

describe('the layout of Ragic', () => {
  it('has no spaces around ^, and none inside a reference', () => {
    gives("IF(A1.RAW=='x',B1^2*- -C1,A2.length!=3)", "IF(A1.RAW == 'x', B1^2 * - -C1, A2.length != 3)\n", {
      dialect: 'ragic',
    });
  });

  it('changes nothing outside the formulas of a description', () => {
    const options = { dialect: 'ragic-text', width: 10 };
    gives(
      'Total:  [formula]MAX(A1,B1)*2[/formula] ,  1+1 \r\n\n\n// x',
      'Total:  [formula]MAX(A1, B1) * 2[/formula] ,  1+1 \r\n\n\n// x',
      options,
    );
    gives('[formula]1+1[/formula] [formula]1+[/formula]', '[formula]1+1[/formula] [formula]1+[/formula]', options);
  });
});
