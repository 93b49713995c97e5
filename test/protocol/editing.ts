/** What the tests of navigation and editing share: a calculator with a little of everything, and ways to read replies. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { CURSOR } from './client.js';

const crlf = (files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('\n', '\r\n')]));

export const SHOP = crlf({
  'calculator.json': `{
  // QA is what sells 🍕
  "inputs": {
    /* 🍕 */ "QA": { "label": "Copies", "value": 20 },
    "QB": { "options": [{ "label": "Matte", "value": 1 }, { "label": "Gloss", "value": 2 }] },
  },
  "tables": { "DSA": "data/prices.csv" }, "rules": { "unused-formula": "off" },
  "outputs": { "net": { "label": "QA", "risesWith": ["QA"] } },
  "scenarios": [{ "inputs": { "QA": 5, "QB": "Gloss" }, "expect": { "net": 30 }, "previous": { "net": 1 } }],
}`,
  'data/prices.csv': 'From 🍕,Price\n1,3\n10,2\n',
  'net.formula': 'each := VLOOKUP(QA, DSA, B, true)\nLEN("🍕") * QA * each * QB',
  'total.formula':
    'note := `🍕 {QB{label}} QB` & QB_label\nnet + REFERENCE("QA") + QB_OB + SUM(DSA_B) + COUNT(TABLE("DSA")) + LEN(note)',
});

export const ORDER = crlf({
  'calculator.json': `{
  "inputs": { "A1": { "type": "text", "value": "Ann" } },
  "subtables": { "items": {
    "columns": { "B12": { "label": "Unit price" }, "D12": {} },
    "rows": [{ "B12": 2, "D12": 0 }, { "B12": 3 }] } },
  "scenarios": [{ "rows": { "items": [{ "B12": 1 }] }, "expect": { "D12": [2] } }]
}`,
  'D12.ragic': 'B12 * 2',
  'A20.ragic': "IF(A1.RAW = '🍕',\n  B12, SUM(D12))",
  'A24.ragictext': 'Dear A1 🍕 [formula]A1[/formula],\npay [formula]A20[/formula].',
});

/** Writes a folder and opens one of its files, with the cursor where `around` marks it. */
export async function openAt(editor, files, file, around = CURSOR) {
  const [text, plain] = [files[file], around.replace(CURSOR, '')];
  if (!text.includes(plain)) throw new Error(`${file} does not hold ${plain}`);
  const folder = editor.folder(files);
  return {
    folder,
    ...(await editor.open(
      folder + file,
      text.replace(plain, () => around),
    )),
  };
}

function documentAt(editor, uri) {
  const path = URI.parse(uri).fsPath;
  return (
    editor.documents.get(uri) ?? TextDocument.create(uri, '', 0, existsSync(path) ? readFileSync(path, 'utf8') : '')
  );
}

export const textAt = (editor, uri, range) => documentAt(editor, uri).getText(range);

/** Such as `net.formula:2 QA`. */
export function shown(editor, { uri, range }) {
  return `${basename(uri)}:${range.start.line + 1} ${textAt(editor, uri, range)}`.trimEnd();
}

/** Carries out a workspace edit and saves. Gives the new text of each file that it touched, by name. */
export async function apply(editor, { changes = {}, documentChanges = [] }) {
  const texts = new Map();
  const steps = [
    ...Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits })),
    ...documentChanges,
  ];
  for (const { kind, uri, oldUri, newUri, textDocument, edits } of steps) {
    if (kind === 'create' && existsSync(URI.parse(uri).fsPath)) throw new Error(`${uri} exists already`);
    if (kind === 'rename') texts.set(newUri, texts.get(oldUri) ?? textAt(editor, oldUri)).set(oldUri, undefined);
    if (edits) texts.set(textDocument.uri, TextDocument.applyEdits(documentAt(editor, textDocument.uri), edits));
  }
  for (const [uri, text] of texts) {
    const path = URI.parse(uri).path.slice(URI.file(editor.root).path.length + 1);
    await editor.changeOnDisk(path, text);
    if (editor.documents.has(uri)) await (text === undefined ? editor.close(path) : editor.open(path, text));
  }
  return Object.fromEntries([...texts].map(([uri, text]) => [basename(uri), text]));
}
