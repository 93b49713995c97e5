import { NameIds } from '../../analysis/cache.js';
import { compileIn } from '../../evaluate/compile.js';
import type { Frame, Step } from '../../evaluate/run.js';
import { prepareCall } from '../../functions/call.js';
import type { Builtin } from '../../functions/define.js';
import { acceptsCount, parameterAt } from '../../functions/signature.js';
import type { Statement } from '../../syntax/syntax.js';
import type { Call } from '../../syntax/tree.js';
import { FunctionValue, holdsFunction, type Value } from '../../values/value.js';
import { isMiss, movesWith } from '../builtins.js';
import { opaque } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import { ALL_DATES, DAY } from './arithmetic.js';
import { betweenKeys, MOST_CASES, valueByValue } from './cases.js';
import { itemByItem, LIST_MODELS, withTokens } from './lists.js';
import { followChoice, TESTS, type Lazy } from './logic.js';
import { NUMBER_MODELS, type ModelCall } from './numbers.js';
import { fewer } from './operators.js';
import { evaluated, identities, unmodelled, type Scope } from './scope.js';
import { FAILED, folded, known, list, tipsOf, type Leaf, type Shape } from './shape.js';

/** Stands for a fallback argument until the function turns out to need it. */
const FALLBACK = new FunctionValue('fallback', () => null);
/** Thrown through the real evaluator when a FUNCTION that it calls turns out to depend on the inputs. */
const VARIES = new Error('The result of a function depends on the inputs.');

export function callBuiltin(scope: Scope, builtin: Builtin, lazy: readonly Lazy[], node?: Call): Shape {
  const { path } = scope.host;
  if (!acceptsCount(builtin, lazy.length)) return path.fail('#VALUE!');
  const { computes } = builtin;
  const chosen = builtin.flow
    ? followChoice(scope, builtin.flow(lazy), computes)
    : computes && TESTS[computes]?.(scope, lazy);
  if (chosen) return chosen;

  const isLazy = (index: number): boolean => parameterAt(builtin, index, lazy.length)?.lazy ?? false;
  const fallback = lazy.find((_, index) => isLazy(index));
  if (fallback && !builtin.looksUp) return unmodelledChoice(scope, builtin, lazy, isLazy);
  const shapes: Shape[] = [];
  for (const [index, follow] of lazy.entries()) {
    shapes.push(isLazy(index) ? known(FALLBACK) : follow());
    if (shapes.includes(FAILED)) return FAILED;
  }
  if (computes === 'array') return list(shapes);
  const decline = (args: readonly Shape[]): Shape =>
    fallback ? unmodelledChoice(scope, builtin, lazy, isLazy) : unmodelledCall(scope, builtin, args);
  if (movesWith(builtin, scope.host.clockIsFixed)) return unsteady(scope, builtin, shapes);

  const real = realCall(scope, builtin, lazy.length, node);
  const tryWith = (args: readonly Leaf[]): Shape => path.attempt(() => real(args)).shape;
  const follow = (args: readonly Leaf[]): Shape => {
    const use: ModelCall = { scope, builtin, args, tryWith };
    const [first] = args;
    if (builtin.dependsOn === 'any-name' && first?.kind === 'known' && typeof first.value === 'string')
      return scope.host.read(first.value, scope.formula);
    const moves = builtin.onlyMoves;
    return (
      asConstant(scope, args, real) ??
      (computes && (NUMBER_MODELS[computes] ?? LIST_MODELS[computes])?.(use)) ??
      (moves && withTokens(use, moves, real)) ??
      betweenKeys(use, follow) ??
      itemByItem(use, follow) ??
      (builtin.dependsOn === 'any-name' ? undefined : valueByValue(use, follow)) ??
      decline(args)
    );
  };
  const combinations = (args: readonly Shape[]): number => args.reduce((count, each) => count * tipsOf(each), 1);
  let args = computes && computes in NUMBER_MODELS ? fewer(shapes) : shapes;
  if (combinations(args) > MOST_CASES) args = args.map(folded);
  if (combinations(args) > MOST_CASES) return decline(args);
  const result = path.eachOf(args, follow);
  return fallback
    ? path.each(result, (leaf) => (leaf.kind === 'known' && leaf.value === FALLBACK ? fallback() : leaf))
    : result;
}

