/** Makes a fix of the way in which a record says that a call can be written. */
import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { drawsRandom } from '../analysis/randomness.js';
import { typesOf } from '../analysis/types.js';
import { freshName, parentOf } from '../analysis/uses.js';
import { substituted } from '../emit/build.js';
import { meetsNeed, type Rewrite } from '../functions/rewrite.js';
import { nodesOf, type Call, type Expression } from '../syntax/tree.js';
import type { SpanFix } from './diagnostic.js';
import { rewriting } from './fixes.js';
import type { StatementContext } from './rule.js';

/** A longer call is left to its writer: a rewrite may repeat its arguments. */
const LONGEST_REWRITTEN = 2_000;

/** The rewrites for so many arguments, each with the names of those and its tree. */
export function parsedRewrites(
  analysis: Analysis,
  rewrites: readonly Rewrite[],
  count: number,
): (Rewrite & { names: string[]; tree: Expression })[] {
  return rewrites.flatMap((rewrite) => {
    const names = Object.keys(rewrite.takes);
    const { main, broken } = names.length === count ? analysis.parse(rewrite.formula) : {};
    return main && !broken ? [{ ...rewrite, names, tree: main.body }] : [];
  });
}

/** The first of the rewrites that suits the arguments of a call. */
export function rewriteOfCall(
  context: StatementContext,
  call: Call,
  rewrites: readonly Rewrite[],
): SpanFix | undefined {
  const { analysis, statement } = context;
  const { args } = call;
  if (call.end - call.start > LONGEST_REWRITTEN) return undefined;
  const types = args.map(typesOf(analysis).typeOf);
  for (const { takes, names, tree, exact } of parsedRewrites(analysis, rewrites, args.length)) {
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
