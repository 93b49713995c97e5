/** Follows a call of a built-in: by the real function where that can be asked, by a model, or not at all. */
import { callBuiltin as reallyCall } from '../../functions/call.js';
import type { Builtin } from '../../functions/define.js';
import { acceptsCount, parameterAt } from '../../functions/signature.js';
import { FunctionValue, holdsFunction, type Value } from '../../values/value.js';
import { isMiss, movesWith } from '../builtins.js';
import { opaque } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import { ALL_DATES, DAY } from './arithmetic.js';
import { areKnown, type CallModels, type ModelCall } from './call.js';
import { MOST_CASES, valueByValue } from './cases.js';
import { byBounds, DATE_MODELS } from './dates.js';
import { FINANCE_MODELS } from './finance.js';
import { itemByItem, LIST_MODELS, unfolded, withTokens } from './lists.js';
import { followChoice, TESTS, type Lazy } from './logic.js';
import { byComparison } from './lookups.js';
import { NUMBER_MODELS } from './numbers.js';
import { overRows } from './rows.js';
import { evaluated, identities, passingMiss, unmodelled, type Scope } from './scope.js';
import {
  everyTip,
  FAILED,
  fewer,
  folded,
  known,
  list,
  standIn,
  tipsOf,
  withTips,
  type Leaf,
  type Shape,
} from './shape.js';
import { TEXT_MODELS } from './texts.js';
import { TOTAL_MODELS } from './totals.js';

/** These work on terms, so they are not slowed by an argument that is one of many numbers. */
const ON_TERMS: CallModels = { ...NUMBER_MODELS, ...TOTAL_MODELS, ...DATE_MODELS };
export const MODELS: CallModels = { ...ON_TERMS, ...FINANCE_MODELS, ...TEXT_MODELS, ...LIST_MODELS };

/** Stands for a fallback argument until the function turns out to need it. */
const FALLBACK = new FunctionValue('fallback', () => null);
/** Thrown through the real evaluator when a FUNCTION that it calls turns out to depend on the inputs. */
const VARIES = new Error('The result of a function depends on the inputs.');

export function callBuiltin(scope: Scope, builtin: Builtin, lazy: readonly Lazy[]): Shape {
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
  if (computes === 'array') return list(shapes.map((shape) => unfolded(scope, shape)));
  if (movesWith(builtin, scope.host.clockIsFixed)) return unsteady(scope, builtin, shapes);
  const decline = (args: readonly Shape[]): Shape =>
    fallback ? unmodelledChoice(scope, builtin, lazy, isLazy) : unmodelledCall(scope, builtin, args);
  const result = withArguments(scope, builtin, shapes, decline);
  const found = fallback
    ? path.each(result, (leaf) => (leaf.kind === 'known' && leaf.value === FALLBACK ? fallback() : leaf))
    : result;
  const isBlank = (leaf: Leaf): leaf is Leaf & { kind: 'known' } =>
    leaf.kind === 'known' && isMiss(leaf.value, scope.formula.dialect);
  if (!builtin.looksUp || everyTip(found, (leaf) => !isBlank(leaf))) return found;
  return withTips(found, (leaf) => (isBlank(leaf) ? { ...leaf, missed: true } : leaf));
}

const combinations = (args: readonly Shape[]): number => args.reduce((count, each) => count * tipsOf(each), 1);

