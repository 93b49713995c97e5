import assert from 'node:assert/strict';
import { folderWith, run } from '../cli/run.js';
import { INPUTS, requiring, written } from './shop.js';

describe('eval with inputs that no visitor can enter', () => {
  const order = { type: 'order-list', options: INPUTS.paper.options };
  const folder = folderWith({
    'calculator.json': written({
      inputs: { ...INPUTS, order },
      subtables: { items: { columns: { B9: { min: 1 } }, maxRows: 2 } },
      ...requiring('qty <= 500 || rush'),
    }),
    'total.formula': 'qty',
  });
  const evaluate = (settings: string[], rows?: string) =>
    run(
      folder,
      ['eval', 'total.formula', ...settings.flatMap((each) => ['--set', each]), ...(rows ? ['--rows', '-'] : [])],
      rows,
    );

  it('warns, and gives the price', () => {
    assert.deepEqual(evaluate(['qty=600']), {
      status: 0,
      stdout: '600\n',
      stderr: 'warning: No visitor can enter this: Not so.\n',
    });
    assert.equal(evaluate(['qty=600', 'rush=true']).stderr, '');
    const { stderr } = evaluate(['qty=', 'day=2027-01-01T09:00', 'order={"Matte": -24}', 'B9=[1, 2, 3]']);
    assert.match(stderr, /qty cannot be empty.*\n.*time of day.*\n.*at least 0.*\n.*at most 2 rows.*\n$/);
  });

  it('warns of each row, and of --set only once', () => {
    const { status, stderr } = evaluate(['qty=600', 'day=2027-01-01T09:00'], 'rush,B9\nyes,1\nno,1\nyes,"[1, 0]"\n');
    const lines = stderr.split('\n').filter((line) => /row \d|No visitor/.test(line));
    assert.equal(status, 0);
    assert.match(lines.join('\n'), /^.*time of day.*\n.*row 3: warning: Not so.\n.*row 4: warning: Row 2: B9 must.*$/);
  });
});
