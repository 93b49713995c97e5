// Each contender prepares a workload once, and gives its ways to price one order. Its fastest way counts.
import exprEval from 'expr-eval';
import { HyperFormula } from 'hyperformula';
import * as mathjs from 'mathjs';
import * as mathjsForNumbers from 'mathjs/number';
import { compile } from '../../dist/index.js';
import { ITEMS } from './workloads.mjs';

const CELLS = { QA: 'A1', QB: 'B1', QC: 'C1', ITEMS: `A2:A${ITEMS.length + 1}` };

/** The list is put in the sheet once, which spares it the reading that the others do for each order. */
function inSheet(formula) {
  const inCells = `=${formula.replace(/Q[ABC]|ITEMS/g, (name) => CELLS[name])}`;
  const sheet = HyperFormula.buildFromArray([[1, 1, 1, inCells], ...ITEMS.map((item) => [item])], {
    licenseKey: 'gpl-v3',
    useArrayArithmetic: true,
    undoLimit: 0,
  });
  const [inputs, output] = [0, 3].map((col) => ({ sheet: 0, row: 0, col }));
  const isTaxed = formula.includes('QC');
  return ({ QA, QB, QC }) => {
    sheet.setCellContents(inputs, [isTaxed ? [QA, QB, QC] : [QA, QB]]);
    return sheet.getCellValue(output);
  };
}

/** A Map is the scope that mathjs reads without a wrapper. */
function inMathjs(library, text) {
  const compiled = library.compile(text);
  const scope = new Map();
  return ({ QA, QB, QC, ITEMS }) =>
    compiled.evaluate(scope.set('QA', QA).set('QB', QB).set('QC', QC).set('ITEMS', ITEMS));
}

/** It can interpret a formula, or turn it into JavaScript source for the engine to compile. */
function inExprEval(text) {
  const parsed = exprEval.Parser.parse(text);
  const generated = parsed.toJSFunction('QA,QB,QC,ITEMS');
  // It writes the functions that a formula defines among the inputs.
  const interpreted = text.includes(';') ? (order) => parsed.evaluate({ ...order }) : (order) => parsed.evaluate(order);
  return [interpreted, ({ QA, QB, QC, ITEMS }) => generated(QA, QB, QC, ITEMS)];
}

export function formulaScript({ formula }) {
  const compiled = compile(formula);
  return (order) => compiled.evaluate(order);
}

export const PEERS = {
  'expr-eval': (workload) => workload.exprEval.flatMap(inExprEval),
  HyperFormula: (workload) => workload.spreadsheet.map(inSheet),
  mathjs: (workload) => workload.mathjs.flatMap((text) => [inMathjs(mathjs, text), inMathjs(mathjsForNumbers, text)]),
};
