import assert from 'node:assert/strict';
import { CURSOR, Editor } from '../protocol/client.js';
import { TIME_CAP_MS } from './capped.js';
import { ABOVE, BELOW, LARGE } from './cases.js';

/** What the editor's smaller budget of steps does not cover. */
const TOO_MUCH_WORK = /too much work to show while you type/;

describe('the limits of a formula, in the editor', function () {
  this.timeout(TIME_CAP_MS);
  let editor: Editor;
  before(async () => (editor = await new Editor().start()));
  after(() => editor.kill());

  async function shown(file: string, source: string) {
    const path = editor.folder() + file;
    await editor.open(path, source);
    const diagnostics = await editor.diagnostics(path);
    const last = (await editor.labels(path)).at(-1);
    await editor.close(path);
    return { last, said: diagnostics.filter(({ code }) => code === 'limit').map(({ message }) => message) };
  }

  it('let through what is just below them, or say that it is too much work while typing', async () => {
    for (const [file, [source, value]] of Object.entries(BELOW)) {
      const { last, said } = await shown(file, source);
      if (said.length > 0 && /items|text|array/.test(file)) assert.match(said.join(), TOO_MUCH_WORK, file);
      else assert.deepEqual([last.replaceAll(',', ''), said], [`= ${value}`, []], file);
    }
  });

  it('name the limit that a formula is far above', async () => {
    for (const [file, [source, limit]] of Object.entries(ABOVE)) {
      const named = limit.endsWith('one text') ? `${limit}|${TOO_MUCH_WORK.source}` : limit;
      assert.match((await shown(file, source)).said.join(), new RegExp(named), file);
    }
  });

  it('show only the start of the largest values, inline, in a hover and in the preview', async () => {
    for (const [file, source] of Object.entries(LARGE)) {
      const at = await editor.openNew(source.replace(/\w+$/, `${CURSOR}$&`), {}, file);
      const { uri } = at.textDocument;
      const hover = await editor.request('textDocument/hover', at);
      const hint = (await editor.hints(uri)).at(-1);
      editor.received.length = 0;
      await editor.request('formulascript/preview/subscribe', { uri });
      const [result] = editor.received.findLast(({ params }) => params?.results).params.results;
      await editor.request('formulascript/preview/unsubscribe');
      for (const text of [hover.contents.value, hint.label, hint.tooltip, result.text]) {
        assert.ok(/xxx|\[/.test(text) && text.length < 20_000, `${file}: ${text.length}, ${text.slice(0, 80)}`);
      }
    }
  });
});
