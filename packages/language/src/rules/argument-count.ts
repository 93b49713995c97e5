import { calledBuiltin, calledLambda } from '../analysis/analysis.js';
import { breakingCommas, meaningsOf, numbersAround, tightCommas } from '../analysis/commas.js';
import { typesOf } from '../analysis/types.js';
import { callableOf } from '../analysis/types/typing.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { excerpt, shown } from '../diagnostics/fixes.js';
import { rewriteOfCall } from '../diagnostics/rewrites.js';
import { replace, type Rule, type RuleContext, type StatementContext } from '../diagnostics/rule.js';
import type { Builtin } from '../functions/define.js';
import { acceptsCount, fewestArguments, mostArguments, signature, wrongCountMessage } from '../functions/signature.js';
import { inFile } from '../syntax/syntax.js';
import type { Call, Expression, Lambda, Span } from '../syntax/tree.js';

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
      if (builtin && !acceptsCount(builtin, length) && !breakingCommas(context.analysis, context.statement, call)) {
        const message = [wrongCountMessage(builtin, length), builtin.advice?.[length]].filter(Boolean).join(' ');
        context.report(extra(call, mostArguments(builtin)) ?? call.callee, message, fixesFor(context, builtin, call));
      }
      const lambda = builtin ? undefined : calledLambda(context.analysis, call);
      const ignored = lambda && extra(call, lambda.parameters.length);
      if (!ignored || breakingCommas(context.analysis, context.statement, call)) return;
      context.report(ignored, `${takes(context, call.callee, lambda)}, so this is ignored.`, [], 'info');
    },
  },
  formula(file) {
    for (const { operation, node, found, given, statement, via } of typesOf(file.analysis).mismatches) {
      const callable = callableOf(found);
      if (given === undefined || via || !callable) continue;
      const context = file.in(statement);
      const { callee } = operation as Call;
      const cause = callee === node ? `has ${given || 'none'} here` : `${shown(context, callee)} gives it ${given}`;
      const wants =
        'lambda' in callable
          ? takes(context, node, callable.lambda)
          : `${signature(callable)} takes at least ${fewestArguments(callable)} arguments`;
      const unfilled = node.kind === 'function' ? node.parameters[given] : undefined;
      context.report({ ...(unfilled ?? node), explains: inFile(statement, operation) }, `${wants}, but ${cause}.`);
    }
  },
};

/** The call as it is written here, if it has the form of another language; then the number that a comma may be part of. */
function fixesFor(context: StatementContext, builtin: Builtin, call: Call): SpanFix[] {
  const rewrite = rewriteOfCall(context, call, builtin.otherForms?.(call.args.length) ?? []);
  if (!rewrite) return [];
  const commas = builtin.flow ? [] : tightCommas(context.statement, call);
  const numbers = acceptsCount(builtin, call.args.length - commas.length) ? numbersAround(commas) : [];
  const title = `Write ${excerpt(rewrite.edits[0]?.text ?? '', 60)}`;
  return [
    { title, edits: rewrite.edits },
    ...numbers.flatMap((number) => meaningsOf(context.text(number)).map((meant) => replace(number, meant))),
  ];
}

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
