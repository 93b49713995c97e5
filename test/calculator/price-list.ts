/** A calculator with one table, driven as a user would: read it, pick a fix, read it again. */
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { loadCalculator } from '../../packages/language/src/index.js';
import { display } from '../../packages/language/src/values/display.js';

export function priceList(csv, keys?, more = {}) {
  const settings = JSON.stringify({ tables: { T: keys ? { file: 't.csv', ...keys } : 't.csv' } });
  return opened({ 'calculator.json': settings, 't.csv': csv, 'total.formula': 'T', ...more });
}

function opened(files) {
  const calculator = loadCalculator(files);
  const questions = calculator.diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
  const fixes = questions.flatMap(({ fixes, file }) => fixes.map((fix) => ({ file, ...fix })));
  const document = (file) => TextDocument.create(file, '', 0, files[file]);
  return {
    files,
    diagnostics: calculator.diagnostics,
    questions,
    titles: fixes.map(({ title }) => title),
    total: calculator.evaluate().total,
    /** The text that each question marks. */
    marked: () => questions.map(({ file, range }) => document(file).getText(range)),
    /** The result, of a calculator that has no question left. */
    value() {
      assert.deepEqual(
        questions.map(({ message }) => message),
        [],
      );
      return display(this.total);
    },
    pick(title: string) {
      const fix = fixes.find((each) => each.title.startsWith(title));
      assert.ok(fix, `There is no fix "${title}" among: ${this.titles.join(' | ')}`);
      return opened({ ...files, [fix.file]: TextDocument.applyEdits(document(fix.file), fix.edits) });
    },
  };
}
