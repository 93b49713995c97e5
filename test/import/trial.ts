import assert from 'node:assert/strict';
import { readWorkbook, type Choice } from '../../packages/language/src/import/index.js';
import { loadCalculator, toJson } from '../../packages/language/src/index.js';
import { xlsx } from './xlsx.mjs';

function plain(json): unknown {
  if (json.type === 'array') return json.value.map(plain);
  return json.type === 'number' ? Number(Number(json.value).toPrecision(12)) : (json.value ?? json.code ?? null);
}

export async function opened(sheets: object, options?: object) {
  const workbook = await readWorkbook(await xlsx(sheets, options));
  assert.ok(!('reason' in workbook), JSON.stringify(workbook));
  return workbook;
}

/** Imports a workbook. `results` gives each output by its cell, for inputs that are given by theirs. */
export async function imported(sheets: object, choice?: Choice, options?: object) {
  const made = (await opened(sheets, options)).convert(choice);
  assert.ok(!('reason' in made), JSON.stringify(made));
  const { files, report } = made;
  const calculator = loadCalculator(files);
  const results = (set = {}) => {
    const all = calculator.evaluate(
      Object.fromEntries(Object.entries(set).map(([cell, value]) => [report.names[cell], value])),
    );
    return Object.fromEntries(report.outputs.map((cell) => [cell, plain(toJson(all[report.names[cell]]))]));
  };
  const errors = calculator.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ file, message }) => `${file}: ${message}`);
  const settings = JSON.parse(files['calculator.json'].replace(/^\s*\/\/.*$/gm, ''));
  return { files, report, results, errors, settings, calculator };
}
