/** What every model of a built-in is given. */
import type { Builtin } from '../../functions/define.js';
import { parameterAt } from '../../functions/signature.js';
import type { Computation } from '../../functions/traits.js';
import { Num } from '../../values/number.js';
import type { Term } from '../terms/term.js';
import { amountOf } from './operators.js';
import { evaluated, type Scope } from './scope.js';
import { dateIn, known, numberIn, type Leaf, type Shape } from './shape.js';

export interface ModelCall {
  readonly scope: Scope;
  readonly builtin: Builtin;
  readonly args: readonly Leaf[];
  /** Calls the real function with known values, and keeps its failure off the path. */
  readonly tryWith: (args: readonly Leaf[]) => Shape;
  /** Follows the same call with other arguments. */
  readonly follow: (args: readonly Shape[]) => Shape;
}

/** It gives undefined unless it can vouch for every argument. */
export type CallModel = (use: ModelCall) => Shape | undefined;
export type CallModels = Readonly<Partial<Record<Computation, CallModel>>>;

const isQuantity = (leaf: Shape): boolean => (numberIn(leaf) ?? dateIn(leaf)) !== undefined;

/** An argument as the number that its parameter makes of it, if it is one. A date counts as its day number. */
export function amountAt({ scope, builtin, args }: ModelCall, index: number): Term | undefined {
  const leaf = args[index];
  if (leaf?.kind !== 'known' || isQuantity(leaf)) return leaf && isQuantity(leaf) ? amountOf(leaf) : undefined;
  // The parameter knows what its dialect makes of a blank, a boolean or a text.
  const read = (): Leaf =>
    evaluated(scope, () => {
      const value = parameterAt(builtin, index, args.length)?.read(leaf.value, scope.host.run);
      return value instanceof Num ? value : typeof value === 'boolean' ? Num.of(Number(value)) : null;
    });
  return numberIn(scope.host.path.attempt(read).shape);
}

/** For a function whose parameters all take one number. */
export function numeric(model: (scope: Scope, ...args: Term[]) => Shape | undefined): CallModel {
  return (use) => {
    const amounts = use.args.map((_, index) => amountAt(use, index));
    return amounts.every((amount) => amount !== undefined) ? model(use.scope, ...amounts) : undefined;
  };
}

export const areKnown = (args: readonly Shape[]): boolean => args.every(({ kind }) => kind === 'known');

export const NOTHING: Leaf = known([]);
