import { EMPTY_VIEW, updated } from '@formulascript/language/view';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../cli/run.js';
import { Editor, eventually } from './client.js';

const settings = (value, ...labels) => ({
  inputs: {
    qty: { type: 'number', value, min: 1, max: 50, step: 1 },
    paper: { type: 'choice', options: labels.map((label) => ({ label, value: 2 })) },
  },
  outputs: { total: { format: '$0.00' } },
});
const priced = (each) => `each := ${each}\nfee := 1\nqty * each * paper + fee`;

describe('the published version, in an editor', () => {
  let editor, folder, path;
  const mark = () =>
    assert.equal(spawnSync(process.execPath, [CLI, 'publish', join(editor.root, folder), '--mark']).status, 0);
  const tooltips = async () =>
    (await editor.hints(path)).map(
      ({ tooltip }) =>
        tooltip
          ?.split('\n')
          .at(-1)
          .match(/this was (.*)\./)?.[1],
    );
  const view = () =>
    editor.received
      .filter(({ method }) => method.endsWith('preview/update'))
      .reduce((last, { params }) => updated(last, params), EMPTY_VIEW);

  beforeEach(async () => {
    editor = await new Editor().start();
    folder = editor.folder({ 'calculator.json': settings(10, 'Plain'), 'total.formula': priced(3) });
    await editor.open((path = `${folder}total.formula`));
  });
  afterEach(() => editor.stop());

  it('gives the old value of each changed line, mark after mark, until the copy is gone', async () => {
    for (const [each, was] of [
      [4, ['3', undefined, '$61.00']],
      [5, ['4', undefined, '$81.00']],
    ]) {
      mark();
      await eventually(async () => assert.deepEqual(await tooltips(), [undefined, undefined, undefined]));
      editor.write(path, priced(each));
      await editor.open(path);
      await eventually(async () => assert.deepEqual(await tooltips(), was));
    }
    rmSync(join(editor.root, folder, '.published'), { recursive: true });
    await eventually(async () => assert.deepEqual(await tooltips(), [undefined, undefined, undefined]));
  });

  it("prices the form's inputs in both versions, and none that the old one did not offer", async () => {
    mark();
    await editor.open(`${folder}calculator.json`, JSON.stringify(settings(20, 'Plain', 'Silk')));
    await editor.request('formulascript/preview/subscribe', { uri: editor.uri(path) });
    await eventually(() => assert.ok(view().drawing && !view().redrawing));
    assert.deepEqual([view().results[0].was, view().drawing.published], [undefined, undefined]);

    await editor.open(path, priced(0.5));
    await eventually(() => {
      assert.deepEqual([view().results[0].text, view().results[0].was], ['$21.00', '$121.00']);
      assert.deepEqual([view().drawing.published.at(-1), view().drawing.extent], [{ x: 50, y: 301 }, [2, 301]]);
    });
    await editor.request('formulascript/preview/act', { kind: 'set', key: '["paper"]', text: 'Silk' });
    await eventually(() =>
      assert.deepEqual(
        [view().results[0].was, view().redrawing, view().drawing.published],
        [undefined, false, undefined],
      ),
    );
  });

  it('is the copy before where a swap was cut short, and none where it is damaged', async () => {
    mark();
    const copy = (name) => join(editor.root, folder, name);
    renameSync(copy('.published'), copy('.published-before'));
    await editor.open(path, priced(4));
    await editor.request('formulascript/preview/subscribe', { uri: editor.uri(path) });
    await editor.changeOnDisk(`${folder}.published-before/total.formula`, priced(3));
    await eventually(() => assert.equal(view().results[0]?.was, '$61.00'));
    await editor.changeOnDisk(`${folder}.published-before/total.formula`, priced(5));
    await eventually(() => {
      assert.equal(view().results[0].was, undefined);
      assert.match(view().status.notice ?? '', /is damaged: total\.formula was changed/);
    });
  });

  it('is never checked, even when one of its files is opened', async () => {
    editor.write(`${folder}.published/calculator.json`, '{}');
    editor.write(`${folder}.published/total.formula`, 'nothing');
    await editor.changeOnDisk(`${folder}.published/calculator.json`, '{}');
    await editor.open(`${folder}.published/total.formula`);
    assert.deepEqual(await editor.codes(`${folder}.published/total.formula`), []);
  });
});
