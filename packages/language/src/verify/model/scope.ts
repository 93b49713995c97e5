import type { Run } from '../../evaluate/run.js';
import type { Formula } from '../../formula/formula.js';
import { isTrue } from '../../values/convert.js';
import { ErrorValue } from '../../values/error.js';
import { toJson } from '../../values/json.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { isMiss } from '../builtins.js';
import { choice } from '../terms/arithmetic.js';
import { ONE, opaque, ZERO } from '../terms/basics.js';
import { magnitude } from '../terms/precision.js';
import type { Term, Test } from '../terms/term.js';
import { ALWAYS, exactlyBelow, isZero, NEVER, not } from '../terms/tests.js';
import { TooComplex, type Attempt, type Path } from './path.js';
import { known, numberShape, numberTerm, where, type Leaf, type Shape } from './shape.js';

/** What following a formula needs at hand. */
export interface Scope {
  /** The formula whose text is being read. */
  readonly formula: Formula;
  readonly host: Host;
}

/** The formula being evaluated is the one that `path` and `run` belong to, also inside a FUNCTION from another file. */
export interface Host {
  readonly path: Path;
  /** Lets the real evaluator work out whatever does not depend on the inputs. */
  readonly run: Run;
  readonly clockIsFixed: boolean;
  /** The subtable that the formula is a column of. */
  readonly subtable: string | undefined;
  /** By subtable and by the term of a row, what the other rows add up to. */
  readonly totals: Map<string, Map<string, { readonly own: Term; readonly rest: Term }>>;
  /** What an outside name gives to a formula. */
  read(name: string, formula: Formula): Shape;
  /** A name that no other term has. */
  freshName(): string;
  /** The number that stands for a text, and for no other. That of the empty one is 0. */
  numberOfText(text: string): Term;
  /** Follows something apart from the way here, so that what it gives holds for all inputs. */
  apart(follow: () => Shape): Attempt;
  /** Throws once the time is up. */
  readonly checkTime: () => void;
  /** Notes that a FUNCTION went where it cannot be followed. */
  loseFunction(): void;
}

/** The result of the real evaluator, or its failure. */
export function evaluated({ host }: Scope, calculate: () => Value): Leaf {
  try {
    return known(calculate());
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
    if (thrown.code === '#LIMIT!') throw new TooComplex();
    return host.path.fail(thrown.code);
  }
}

/** A blank that is made of the blank of a lookup, such as by putting it in capitals, still comes from that lookup. */
export function passingMiss({ formula }: Scope, last: Leaf | undefined, result: Leaf): Leaf {
  const isPassed = last?.kind === 'known' && last.missed && result.kind === 'known';
  return isPassed && isMiss(result.value, formula.dialect) ? { ...result, missed: true } : result;
}

const longNames = new WeakMap<object, string>();

/** A term that is the same only for the same value. */
export function identity(shape: Shape, scope: Scope): Term {
  const { host } = scope;
  host.path.spend();
  switch (shape.kind) {
    case 'fork':
      return choice(shape.test, identity(shape.yes, scope), identity(shape.no, scope));
    case 'known': {
      const { value } = shape;
      if (value instanceof Num) return numberTerm(value);
      const name = (isArray(value) && longNames.get(value)) || `=${JSON.stringify(toJson(value))}`;
      if (isArray(value)) longNames.set(value, name);
      return opaque(name, []);
    }
    case 'list':
      return opaque('list', identities(shape.items, scope));
    case 'sparse': {
      const { repeats, items, present } = shape;
      const parts = [repeats ?? ZERO, ...identities(items, scope), ...present.map((test) => choice(test, ONE, ZERO))];
      return opaque('sparse', parts, undefined, { isOfMany: repeats !== undefined });
    }
    case 'rows':
      return opaque('rows', [identity(shape.cell, scope), shape.count], undefined, { isLoose: true });
    case 'function':
      host.loseFunction();
      return opaque(host.freshName(), [], undefined, { isLoose: true });
    case 'failed':
      return ZERO;
    default:
      return shape.kind === 'date' ? opaque('date', [shape.term]) : shape.term;
  }
}

export const identities = (shapes: readonly Shape[], scope: Scope): Term[] =>
  shapes.map((shape) => identity(shape, scope));

/** A test of which nothing is known but what it depends on. */
export const unknownTest = (name: string, term: Term, reason?: string): Test =>
  exactlyBelow(opaque(name, [term], reason), ZERO);

/**
 * The result of something that is not modelled: it may be anything, and may fail. Without a name it depends on more
 * than its arguments. Without a reason, that of an argument is the cause.
 */
export function unmodelled(
  scope: Scope,
  name: string | undefined,
  args: readonly Term[],
  reason: string | undefined,
  isNumber = false,
): Leaf {
  const term = opaque(name ?? scope.host.freshName(), args, reason, { isLoose: name === undefined });
  scope.host.path.fail(opaque('code', [term]), unknownTest('fails', term));
  return { kind: isNumber ? 'number' : 'unknown', term };
}

/** The result of arithmetic, unless it may be too large to hold. */
export function held(scope: Scope, name: string, args: readonly Term[], result: Term): Leaf {
  if (magnitude(result) < 1e300 && result.error < 1e300) return numberShape(result);
  const own = result.op === 'opaque' ? result.reason : undefined;
  return unmodelled(scope, name, args, own ?? 'a number may grow too large to hold', true);
}

/** Where a value counts as true. */
export function truthOf(shape: Shape): Test {
  return where(shape, (leaf) => {
    if (leaf.kind === 'known') return isTrue(leaf.value) ? ALWAYS : NEVER;
    if (leaf.kind === 'number') return not(isZero(leaf.term));
    if (leaf.kind === 'text') return exactlyBelow(ZERO, leaf.term);
    return leaf.kind === 'unknown' ? unknownTest('true', leaf.term) : ALWAYS;
  });
}

/** Where a value is blank or the empty text. */
export function emptyIn(shape: Shape): Test {
  return where(shape, (leaf) => {
    if (leaf.kind === 'text') return not(exactlyBelow(ZERO, leaf.term));
    if (leaf.kind === 'unknown') return unknownTest('empty', leaf.term);
    return leaf.kind === 'known' && (leaf.value === null || leaf.value === '') ? ALWAYS : NEVER;
  });
}

export const VARYING_LIST = 'it goes through an array whose length depends on the inputs';
export const LONG_LIST = 'it goes through an array that can be too long to follow item by item';
