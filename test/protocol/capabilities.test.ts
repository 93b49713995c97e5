import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Editor, sharedEditor } from './client.js';

const SHOP = { 'calculator.json': { tables: { DSA: 'prices.csv' } }, 'prices.csv': 'From,Price\n1,3\n' };

async function actionsAt(editor, marked) {
  const { textDocument, position } = await editor.openNew(marked);
  const range = { start: position, end: position };
  return editor.request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } });
}

/** Which of the protocol's optional parts an editor is sent. */
async function extrasSentTo(editor) {
  const ask = async (method, marked) => editor.request(`textDocument/${method}`, await editor.openNew(marked, SHOP));
  const { items } = await ask('completion', '1 + ‸');
  const [signature] = (await ask('signatureHelp', 'ROUND(‸')).signatures;
  const { uri } = (await editor.openNew('spare := 1\n2')).textDocument;
  const [unused] = await editor.diagnostics(uri);
  const actions = await actionsAt(editor, '‸ROND(1)');
  const extras = {
    snippets: items.some(
      ({ insertTextFormat, textEdit }) => insertTextFormat === 2 || /\$[{\d]/.test(textEdit.newText),
    ),
    labelDetails: items.some(({ labelDetails }) => labelDetails),
    newerKinds: items.some(({ kind }) => kind > 18),
    completionMarkup: items.some(({ documentation }) => typeof documentation === 'object'),
    hoverMarkdown: (await ask('hover', 'RO‸UND(1)')).contents.kind === 'markdown',
    signatureMarkup: typeof signature.documentation === 'object',
    labelOffsets: Array.isArray(signature.parameters[0].label),
    tags: 'tags' in unused,
    codeDescription: 'codeDescription' in unused,
    version: editor.received.some(({ params }) => params?.uri === uri && 'version' in params),
    actionLiterals: actions.some((action) => typeof action.command !== 'string'),
    actionKinds: typeof editor.capabilities.codeActionProvider === 'object',
    isPreferred: actions.some((action) => 'isPreferred' in action),
    nestedSymbols: 'range' in (await ask('documentSymbol', 'a := 1\na'))[0],
    prepareRename: typeof editor.capabilities.renameProvider === 'object',
    requests: editor.received.some(({ method }) => /^(client|workspace)\//.test(method)),
  };
  const named = (sent) => Object.keys(extras).filter((name) => extras[name] === sent);
  return { sent: named(true), absent: named(false) };
}

async function withEditor(capabilities, use) {
  const editor = await new Editor().start({ capabilities });
  try {
    await use(editor);
  } finally {
    await editor.stop();
  }
}

describe("an editor's capabilities", () => {
  it('are all used when announced', async () =>
    assert.deepEqual((await extrasSentTo(await sharedEditor())).absent, []));

  for (const capabilities of [
    {},
    { workspace: {}, textDocument: { completion: { completionItem: {} }, hover: {}, codeAction: {} } },
    {
      textDocument: {
        hover: { contentFormat: ['plaintext', 'markdown'] },
        publishDiagnostics: { tagSupport: { valueSet: [2] } },
      },
    },
  ]) {
    it(`are absent from ${JSON.stringify(capabilities)}`, () =>
      withEditor(capabilities, async (editor) => assert.deepEqual((await extrasSentTo(editor)).sent, [])));
  }

  it('may limit the number of folds', () =>
    withEditor({ textDocument: { foldingRange: { rangeLimit: 1 } } }, async (editor) => {
      const at = await editor.openNew('a := MAX(\n1,\n2\n)\nMAX(\na,\n2\n)');
      assert.equal((await editor.request('textDocument/foldingRange', at)).length, 1);
    }));

  it('give fixes as commands, without action literals', () =>
    withEditor({ workspace: { applyEdit: true } }, async (editor) => {
      const asked = [];
      editor.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: asked.push(edit) < 3 }));
      const fix = async (marked) => {
        const [{ command, arguments: args }] = await actionsAt(editor, marked);
        assert.ok(editor.capabilities.executeCommandProvider.commands.includes(command));
        await editor.request('workspace/executeCommand', { command, arguments: args });
        const [[uri, edits]] = Object.entries(asked.at(-1).changes);
        return editor.edited(uri, edits);
      };
      assert.equal(await fix('‸ROND(1)'), 'ROUND(1)');
      assert.equal(await fix('‸FLOR(1)'), 'FLOOR(1)');
      await assert.rejects(fix('‸ROND(2)'), /did not make the change/);
      await assert.rejects(editor.request('workspace/executeCommand', { command: 'other' }), { code: -32602 });
    }));
});

describe('a request out of turn', () => {
  it("gets the protocol's error, and a notification is dropped", async () => {
    const editor = new Editor();
    const published = [];
    editor.connection.onNotification('textDocument/publishDiagnostics', ({ uri }) => void published.push(uri));
    editor.connection.listen();
    const initialize = () => editor.request('initialize', { processId: null, rootUri: null, capabilities: {} });
    async function refusesAll(code) {
      const at = await editor.openNew('1 +');
      for (const method of ['textDocument/hover', 'formulascript/untakenBranches', 'no/such', 'shutdown'])
        await assert.rejects(editor.request(method, at), { code }, method);
    }
    try {
      await refusesAll(-32002);
      await initialize();
      await assert.rejects(initialize(), { code: -32600 });
      await assert.rejects(editor.request('no/such'), { code: -32601 });
      const { uri } = (await editor.openNew('2')).textDocument;
      assert.deepEqual(await editor.labels(uri), ['= 2']);
      await editor.request('shutdown');
      await refusesAll(-32600);
      await assert.rejects(initialize(), { code: -32600 });
      assert.deepEqual(published, [uri]);
      const exited = once(editor.process, 'exit');
      await editor.notify('exit');
      assert.equal((await exited)[0], 0);
    } finally {
      editor.kill();
    }
  });
});
