import { calledBuiltin, calledLambda } from '../analysis/analysis.js';
import { typesOf } from '../analysis/types.js';
import { shown } from '../diagnostics/fixes.js';
import type { Rule, RuleContext } from '../diagnostics/rule.js';
import { acceptsCount, fewestArguments, mostArguments, signature, wrongCountMessage } from '../functions/signature.js';
import { inFile } from '../syntax/syntax.js';
import type { Call, Expression, Lambda, Span } from '../syntax/tree.js';
import { isBrokenByCommas } from './decimal-comma.js';

/** For the built-ins that take fewer or more arguments than in spreadsheets. */
const HINTS: Readonly<Record<string, string>> = {
  'FLOOR 2': ' For a multiple of a step, write FLOOR(number / step) * step.',
  'TRUNC 2': ' To keep some decimals, use ROUNDDOWN.',
  'IF 4': ' For more than one condition, use IFS.',
  'IF 5': ' For more than one condition, use IFS.',
};

export const argumentCount: Rule = {
  code: 'argument-count',
  severity: 'error',
  explanation:
    'A function has too few or too many arguments. In a signature, `?` marks one that can be left out. Your own `FUNCTION`s ignore extra arguments, so for them that is only a note.',
  example: 'FLOOR(7, 2)',
  nodes: {
    call(call, context) {
      const { length } = call.args;
      const builtin = calledBuiltin(context.analysis, call);
      if (builtin && !acceptsCount(builtin, length) && !isBrokenByCommas(call, context)) {
        const hint = mostArguments(builtin) < length ? (HINTS[`${builtin.name} ${length}`] ?? '') : '';
        context.report(extra(call, mostArguments(builtin)) ?? call.callee, wrongCountMessage(builtin, length) + hint);
      }
      const lambda = builtin ? undefined : calledLambda(context.analysis, call);
      const ignored = lambda && extra(call, lambda.parameters.length);
      if (!ignored || isBrokenByCommas(call, context)) return;
      context.report(ignored, `${takes(context, call.callee, lambda)}, so this is ignored.`, [], 'info');
    },
  },
  formula(file) {
    for (const { operation, node, found, given, statement, via } of typesOf(file.analysis).mismatches) {
      if (given === undefined || via || !found.callable) continue;
      const context = file.in(statement);
      const { callee } = operation as Call;
      const cause = callee === node ? `has ${given || 'none'} here` : `${shown(context, callee)} gives it ${given}`;
      const wants =
        'lambda' in found.callable
          ? takes(context, node, found.callable.lambda)
          : `${signature(found.callable)} takes at least ${fewestArguments(found.callable)} arguments`;
      const unfilled = node.kind === 'function' ? node.parameters[given] : undefined;
      context.report({ ...(unfilled ?? node), explains: inFile(statement, operation) }, `${wants}, but ${cause}.`);
    }
  },
};

function extra({ args }: Call, most: number): Span | undefined {
  const first = args[most];
  return first && { start: first.start, end: (args.at(-1) as Expression).end };
}

function takes(context: RuleContext, callee: Expression, { parameters }: Lambda): string {
  const subject = callee.kind === 'name' ? shown(context, callee) : 'This FUNCTION';
  if (parameters.length === 0) return `${subject} takes no arguments`;
  const names = parameters.slice(0, 12).map(({ name }) => name);
  return `${subject} takes ${parameters.length} argument${parameters.length === 1 ? '' : 's'} (${names.join(', ')})`;
}
