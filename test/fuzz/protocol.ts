/** Damaged files in the real server, edited further while every request is made at random places. */
import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Editor } from '../protocol/client.js';
import { damagedCalculator, loneFile, publishedCalculator } from './corpus.js';
import { kindOf, typo } from './damage.js';
import type { Dice } from './dice.js';
import { REQUESTS, type Scene } from './requests.js';
import { assertNoFault, edited, isInside } from './soundness.js';

/** By URI, each text that a file has had, the latest first. */
type History = Map<string, string[]>;

const PATIENCE_MS = 60_000;
const LOGGED_ERROR = 1;

/** Finds every range, position and list of edits in a message, and holds it to the document that it is about. */
function assertInDocuments(part, uri: string, textsOf: (uri: string) => string[]): void {
  if (!part || typeof part !== 'object') return;
  const texts = textsOf(uri);
  const isPosition = typeof part.character === 'number';
  if (isPosition || typeof part.start?.character === 'number') {
    const range = isPosition ? { start: part, end: part } : part;
    const fits = texts.length === 0 || texts.some((text) => isInside(range, text));
    return assert.ok(fits, `a range lies outside its document: ${JSON.stringify(range)} in ${uri}`);
  }
  if (part[0]?.newText !== undefined && texts.length === 1) edited(texts[0], part, 'an edit');
  const about = part.targetUri ?? part.textDocument?.uri ?? part.uri ?? uri;
  for (const [key, inner] of Object.entries(part)) {
    assertInDocuments(inner, key.startsWith('file:') ? key : key === 'originSelectionRange' ? uri : about, textsOf);
  }
}

/** These give lines and lengths in the place of ranges. */
function rangesOf(method: string, answer) {
  if (method.endsWith('foldingRange')) {
    return answer?.map(({ startLine, endLine }) => ({
      start: { line: startLine, character: 0 },
      end: { line: endLine, character: 0 },
    }));
  }
  if (!method.includes('semanticTokens')) return answer;
  const ranges = [];
  for (let [at, line, character] = [0, 0, 0]; at < answer.data.length; at += 5) {
    const [down, right, length] = answer.data.slice(at, at + 3);
    assert.ok(down >= 0 && right >= 0, 'tokens are out of order');
    [line, character] = [line + down, (down > 0 ? 0 : character) + right];
    ranges.push({ start: { line, character }, end: { line, character: character + length } });
  }
  return ranges;
}

function requestsOf(scene: Scene): { method: string; params: object }[] {
  return Object.entries(REQUESTS).flatMap(([method, make]) => {
    const usual = /act$|Action$|completion$|hover$|rename$/.test(method) ? 4 : 1;
    const length = method.endsWith('/unsubscribe') ? scene.dice.below(2) : usual;
    return Array.from({ length }, () => ({ method, params: make(scene) }));
  });
}

function answerTo(editor: Editor, method: string, params: object) {
  return editor.request(method, params).catch((error) => {
    // Refusing a new name, with the reason, is the protocol's way.
    if (!/rename$/i.test(method) || error.code !== LSPErrorCodes.RequestFailed) throw error;
    return { reason: error.message };
  });
}

function inTime(editor: Editor, work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('the server hangs')), PATIENCE_MS).unref();
    const died = () => reject(new Error('the server died'));
    editor.process.once('exit', died);
    work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
      editor.process.off('exit', died);
    });
  });
}

/** Checks what the server sent unasked, which may be about an earlier text. Gives the ids in it. */
function takeNotifications(editor: Editor, history: History): string[] {
  return editor.received.splice(0).flatMap(({ method, params }) => {
    assert.ok(
      method !== 'window/logMessage' || params.type !== LOGGED_ERROR,
      `a failure is logged: ${params?.message}`,
    );
    assertNoFault(params);
    assertInDocuments(params, '', (uri) => history.get(uri) ?? []);
    const scenarios = params?.listing?.scenarios.map(({ id }) => id) ?? [];
    return [...scenarios, ...Object.keys(params?.boxes ?? {}), ...(params?.outline ?? [])];
  });
}

async function type(editor: Editor, dice: Dice, uri: string): Promise<void> {
  const document = editor.documents.get(uri);
  const { start, end, text } = typo(dice, document.getText(), kindOf(uri));
  const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
  const version = document.version + 1;
  const after = TextDocument.applyEdits(document, [{ range: contentChanges[0].range, newText: text }]);
  editor.documents.set(uri, TextDocument.create(uri, document.languageId, version, after));
  // A slip may join a CR and an LF into one line break, which no editor's change does.
  await editor.notify('textDocument/didChange', {
    textDocument: { uri, version },
    contentChanges: after.includes('\r') ? [{ text: after }] : contentChanges,
  });
}

export async function fuzzServer(editor: Editor, dice: Dice, note: (what: unknown) => void): Promise<void> {
  const written = dice.pick([loneFile, damagedCalculator, damagedCalculator, publishedCalculator])(dice);
  // Half of a character does not survive the disk.
  const files = Object.fromEntries(Object.entries(written).map(([file, text]) => [file, text.toWellFormed()]));
  const folder = editor.folder(files);
  const paths = Object.keys(files).map((file) => folder + file);
  const history: History = new Map(Object.entries(files).map(([file, text]) => [editor.uri(folder + file), [text]]));
  const latest = (uri: string) => history.get(uri)?.slice(0, 1) ?? (uri.startsWith(editor.uri(folder)) ? [''] : []);
  const words = Object.values(files).flatMap((text) => text.match(/(?<=")[\w ]+(?=")|^\w+/gm) ?? []);
  const opened = new Set<string>();

  try {
    for (let turn = 0; turn < 4; turn++) {
      const path = dice.pick(paths);
      const uri = editor.uri(path);
      if (opened.has(path)) await type(editor, dice, uri);
      else await editor.open(path, latest(uri)[0]);
      opened.add(path);
      const document = editor.documents.get(uri);
      const text = document.getText();
      history.get(uri).unshift(text);
      const position = () =>
        dice.oneIn(12)
          ? { line: dice.below(document.lineCount + 2), character: 999 }
          : document.positionAt(dice.below(text.length + 1));
      const scene: Scene = {
        dice,
        folder: editor.uri(folder),
        uri,
        words,
        position,
        otherUri: () => editor.uri(dice.pick(paths)),
      };

      note({ text, files });
      // All at once, as an editor asks.
      const answers = requestsOf(scene).map(async ({ method, params }) => {
        try {
          const answer = await answerTo(editor, method, params);
          assertNoFault(answer);
          assertInDocuments(rangesOf(method, answer), uri, latest);
        } catch (error) {
          note({ method, params, text, files });
          throw error;
        }
      });
      await inTime(editor, Promise.all(answers));
      words.push(...takeNotifications(editor, history).slice(0, 60));
    }
  } finally {
    if ((editor.process.exitCode ?? editor.process.signalCode) === null) {
      for (const path of opened) await editor.close(path);
      await editor.changeOnDisk(folder, undefined);
    }
  }
}
