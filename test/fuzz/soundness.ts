/** What must hold of anything that the product gives, whatever it was given. */
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** A JavaScript error in disguise, or a JavaScript value where words should be. No damage types any of these. */
const FAULT =
  /Internal fault|this computer can hold|\n +at .+:\d+:\d+|\[object \w+\]|\bundefined\b|\bNaN\b|\bInfinity\b/;

export function assertNoFault(given: unknown): void {
  if (typeof given === 'string') assert.ok(!FAULT.test(given), `a fault shows in: ${given.slice(0, 300)}`);
  else if (typeof given === 'number') assert.ok(Number.isFinite(given), `${given} is no number`);
  else if (given && typeof given === 'object') Object.values(given).forEach(assertNoFault);
}

let split = { text: '', lines: [''] };

export function isInside({ start, end }, text: string): boolean {
  if (split.text !== text) split = { text, lines: text.split(/\r\n?|\n/) };
  const { lines } = split;
  const exists = ({ line, character }) =>
    Number.isInteger(character) && character >= 0 && character <= (lines[line]?.length ?? -1);
  return exists(start) && exists(end) && (start.line - end.line || start.character - end.character) <= 0;
}

export function assertInside(range, text: string, what: string): void {
  assert.ok(isInside(range, text), `${what} lies outside its document: ${JSON.stringify(range)}`);
}

/** The text after some edits, which must lie inside it and not overlap. */
export function edited(text: string, edits, what: string): string {
  for (const { range } of edits) assertInside(range, text, what);
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), [...edits]);
}

/** Of a flood of diagnostics, the first and the last few. */
export const sampled = <T>(all: readonly T[]): readonly T[] =>
  all.length > 60 ? [...all.slice(0, 30), ...all.slice(-30)] : all;

export function assertSoundDiagnostic({ code, message, range, fixes }, text: string, files = {}): void {
  assert.ok(message.trim() !== '', `${code} says nothing`);
  assertNoFault(message);
  assertInside(range, text, code);
  for (const { title, edits, file } of fixes) {
    const before = file === undefined ? text : files[file];
    assertNoFault([title, ...edits.map(({ newText }) => newText)]);
    assert.notEqual(edited(before, edits, `the fix of ${code}`), before, `the fix of ${code} changes nothing`);
  }
}
