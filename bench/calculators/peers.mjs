// Each peer prepares a model once, and gives its ways to price one order, as a list of results. Its fastest way counts.
import exprEval from 'expr-eval';
import { HyperFormula } from 'hyperformula';

function inSheet({ inputs, table, cells }, useColumnIndex) {
  const names = Object.keys(inputs);
  const main = [names.map((name) => inputs[name].value), cells.map((cell) => `=${cell}`)];
  const sheet = HyperFormula.buildFromSheets(
    { Main: main, T: table?.rows ?? [] },
    { licenseKey: 'gpl-v3', undoLimit: 0, useColumnIndex },
  );
  const first = { sheet: 0, row: 0, col: 0 };
  const results = cells.map((_, col) => ({ sheet: 0, row: 1, col }));
  return (order) => {
    sheet.setCellContents(first, [names.map((name) => order[name])]);
    return results.map((address) => sheet.getCellValue(address));
  };
}

/** It can interpret a formula, or turn it into JavaScript source for the engine to compile. */
function inExprEval(text) {
  const parsed = exprEval.Parser.parse(text);
  const generated = parsed.toJSFunction('QA,QB');
  return [(order) => [parsed.evaluate(order)], ({ QA, QB }) => [generated(QA, QB)]];
}

export const PEERS = {
  HyperFormula: (model) => [inSheet(model, false), inSheet(model, true)],
  'expr-eval': (model) => (model.exprEval ? inExprEval(model.exprEval) : []),
};
