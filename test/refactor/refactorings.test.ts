import assert from 'node:assert/strict';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { refactoringsAt } from '../../packages/language/src/refactor/index.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';

/** The selection stands between « and ». A text is the formula afterwards; a pattern is the reason for a refusal. */
function cases(kind: string, all: [string, string | RegExp | undefined][], dialect = 'formulascript') {
  for (const [marked, expected] of all) {
    it(JSON.stringify(marked), () => {
      const source = marked.replace(/[«»]/g, '');
      const selection = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
      const found = refactoringsAt(Formula.of(source, dialectNamed(dialect)), selection).find(
        (each) => each.kind === kind,
      );
      if (expected instanceof RegExp) return assert.match(found.reason, expected);
      assert.equal(found && (found.reason ?? applyEdits(source, found.edits)), expected);
    });
  }
}

describe('extracting an intermediate result', () => {
  cases('extract', [
    ['ROUND(«QA * QB », 2)', 'part := QA * QB\nROUND(part , 2)'],
    ['2 * (QA «»+ 1)', 'part := QA + 1\n2 * part'],
    ['part := 1\r\n// the total\r\npart + «1.21»', 'part := 1\r\npart_2 := 1.21\r\n// the total\r\npart + part_2'],
    [
      'ROUND(\n  «MAX(\n    1, // least\n    QA\n  )»,\n  2\n)',
      'part := MAX(\n  1, // least\n  QA\n)\nROUND(\n  part,\n  2\n)',
    ],
    ['(QA + 1) * «1.21» // gross', 'part := 1.21\nresult := (QA + 1) * part // gross\nresult'],
    ['IF(QA > 100, «QA * 0.9», QA)', 'part := QA * 0.9\nIF(QA > 100, part, QA)'],
    ['MAP(QA, «FUNCTION(x: 1 / x)»)', 'part := FUNCTION(x: 1 / x)\nMAP(QA, part)'],
    ['10 * «RAND()»', 'part := RAND()\n10 * part'],
    ['IF(QA = 0, 0, «100 / QA»)', /^100 \/ QA gives an error if QA is 0\. On a line of its own/],
    ['QA = 0 ? 0 : «100 / QA»', /On a line of its own/],
    ['AND(QA <> 0, «100 / QA» > 1)', /On a line of its own/],
    ['ISERROR(«100 / QA»)', /On a line of its own/],
    ['IF(QB, «QA * 2», 0)', /^QA might have no value, as no calculator.json/],
    ['[«100 / QA» for x in QB]', /On a line of its own/],
    ['MAP(QB, FUNCTION(x: «100 / QA»))', /On a line of its own/],
    ['MAP(QB, FUNCTION(x: «x * 2»))', /uses x/],
    ['RAND() - «RAND()»', /random/],
    ['1 - «2 - 3»', /whole part/],
    ['1 + «QA»', /name already/],
    ['«1 + 2» + (', /mistakes/],
  ]);
  cases('extract', [['«A1 * 2» + 1', undefined]], 'ragic');
});

describe('extracting every repeat', () => {
  cases('extract-all', [
    [
      'a := QA*QB + 1\nIF(a > 9, «QA * QB», (QA * QB) / 2)',
      'part := QA * QB\na := part + 1\nIF(a > 9, part, part / 2)',
    ],
    ['IF(QC, «QA * QB» * 0.9, QA * QB)', 'part := QA * QB\nIF(QC, part * 0.9, part)'],
    ['«QA * 2» + SUM(MAP(QB, FUNCTION(QA: QA * 2)))', undefined],
    ['«RAND()» + RAND()', /random/],
    ['«QA * 2» + QA * // twice\n2', /comment/],
  ]);
});

describe('inlining an intermediate result', () => {
  cases('inline', [
    ['«»net := QA + 1\nROUND(net * 2 + net, net)', 'ROUND((QA + 1) * 2 + (QA + 1), QA + 1)'],
    ['net := QA * 2\n1 + «net» > 3', '1 + QA * 2 > 3'],
    ['low := -2\nMAX(«low»^2, 7 % low)', 'MAX((-2)^2, 7 % (-2))'],
    ['// above\nrate := // why\n  0.2 // beside\nIF(QA, «rate», 0)', '// above\n// why\n// beside\nIF(QA, 0.2, 0)'],
    ['a := 1\nb := a + 2\n«b» * 3', 'a := 1\nresult := (a + 2) * 3\nresult'],
    ['each := 100 / QA\nIF(QB, «each», each * 2)', 'IF(QB, 100 / QA, 100 / QA * 2)'],
    ['twice := FUNCTION(x: x * 2)\n«twice»(3)', 'FUNCTION(x: x * 2)(3)'],
    ['each := 100 / QA\nIF(QA = 0, 0, «each»)', /hide that error/],
    ['each := 100 / QA\nISERROR(«each»)', /hide that error/],
    ['luck := RAND()\n«luck» - luck', /random/],
    ['draw := FUNCTION(RAND())\nluck := draw()\n«luck» - luck', /random/],
    ['more := QA + 1\n«more» + SUM([more for QA in QB])', /a parameter has that name/],
    ['«a» := 1 / 0\n2', /not used/],
    ['«a» := 1\na := 2\na', /twice/],
    ['1 + «QA»', undefined],
  ]);
});

describe('turning nested IFs into IFS', () => {
  cases('to-ifs', [
    ['IF(QA > 9, 1, IF(QA > 5, 2, (if(«»QA > 1, 3, 4,))))', 'IFS(QA > 9, 1, QA > 5, 2, QA > 1, 3, 4)'],
    ['«»IF(QA, 1, IF(QB, 2, IF(QC, 3)))', 'IFS(QA, 1, QB, 2, IF(QC, 3))'],
    ['«»IF(QA, 1, // one\n  IF(QB, 2, // two\n    3))', 'IFS(\n  QA, 1, // one\n  QB, 2, // two\n  3\n)'],
    ['IFS := FUNCTION(1)\n«»IF(QA, 1, IF(QB, 2, 3))', /something else/],
    ['«»IF(QA, IF(QB, 2, 3), 1)', undefined],
  ]);
  cases('to-ifs', [['«»IF(A1>9,1,IF(A1>5,2,IF(B1,3)))', 'IFS(A1 > 9, 1, A1 > 5, 2, true, IF(B1, 3))']], 'ragic');
});