/** Calls the real function. Its arguments must all be known. */
function realCall(
  scope: Scope,
  builtin: Builtin,
  count: number,
  node: Call | undefined,
): (args: readonly Leaf[]) => Leaf {
  const { analysis, dialect } = scope.formula;
  const steps = Array.from(
    { length: count },
    (_, index): Step =>
      (frame) =>
        frame.locals[index] as Value,
  );
  const settings = { hooks: dialect.evaluation, formula: scope.formula.name, traced: false };
  // Only where an error began depends on the statement, and that is not asked here.
  const { step } = compileIn(
    analysis,
    settings,
    new NameIds(),
    analysis.syntax.statements[0] as Statement,
    (site) => (node && site.hooks.calling?.(node, builtin, steps, site)) ?? prepareCall(builtin, steps),
  );
  return (args) => {
    const locals = args.map((leaf) => (leaf.kind === 'known' ? leaf.value : null));
    const frame: Frame = {
      context: scope.host.run,
      named: [],
      statementOf: analysis.statementOf,
      locals,
      parent: undefined,
    };
    const result = evaluated(scope, () => step(frame));
    const missed = result.kind === 'known' && builtin.looksUp && isMiss(result.value, dialect);
    return missed ? { ...result, missed } : result;
  };
}

/** The real result, if no argument depends on the inputs. For a FUNCTION, only calling it shows that. */
function asConstant(scope: Scope, args: readonly Leaf[], real: (args: readonly Leaf[]) => Leaf): Shape | undefined {
  if (args.every(({ kind }) => kind === 'known')) return real(args);
  if (!args.every(({ kind }) => kind === 'known' || kind === 'function')) return undefined;
  const { path } = scope.host;
  const asValue = (leaf: Leaf): Leaf => {
    if (leaf.kind !== 'function') return leaf;
    const call = (given: readonly Value[]): Value => {
      const { shape, failures } = path.attempt(() => leaf.call(given.map(known)));
      if (shape.kind !== 'known' || shape.missed || failures.length > 0) throw VARIES;
      return shape.value;
    };
    return known(new FunctionValue('FUNCTION', call));
  };
  try {
    const result = real(args.map(asValue));
    return result.kind === 'known' && holdsFunction(result.value) ? undefined : result;
  } catch (thrown) {
    if (thrown !== VARIES) throw thrown;
    return undefined;
  }
}

function unmodelledCall(scope: Scope, builtin: Builtin, args: readonly Shape[]): Shape {
  const reason = `${builtin.name} can only be tried value by value here`;
  const name = `${scope.formula.dialect.id} ${builtin.name}`;
  return unmodelled(
    scope,
    builtin.dependsOn ? scope.host.freshName() : name,
    identities(args, scope),
    reason,
    builtin.returns === 'number',
  );
}

/** Any of the lazy arguments may be evaluated. Their failures are covered by that of the call as a whole. */
function unmodelledChoice(
  scope: Scope,
  builtin: Builtin,
  lazy: readonly Lazy[],
  isLazy: (index: number) => boolean,
): Shape {
  const { host } = scope;
  const args = lazy.map((follow, index) => (isLazy(index) ? host.path.attempt(follow).shape : follow()));
  return unmodelled(
    scope,
    host.freshName(),
    identities(args, scope),
    `${builtin.name} can only be tried value by value here`,
  );
}

/** A result that changes with the clock, by chance or with what a server says. */
function unsteady(scope: Scope, builtin: Builtin, args: readonly Shape[]): Shape {
  const { computes } = builtin;
  const reason = movesWith(builtin, false) as string;
  if (computes === 'today' || computes === 'now') {
    const grain = computes === 'today' ? DAY : Ratio.ONE;
    return { kind: 'date', term: opaque(computes, [], reason, { range: FORESEEN, grain }) };
  }
  const fresh = scope.host.freshName();
  if (computes === 'random-fraction')
    return { kind: 'number', term: opaque(fresh, [], reason, { range: { low: Ratio.ZERO, high: Ratio.ONE } }) };
  return unmodelled(scope, fresh, identities(args, scope), reason, builtin.returns === 'number');
}

/** Proofs hold for any clock from the first date there is to the year 3000. */
const FORESEEN = { low: ALL_DATES.low, high: DAY.times(Ratio.whole(401_769)) };
