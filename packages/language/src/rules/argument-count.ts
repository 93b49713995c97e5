import { calledBuiltin, calledLambda } from '../analysis/analysis.js';
import { typesOf } from '../analysis/types.js';
import { acceptsCount, fewestArguments, mostArguments, signature, wrongCountMessage } from '../functions/signature.js';
import { inFile } from '../syntax/syntax.js';
import type { Call, Expression, Lambda, Span } from '../syntax/tree.js';
import { isBrokenByCommas } from './decimal-comma.js';
import type { Place, Rule } from './rule.js';
import { shown } from './writing.js';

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
    call(call, place) {
      const { length } = call.args;
      const builtin = calledBuiltin(place.analysis, call);
      if (builtin && !acceptsCount(builtin, length) && !isBrokenByCommas(call, place)) {
        const hint = mostArguments(builtin) < length ? (HINTS[`${builtin.name} ${length}`] ?? '') : '';
        place.report(extra(call, mostArguments(builtin)) ?? call.callee, wrongCountMessage(builtin, length) + hint);
      }
      const lambda = builtin ? undefined : calledLambda(place.analysis, call);
      const ignored = lambda && extra(call, lambda.parameters.length);
      if (!ignored || isBrokenByCommas(call, place)) return;
      place.report(ignored, `${takes(place, call.callee, lambda)}, so this is ignored.`, [], 'info');
    },
  },
  formula(file) {
    for (const { operation, node, found, given, statement, via } of typesOf(file.analysis).mismatches) {
      if (given === undefined || via || !found.callable) continue;
      const place = file.in(statement);
      const { callee } = operation as Call;
      const cause = callee === node ? `has ${given || 'none'} here` : `${shown(place, callee)} gives it ${given}`;
      const wants =
        'lambda' in found.callable
          ? takes(place, node, found.callable.lambda)
          : `${signature(found.callable)} takes at least ${fewestArguments(found.callable)} arguments`;
      const unfilled = node.kind === 'function' ? node.parameters[given] : undefined;
      place.report({ ...(unfilled ?? node), explains: inFile(statement, operation) }, `${wants}, but ${cause}.`);
    }
  },
};

function extra({ args }: Call, most: number): Span | undefined {
  const first = args[most];
  return first && { start: first.start, end: (args.at(-1) as Expression).end };
}

function takes(place: Place, callee: Expression, { parameters }: Lambda): string {
  const subject = callee.kind === 'name' ? shown(place, callee) : 'This FUNCTION';
  if (parameters.length === 0) return `${subject} takes no arguments`;
  const names = parameters.slice(0, 12).map(({ name }) => name);
  return `${subject} takes ${parameters.length} argument${parameters.length === 1 ? '' : 's'} (${names.join(', ')})`;
}
