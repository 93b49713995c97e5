import { typosOf } from '../analysis/typos.js';
import { replace, type Rule, type RuleContext } from '../diagnostics/rule.js';
import { signature } from '../functions/signature.js';
import type { Statement } from '../syntax/syntax.js';
import type { Name } from '../syntax/tree.js';
import { isNull, reportAssignment, reportNull } from './foreign-names.js';
import { isSpreadsheetParameter } from './spreadsheet-words.js';
import { reportUnquoted } from './unquoted-option.js';

export const unknownName: Rule = {
  code: 'unknown-name',
  severity: 'error',
  explanation:
    'The name is no intermediate result, and no input, table or formula of the calculator. Upper and lower case differ. In a file without a `calculator.json` any name may be an input, so there it is a warning, and only for a name that is much like an unused intermediate result.',
  example: 'qa * 2',
  exampleInputs: { QA: { type: 'number' } },
  formula(file) {
    for (const { node, statement } of file.analysis.freeReferences)
      if (!statement.isGuess) checkName(node, statement, file);
  },
};

function checkName(node: Name, statement: Statement, file: RuleContext): void {
  const { analysis } = file;
  const binding = analysis.bindingOf(node);
  const free = binding.kind === 'outside' && !binding.declared;
  if (!free && (binding.kind !== 'unknown' || binding.called)) return;
  if (isSpreadsheetParameter(analysis, node)) return;
  const meant = typosOf(analysis).meant.get(node);
  // Nearly every name that comes here is an input.
  if (free && !meant && !isNull(node) && statement.tokens[1]?.kind !== '=') return;
  const context = file.in(statement);
  const severity = free ? 'warning' : 'error';
  if (!free && reportUnquoted(context, node)) return;
  if (reportAssignment(context, node, severity) || reportNull(context, node, severity)) return;
  const complaint = `Nothing is named ${node.name}`;
  if (meant) {
    const message = `${complaint}${free ? ', so it is taken to be an input' : ''}. Did you mean ${meant}?`;
    return context.report(node, message, [replace(node, meant)], severity);
  }
  if (free) return;
  const builtin = analysis.catalogue.find(node.name);
  if (!builtin)
    return context.report(node, `${complaint}. If it is text, put it in quotes; if it is an input, declare it.`);
  const fixes = builtin.parameters.length === 0 ? [replace(node, signature(builtin))] : [];
  context.report(node, `${complaint}. To use the function, write ${signature(builtin)}.`, fixes);
}
