import type { DiagnosticCode, SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import { inFile } from '../syntax/syntax.js';
import { cyclePath, type Graph } from './graph.js';

export const cycle: DiagnosticCode = {
  code: 'cycle',
  severity: 'error',
  explanation: 'Formulas of a calculator use each other in a circle, so none of them can be calculated first.',
};

const LONGEST_SHOWN = 20;

/** The problem of a formula that is part of a cycle, on the name that leads into it. */
export function cycleError(graph: Graph, name: string, formula: Formula): SpanDiagnostic {
  const path = cyclePath(graph, name);
  const isWhole = path.length <= LONGEST_SHOWN && path.at(-1) === name;
  const shown = isWhole ? path : [...path.slice(0, LONGEST_SHOWN - 2), '…', name];
  const { analysis } = formula;
  const use = analysis.references.find(
    ({ node }) => node.name === path[1] && analysis.bindingOf(node).kind === 'outside',
  );
  const whole = formula.syntax.main ? inFile(formula.syntax.main) : { start: 0, end: 0 };
  const message = `${name} depends on itself: ${shown.join(' → ')}.`;
  return {
    code: cycle.code,
    severity: cycle.severity,
    message,
    ...(use ? inFile(use.statement, use.node) : whole),
    fixes: [],
  };
}
