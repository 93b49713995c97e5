import * as ide from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import assert from 'node:assert/strict';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const HEAVY = 'SUM(MAP(RANGE(1, 200), FUNCTION(j: SUM(MAP(RANGE(1, 100), FUNCTION(k: qty))))))';
const SETTINGS = {
  inputs: {
    qty: { type: 'number', value: 2, min: 1, max: 9, step: 1 },
    day: { type: 'date', value: '2026-01-15' },
    extras: {
      type: 'multi-choice',
      options: [
        { label: 'Gift', value: 3 },
        { label: 'Rush', value: 5 },
      ],
    },
  },
  requires: [{ condition: `${HEAVY} < 100000`, message: 'Too many.' }],
};
const FILES = {
  'heavy.formula': `IF(qty > 0, ${HEAVY}, 0)`,
  'total.formula': 'base := IFERROR(heavy, 7)\nbase + extras + DAY(day)',
};

function opened() {
  const folder = new ide.Folder();
  folder.update([['calculator.json', JSON.stringify(SETTINGS)], ...Object.entries(FILES)]);
  const preview = new ide.Preview();
  preview.follow({ folder, file: 'total.formula' });
  const set = (name, text) => preview.act({ kind: 'set', key: JSON.stringify([name]), text });
  const jobs = () => {
    const asked = [];
    preview.refresh((job) => (asked.push(job), {}));
    const inFile = (file) => [
      ...['diagnostics', 'outline', 'untaken'].map((kind) => ({ kind, file })),
      { kind: 'hints', file, range: WHOLE, values: true },
      ...[1, 9, 17].map((character) => ({ kind: 'hover', file, position: { line: 0, character } })),
    ];
    return [...asked, ...folder.files.flatMap(inFile)];
  };
  return { folder, preview, set, jobs };
}

/** One whose time is up as soon as its free steps are. */
function shortAllowance() {
  let now = 0;
  return new ide.Allowance(() => (now += 1000));
}

describe('a mirror of a folder', () => {
  it('answers every job as the folder does, through changes of inputs and files', () => {
    const { folder, preview, set, jobs } = opened();
    const mirror = new ide.Mirror(ide.snapshotOf(folder).options);
    const totals = [
      () => undefined,
      () => set('qty', '6'),
      () => (set('day', '2026-03-09'), set('extras', '["Gift", "Rush"]')),
      () => preview.act({ kind: 'inputs', inputs: { day: 'soon' } }),
      () => (preview.act({ kind: 'reset' }), folder.update([['heavy.formula', undefined]])),
    ].map((change) => {
      change();
      mirror.take(structuredClone(ide.snapshotOf(folder)));
      for (const job of [...jobs(), preview.curve]) {
        assert.deepEqual(structuredClone(doJob(mirror, structuredClone(job))), doJob(folder, job));
      }
      return doJob(mirror, jobs()[0]).results.find(({ picked }) => picked).text;
    });
    assert.deepEqual(totals, ['40,015', '120,015', '120,017', '#VALUE!', '22']);
  });
});

describe('a quick answer', () => {
  it('goes without heavy values, says so, and leaves no wrong one behind', () => {
    const { folder, set, jobs } = opened();
    const fresh = opened();
    for (const qty of ['3', '6']) {
      [set, fresh.set].forEach((each) => each('qty', qty));
      const quick = jobs().map((job) => folder.fastPath.within(shortAllowance(), () => doJob(folder, job)));
      const whole = jobs().map((job) => doJob(fresh.folder, job));
      assert.doesNotMatch(JSON.stringify(quick), /#LIMIT|#ERROR|0,0\d\d|= 7/);
      quick.forEach(({ answer, isWhole }, at) => isWhole && assert.deepEqual(answer, whole[at]));
      assert.match(quick[0].answer.status.notice, /still being worked out/);
      assert.deepEqual(
        jobs().map((job) => doJob(folder, job)),
        whole,
      );
    }
  });

  it('counts many short evaluations as heavy work', () => {
    const SHORT = 'SUM(MAP(RANGE(1, 80), FUNCTION(j: j * 2)))';
    const names = Array.from({ length: 600 }, (_, at) => `part${at}`);
    const requires = [{ condition: 'part0 > 0', message: 'Too few.' }];
    const scenarios = names.map((name) => ({ name, inputs: {} }));
    for (const [file, files] of [
      [
        'all.formula',
        [
          ['calculator.json', '{}'],
          ['all.formula', `SUM(${names})`],
          ...names.map((name) => [`${name}.formula`, SHORT]),
        ],
      ],
      [
        'calculator.json',
        [
          ['calculator.json', JSON.stringify({ requires, scenarios })],
          ['part0.formula', SHORT],
        ],
      ],
    ]) {
      const folder = new ide.Folder();
      folder.update(files);
      const job = { kind: 'diagnostics', file };
      assert.equal(folder.fastPath.within(shortAllowance(), () => doJob(folder, job)).isWhole, false, file);
    }
  });

  it('stops starting on heavy formulas after a few', () => {
    const files = Array.from({ length: 200 }, (_, at) => `heavy${at}.formula`);
    const folder = new ide.Folder();
    folder.update([
      ...files.map((file) => [file, 'SUM(MAP(RANGE(1, 9000), FUNCTION(j: j * 2)))']),
      ['last.formula', '1'],
    ]);
    const allowance = shortAllowance();
    const isWhole = (file) =>
      folder.fastPath.within(allowance, () => doJob(folder, { kind: 'diagnostics', file })).isWhole;
    assert.deepEqual([...new Set([...files, 'last.formula'].map(isWhole))], [false]);
  });

  it('offers names and fixes all the same', () => {
    const at = { folder: opened().folder, file: 'total.formula' };
    const quickly = (work) => at.folder.fastPath.within(shortAllowance(), work).answer;
    const { items } = quickly(() => ide.completionsAt(at, { line: 0, character: 18 }));
    assert.ok(items.some(({ label }) => label === 'heavy'));
    assert.equal(quickly(() => ide.quickFixesIn(at, WHOLE)).fixes[0].title, 'Write it with IF, ISERROR');
  });
});
