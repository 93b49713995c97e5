import { calledBuiltin, definitionOf, type Analysis } from '../analysis/analysis.js';
import { oncePer } from '../analysis/once.js';
import { typesOf } from '../analysis/types.js';
import { freshName, parentOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { rewriting } from '../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../diagnostics/rule.js';
import type { Builtin } from '../functions/define.js';
import { acceptsCount } from '../functions/signature.js';
import { ungroup, walk, type Call, type Expression } from '../syntax/tree.js';
import { meets, rewritesOf } from './rewrites.js';

/** A longer call is left to its writer: a rewrite may repeat its arguments. */
const LONGEST_REWRITTEN = 2_000;

export const unconfirmedFunction: Rule = {
  code: 'unconfirmed-function',
  severity: 'warning',
  explanation:
    "This spreadsheet function is calculated here, but the platform is not known to have it. Try it there, or take the fix, which uses only the platform's own functions. A fix that is not known to give the same for every value says so in its title.",
  example: 'IFERROR(QA / QB, 0)',
  nodes: {
    name(node, context, parent) {
      const binding = context.analysis.bindingOf(node);
      if (binding.kind !== 'builtin' || binding.builtin.status !== 'extended') return;
      const { builtin } = binding;
      const call = parent?.kind === 'call' && parent.callee === node ? parent : undefined;
      const fix = call ? rewrite(context, builtin, call) : renaming(builtin, node);
      const advice = fix ? 'It can be written with functions that it does have.' : 'Try it there before you publish.';
      context.report(node, `The platform may not have ${builtin.name}. ${advice}`, fix ? [fix] : []);
    },
  },
};

/** For a function that is passed on, and not called. */
function renaming({ name }: Builtin, node: Expression): SpanFix | undefined {
  const other = /^(\w+)\(\$0\)$/.exec(rewritesOf(name, 1)[0]?.pattern ?? '')?.[1];
  return other === undefined ? undefined : replace(node, other);
}

function rewrite(context: StatementContext, builtin: Builtin, call: Call): SpanFix | undefined {
  const { analysis, statement } = context;
  const { args } = call;
  if (!acceptsCount(builtin, args.length) || call.end - call.start > LONGEST_REWRITTEN) return undefined;
  const types = args.map(typesOf(analysis).typeOf);
  for (const { pattern, needs, exact } of rewritesOf(builtin.name, args.length)) {
    const met = types.map((type, index) => meets(type, needs[index] ?? 'any'));
    const called = [...new Set(pattern.match(/\b[A-Z]+(?=[(),])/g))].filter((name) => name !== 'FUNCTION');
    if (
      met.includes(false) ||
      called.some((name) => definitionOf(analysis, name) || analysis.surroundings.lookup(name))
    )
      continue;
    const repeated = args.filter((_, index) => pattern.split(new RegExp(`\\$${index}\\b`)).length > 2);
    const same = exact === true && !met.includes(undefined) && !(drawsLots(analysis) && args.some(holdsCall));
    const written = pattern.replace(/#([a-z]+)/g, (_, name: string) => freshName(analysis, name));
    const edit = rewriting(context, call, parentOf(statement, call), written, args);
    const title = `Write it with ${called.join(', ') || 'arithmetic'}${same ? '' : ' (compare the results)'}`;
    // The inner calls go first, so that each is rewritten once and not once for every copy.
    return { title, edits: [edit], safe: same && !repeated.some((argument) => holdsUnconfirmed(analysis, argument)) };
  }
  return undefined;
}

/** A random number is another one each time that it is asked for, so a call cannot be repeated or moved. */
const drawsLots = oncePer(({ lines }: Analysis) =>
  lines.some(({ names }) => names.some(({ name }) => /^RAND/i.test(name))),
);

function holds(root: Expression, passes: (call: Call) => boolean): boolean {
  let found = false;
  walk(ungroup(root), (node) => (found ||= node.kind === 'call' && passes(node)));
  return found;
}

const holdsCall = (root: Expression): boolean => holds(root, () => true);

const holdsUnconfirmed = (analysis: Analysis, root: Expression): boolean =>
  holds(root, (call) => calledBuiltin(analysis, call)?.status === 'extended');
