import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { drawsRandom } from '../analysis/randomness.js';
import { typesOf } from '../analysis/types.js';
import { freshName, parentOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { rewriting } from '../diagnostics/fixes.js';
import { replace, type Rule, type RuleContext, type StatementContext } from '../diagnostics/rule.js';
import { substituted } from '../emit/build.js';
import type { Builtin } from '../functions/define.js';
import { meetsNeed, type Rewrite } from '../functions/rewrite.js';
import { acceptsCount } from '../functions/signature.js';
import { nodesOf, type Call, type Expression } from '../syntax/tree.js';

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
      const fix = call ? rewrite(context, builtin, call) : renaming(context, builtin, node);
      const advice = fix ? 'It can be written with functions that it does have.' : 'Try it there before you publish.';
      context.report(node, `The platform may not have ${builtin.name}. ${advice}`, fix ? [fix] : []);
    },
  },
};

/** The ways to write a call with so many arguments, each with the names of those and its tree. */
function rewritesOf(
  { analysis }: RuleContext,
  builtin: Builtin,
  count: number,
): (Rewrite & { names: string[]; tree: Expression })[] {
  return (builtin.rewrites?.(count) ?? []).flatMap((rewrite) => {
    const names = Object.keys(rewrite.takes);
    const { main, broken } = names.length === count ? analysis.parse(rewrite.formula) : {};
    return main && !broken ? [{ ...rewrite, names, tree: main.body }] : [];
  });
}

/** For a function that is passed on, and not called. */
function renaming(context: RuleContext, builtin: Builtin, node: Expression): SpanFix | undefined {
  const tree = rewritesOf(context, builtin, 1)[0]?.tree;
  const isRenaming = tree?.kind === 'call' && tree.args.length === 1 && tree.args[0]?.kind === 'name';
  return isRenaming && tree.callee.kind === 'name' ? replace(node, tree.callee.name) : undefined;
}

function rewrite(context: StatementContext, builtin: Builtin, call: Call): SpanFix | undefined {
  const { analysis, statement } = context;
  const { args } = call;
  if (!acceptsCount(builtin, args.length) || call.end - call.start > LONGEST_REWRITTEN) return undefined;
  const types = args.map(typesOf(analysis).typeOf);
  for (const { takes, names, tree, exact } of rewritesOf(context, builtin, args.length)) {
    const needs = Object.values(takes);
    const met = types.map((type, index) => meetsNeed(type, needs[index] ?? 'any'));
    const mentioned = nodesOf(tree).flatMap((node) => (node.kind === 'name' ? [node.name] : []));
    const called = [...new Set(mentioned)].filter((name) => analysis.catalogue.find(name)?.name === name);
    if (met.includes(false) || called.some((name) => analysis.definitionOf(name) || analysis.surroundings.lookup(name)))
      continue;

    const repeated = args.filter((_, index) => mentioned.filter((name) => name === names[index]).length > 1);
    // A random number is another one each time that it is asked for, so a call cannot be repeated or moved.
    const same = exact && !met.includes(undefined) && !(args.some(holdsCall) && drawsRandom(analysis));
    const written = substituted(
      tree,
      (name) => args[names.indexOf(name)],
      (name) => freshName(analysis, name),
    );
    const edit = rewriting(context, call, parentOf(statement, call), written);
    const title = `Write it with ${called.join(', ') || 'arithmetic'}${same ? '' : ' (compare the results)'}`;
    // The inner calls go first, so that each is rewritten once and not once for every copy.
    return { title, edits: [edit], safe: same && !repeated.some((argument) => holdsUnconfirmed(analysis, argument)) };
  }
  return undefined;
}

const holdsCall = (root: Expression): boolean => nodesOf(root).some(({ kind }) => kind === 'call');
const holdsUnconfirmed = (analysis: Analysis, root: Expression): boolean =>
  nodesOf(root).some((node) => node.kind === 'call' && calledBuiltin(analysis, node)?.status === 'extended');
