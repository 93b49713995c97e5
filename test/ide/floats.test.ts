import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { explainWithFloats } from '../../packages/language/src/explain/floats.js';
import { outline } from '../../packages/language/src/explain/outline.js';
import { quickFixesIn } from '../../packages/language/src/ide/actions/quick-fixes.js';
import { Folder } from '../../packages/language/src/ide/folder.js';
import { resultsOf } from '../../packages/language/src/ide/preview/results.js';
import { checkingBeforePublishing } from '../../packages/language/src/ide/publishing/check.js';
import { showFindings } from '../../packages/language/src/ide/publishing/show-findings.js';
import { hintsIn } from '../../packages/language/src/ide/reading/hints.js';

const ALL = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const BOXES = 'boxes := CEILING(QA * 1.1)\nspare := QA * 0.1 * 3\nboxes * 24';

function shop(total, value = 50, settings = {}, files = {}) {
  const folder = new Folder();
  const inputs = { QA: { value, min: 1, max: 100, step: 0.5 } };
  const json = JSON.stringify({ inputs, outputs: { total: { format: '$#,##0.00' } }, ...settings });
  folder.update(Object.entries({ 'calculator.json': json, 'total.formula': total, ...files }));
  return { folder, file: 'total.formula' };
}

const labels = (at) => hintsIn(at, ALL, { values: true }).map(({ label }) => label);

function partings({ folder: { calculator } }) {
  const root = explainWithFloats(new Calculation(calculator), calculator.formula('total'));
  const steps = [...outline(root, () => true)].map(({ step }) => step);
  return steps.filter(({ isParting }) => isParting).map(({ source, platform }) => `${source}: ${platform}`);
}

function checked(at) {
  const work = checkingBeforePublishing(at, { seconds: 600 }, () => performance.now());
  let step = work.next();
  while (!step.done) step = work.next();
  showFindings(at.folder, step.value);
  return step.value.summary;
}

describe('floats in the editor', () => {
  it('says beside each line that differs what the platform may give, and follows an edit', () => {
    const at = shop(BOXES);
    assert.deepEqual(labels(at), ['= 55 (platform may give 56)', '= 15', '= $1,320.00 (platform may give $1,344.00)']);
    assert.equal(
      resultsOf(at.folder, at.folder.calculator.formula('total'))[0].platform,
      'platform may give $1,344.00',
    );
    at.folder.update([[at.file, BOXES.replace('QA * 1.1', 'ROUND(QA * 1.1, 8)')]]);
    assert.deepEqual(labels(at), ['= 55', '= 15', '= $1,320.00']);
  });

  it('says the same of any lines that are asked for, and runs none below them in floats', () => {
    const lines = ['dice := RANDBETWEEN(1, 1000)', 'boxes := CEILING(area)', 'more := boxes + RANDBETWEEN(1, 1000)'];
    const at = shop(
      [...lines, 'heavy := SUM(RANGE(1, 9000))', 'more * 2'].join('\n'),
      50,
      {},
      { 'area.formula': 'QA * 1.1' },
    );
    const on = (line) => hintsIn(at, { start: { line, character: 0 }, end: { line, character: 99 } }, { values: true });
    const formula = at.folder.calculator.formula('total');
    at.folder.calculation.evaluationOf(formula);
    const [firstFloats, ran] = [formula.firstFloats.bind(formula), []];
    formula.firstFloats = (count, environment) => {
      const values = firstFloats(count, environment);
      ran.push(values.length);
      return values;
    };
    const alone = [0, 1, 2, 3, 4].map((line) => on(line).at(-1).label);
    assert.deepEqual(ran, [1, 2, 3, 4]);
    assert.deepEqual(alone, labels(at));
    assert.deepEqual(
      alone.map((label) => label.includes('platform may give')),
      [false, true, true, false, true],
    );
  });

  it('shows the difference where the short form of a long value would hide it', () => {
    const [column] = labels(shop('[CEILING(n * 1.1) for n in RANGE(1, QA)]'));
    assert.match(column, /\(platform may give \$56\.00 in row 50\)$/);
    const [text] = labels(shop(`\`${'We pack with care. '.repeat(5)}Boxes: {CEILING(QA * 1.1)}\``));
    assert.match(text, /Boxes: 56"\)$/);
  });

  it('says nothing of noise, or when the rule is off', () => {
    assert.deepEqual(labels(shop(BOXES, 3)), ['= 4', '= 0.9', '= $96.00']);
    assert.deepEqual(labels(shop(BOXES, 50, { rules: { 'float-drift': 'off' } })), ['= 55', '= 15', '= $1,320.00']);
  });

  it('marks only the step where the two part: in a line, another file, a condition or one pass of a loop', () => {
    assert.deepEqual(partings(shop(BOXES)), ['CEILING(QA * 1.1): 56']);
    assert.deepEqual(partings(shop('boxes * 2', 50, {}, { 'boxes.formula': '1 + CEILING(QA * 1.1)' })), [
      'CEILING(QA * 1.1): 56',
    ]);
    assert.deepEqual(partings(shop('IF(QA * 0.7 >= 63, 0, 4.95)', 90)), ['QA * 0.7 >= 63: false']);
    assert.deepEqual(partings(shop('SUM([n * 2 for n in [CEILING(x * 1.1) for x in [40, QA]]])')), [
      'CEILING(x * 1.1): 56',
    ]);
    assert.deepEqual(partings(shop(BOXES, 40)), []);
  });

  it('offers the checked fix and "intended", but no promise', () => {
    const at = shop('CEILING(QA * 1.1)');
    assert.equal(checked(at).outcome, 'warnings');
    const { fixes, advice } = quickFixesIn(at, ALL);
    assert.deepEqual(
      [...fixes, ...advice].map(({ title }) => title),
      ['Write CEILING(ROUND(QA * 1.1, 8))', 'This is intended'],
    );
    at.folder.update([[at.file, ' CEILING(QA * 1.1)']]);
    assert.deepEqual(quickFixesIn(at, ALL).fixes, []);
  });

  it('is ready to publish with a cent, and says so', () => {
    const { outcome, headline } = checked(shop('ROUND(QA * 0.15, 2)'));
    assert.equal(outcome, 'ready');
    assert.match(headline, /may be \$0\.22 on the platform/);
  });
});