function withArguments(
  scope: Scope,
  builtin: Builtin,
  shapes: readonly Shape[],
  decline: (args: readonly Shape[]) => Shape,
): Shape {
  const { path, run } = scope.host;
  const { computes, onlyMoves, dependsOn } = builtin;
  const real = (args: readonly Leaf[]): Leaf =>
    passingMiss(
      scope,
      args.at(-1),
      evaluated(scope, () => reallyCall(builtin, args.map(standIn), run)),
    );
  const tryWith = (args: readonly Leaf[]): Shape => path.attempt(() => real(args)).shape;
  const follow = (given: readonly Shape[]): Shape => {
    let args = computes && computes in ON_TERMS ? fewer(given) : given;
    if (combinations(args) > MOST_CASES) args = args.map(folded);
    return combinations(args) > MOST_CASES ? decline(args) : path.eachOf(args, atTips);
  };
  const atTips = (args: readonly Leaf[]): Shape => {
    const use: ModelCall = { scope, builtin, args, tryWith, follow };
    const [first] = args;
    if (dependsOn === 'any-name' && first?.kind === 'known' && typeof first.value === 'string')
      return scope.host.read(first.value, scope.formula);
    if (dependsOn === 'any-name') return decline(args);
    if (dependsOn === 'other-rows' || args.some(({ kind }) => kind === 'rows')) return overRows(use) ?? decline(args);
    const modelled = asConstant(scope, args, real) ?? (computes && MODELS[computes]?.(use));
    if (modelled) return modelled;
    if (args.some(({ kind }) => kind === 'sparse')) return follow(args.map((leaf) => unfolded(scope, leaf)));
    return (
      (onlyMoves && withTokens(use, onlyMoves, real)) ??
      byComparison(use) ??
      itemByItem(use) ??
      valueByValue(use) ??
      byBounds(use) ??
      decline(args)
    );
  };
  return follow(shapes);
}

/** The real result, if no argument depends on the inputs. For a FUNCTION, only calling it shows that. */
function asConstant(scope: Scope, args: readonly Leaf[], real: (args: readonly Leaf[]) => Leaf): Shape | undefined {
  if (areKnown(args)) return real(args);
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

/** An argument of which nothing is known is the cause, and not the function that takes it. */
function reasonFor({ name }: Builtin, args: readonly Shape[]): string | undefined {
  if (!args.every((shape) => everyTip(shape, ({ kind }) => kind !== 'unknown'))) return undefined;
  const hasRows = !args.every((shape) => everyTip(shape, ({ kind }) => kind !== 'rows'));
  return hasRows ? `${name} cannot be followed through all the rows` : `${name} can only be tried value by value here`;
}

function unmodelledCall(scope: Scope, builtin: Builtin, args: readonly Shape[]): Shape {
  const name = builtin.dependsOn ? undefined : `${scope.formula.dialect.id} ${builtin.name}`;
  return unmodelled(scope, name, identities(args, scope), reasonFor(builtin, args), builtin.returns === 'number');
}

/** Any of the lazy arguments may be evaluated. Their failures are covered by that of the call as a whole. */
function unmodelledChoice(
  scope: Scope,
  builtin: Builtin,
  lazy: readonly Lazy[],
  isLazy: (index: number) => boolean,
): Shape {
  const args = lazy.map((follow, index) => (isLazy(index) ? scope.host.path.attempt(follow).shape : follow()));
  return unmodelled(scope, undefined, identities(args, scope), reasonFor(builtin, args));
}

/** A result that changes with the clock, by chance or with what a server says. */
function unsteady(scope: Scope, builtin: Builtin, args: readonly Shape[]): Shape {
  const { computes } = builtin;
  const reason = movesWith(builtin, false) as string;
  if (computes === 'today' || computes === 'now') {
    const grain = computes === 'today' ? DAY : Ratio.ONE;
    return { kind: 'date', term: opaque(computes, [], reason, { range: FORESEEN, grain }) };
  }
  const fraction = { range: { low: Ratio.ZERO, high: Ratio.ONE }, isLoose: true };
  if (computes === 'random-fraction')
    return { kind: 'number', term: opaque(scope.host.freshName(), [], reason, fraction) };
  return unmodelled(scope, undefined, identities(args, scope), reason, builtin.returns === 'number');
}

/** Proofs hold for any clock from the first date there is to the year 3000. */
const FORESEEN = { low: ALL_DATES.low, high: DAY.times(Ratio.whole(401_769)) };
