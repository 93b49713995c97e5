import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, eventuallyEqual, renderedLines } from './harness/index.js';

const { FileType, FileSystemError, Uri } = vscode;

/** A file system of one folder that is on no disk. */
function inMemory(scheme: string, files: Record<string, Uint8Array>, isReadonly = false) {
  const contentOf = (uri) => {
    const content = files[uri.path.replace('/shop/', '')];
    if (!content) throw FileSystemError.FileNotFound(uri);
    return content;
  };
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri) => ({
      ...(/^\/(shop\/?)?$/.test(uri.path)
        ? { type: FileType.Directory, size: 0 }
        : {
            type: uri.path.includes('link') ? FileType.SymbolicLink | FileType.File : FileType.File,
            size: contentOf(uri).length,
          }),
      ctime: 0,
      mtime: 0,
    }),
    readDirectory: () => Object.keys(files).map((name) => [name, FileType.File]),
    readFile: contentOf,
    ...Object.fromEntries(['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, assert.fail])),
  };
  vscode.workspace.registerFileSystemProvider(scheme, provider, { isReadonly });
  return { uriOf: (file: string) => Uri.parse(`${scheme}:/shop/${file}`) };
}

const shop = (table: string) => ({
  'calculator.json': Buffer.from(`{ "inputs": { "QA": { "value": 3 } }, "tables": { "DSA": "${table}" } }`),
  [table]: Buffer.from('\ufeffItem;Price\r\nMug;4,50\r\n', 'utf16le'),
  'net.formula': Buffer.from('QA * SUM(DSA_B)'),
  'total.formula': Buffer.from('net + 1'),
});

describe('a virtual file system', () => {
  it('gives a formula its inputs, its table and the formulas beside it', async () => {
    const system = inMemory('memory', shop('prices.csv'));
    await vscode.window.showTextDocument(system.uriOf('total.formula'));
    await eventuallyEqual(renderedLines, ['net + 1 = 14.5']);
  });

  it('refuses a table that is a link', async () => {
    const linked = inMemory('linked', shop('link.csv'));
    await vscode.window.showTextDocument(linked.uriOf('total.formula'));
    await eventually(() =>
      assert.match(vscode.languages.getDiagnostics(linked.uriOf('calculator.json'))[0].message, /is a link/),
    );
  });

  it('leaves alone a view that cannot be edited, such as an old version', async () => {
    const old = inMemory('old', { 'a.formula': Buffer.from('1 +') }, true);
    await vscode.window.showTextDocument(old.uriOf('a.formula'));
    const current = inMemory('current', { 'a.formula': Buffer.from('1 +') });
    await vscode.window.showTextDocument(current.uriOf('a.formula'), { preview: false });
    await eventually(() => assert.equal(vscode.languages.getDiagnostics(current.uriOf('a.formula')).length, 1));
    assert.deepEqual(vscode.languages.getDiagnostics(old.uriOf('a.formula')), []);
  });
});
