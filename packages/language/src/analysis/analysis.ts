import type { Catalogue } from '../functions/catalogue.js';
import type { Builtin } from '../functions/define.js';
import type { Parameter } from '../functions/parameters.js';
import type { Operators } from '../operators/operator.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import { ungroup, type Call, type Comprehension, type Expression, type Lambda, type Name } from '../syntax/tree.js';
import type { NameIds, NodeMap, StatementCache } from './cache.js';
import type { GuardEvent } from './guards.js';
import type { Declared, Surroundings } from './surroundings.js';
import type { TypeCache } from './types/typing.js';

/** What a name stands for. */
export type Binding =
  | (Called & {
      readonly kind: 'parameter';
      readonly declaration: Name;
      readonly owner: Lambda | Comprehension;
      readonly index: number;
      readonly hops: number;
    })
  | (Called & { readonly kind: 'result'; readonly statement: Statement; readonly index: number })
  /** A name of the calculator, or a free name in a lone file. `wanted` is the parameter that it is passed to. */
  | (Called & {
      readonly kind: 'outside';
      readonly declared: Declared | undefined;
      readonly wanted: Parameter | undefined;
    })
  | (Assumed & { readonly kind: 'builtin'; readonly builtin: Builtin })
  /** A letter that stands for the position of a column. */
  | (Assumed & { readonly kind: 'column'; readonly position: number })
  /** An intermediate result that stands below, or the one being defined. */
  | { readonly kind: 'later'; readonly statement: Statement }
  | { readonly kind: 'unknown'; readonly called: boolean };

interface Called {
  /** The built-in of the same name, which a call goes to if this name turns out to hold no function. */
  readonly otherwise?: Builtin;
}

interface Assumed {
  /** In a lone file, an input of this name wins if one is given. */
  readonly unlessGiven: boolean;
}

/** One use of a name. */
export interface Reference {
  readonly node: Name;
  readonly statement: Statement;
}

/** How a dialect is written, and what its operators and functions mean. */
export interface Semantics {
  readonly parse: (text: string, previous?: Syntax) => Syntax;
  readonly operators: Operators;
  readonly catalogue: Catalogue;
}

/** A formula with its names resolved. */
export interface Analysis extends Semantics {
  readonly syntax: Syntax;
  readonly surroundings: Surroundings;
  /** The first definition of each name. */
  readonly results: ReadonlyMap<string, Statement>;
  /** Statement by statement. */
  readonly references: readonly Reference[];
  /** Those that nothing defines or declares. A few of them turn out to name a built-in. */
  readonly freeReferences: readonly Reference[];
  /** The intermediate results that nothing uses. */
  readonly unused: readonly Statement[];
  /** The outside names that it reads, or would read if they were declared. */
  readonly outsideNames: ReadonlySet<string>;
  /** It works out a name while it runs, so it may read any. */
  readonly readsAnyName: boolean;
  /** One for each statement. */
  readonly resolved: readonly ResolvedStatement[];
  /** What the next version can take over. */
  readonly cache: AnalysisCache;
  bindingOf(node: Name): Binding;
  /** The same as `results.get`, without listing all the results. */
  definitionOf(name: string): Statement | undefined;
  /** The index of the statement that defines the name with this id, or -1. */
  definedAt(id: number): number;
  /** The statement that has this tree. */
  statementOf(body: Expression): Statement | undefined;
}

/** What the names of one statement stand for. It serves every version in which its dependencies hold. */
export interface ResolvedStatement {
  /** The id of its name, if it has one. The other numbers here are such ids too. */
  readonly id: number | undefined;
  /** It has a name, and is the first with that name. */
  readonly defines: boolean;
  readonly names: readonly Name[];
  /** The names that nothing defines or declares. */
  readonly free: readonly Name[];
  readonly outsideNames: readonly number[];
  readonly readsAnyName: boolean;
  readonly readsFormula: boolean;

  /** The intermediate results that it uses, which must be defined above it. */
  readonly above: readonly number[];
  /** Its other names, which no intermediate result must have. */
  readonly undefinedNames: readonly number[];
  /** If it depends on how those above are written, as when it calls one: each of them, which must stay as it is. */
  readonly inspected: readonly ResolvedStatement[];
  /** It depends on more than that, so it is resolved again in every version. */
  readonly isProvisional: boolean;

  /** They follow from the rest, and are filled in when first asked for. */
  guardEvents: readonly GuardEvent[] | undefined;
}

/** A binding as versions share it: a result goes by the id of its name, as its statement moves. */
export type StoredBinding =
  Exclude<Binding, { kind: 'result' }> | (Called & { readonly kind: 'result'; readonly id: number });

/** It serves one dialect in one set of surroundings. */
export interface AnalysisCache {
  readonly ids: NameIds;
  /** About how many of those its version has a use for. */
  readonly idsInUse: number;
  readonly resolved: StatementCache<ResolvedStatement>;
  readonly bindings: NodeMap<StoredBinding>;
  /** For each `FUNCTION`, the parameters that it calls, or passes on to be called. */
  readonly calledParameters: NodeMap<Set<Name>>;
  /** An earlier version's, until the types of this one are asked for. */
  types: TypeCache;
}

/** How far a name that only stands for another is followed, so that the work stays linear. */
export const MOST_ALIASES = 50;

/** The built-in that a call is certain to go to. */
export function calledBuiltin(analysis: Pick<Analysis, 'bindingOf'>, call: Call): Builtin | undefined {
  const callee = ungroup(call.callee);
  const binding = callee.kind === 'name' ? analysis.bindingOf(callee) : undefined;
  return binding?.kind === 'builtin' ? binding.builtin : undefined;
}

/** The built-in that a name stands for, or that a call of it goes to if it holds no function. */
export function possibleBuiltin(binding: Binding): Builtin | undefined {
  return binding.kind === 'builtin' ? binding.builtin : 'otherwise' in binding ? binding.otherwise : undefined;
}

/** The `FUNCTION` that a call is certain to go to: written in place, or named by an intermediate result. */
export function calledLambda(analysis: Pick<Analysis, 'bindingOf'>, call: Call): Lambda | undefined {
  let callee = ungroup(call.callee);
  for (let hops = 0; callee.kind === 'name' && hops < MOST_ALIASES; hops++) {
    const binding = analysis.bindingOf(callee);
    if (binding.kind !== 'result') return undefined;
    callee = ungroup(binding.statement.body);
  }
  return callee.kind === 'function' ? callee : undefined;
}

/** The uses of an intermediate result, a parameter or an outside name. */
export function referencesTo(analysis: Analysis, target: Statement | Name | string): Reference[] {
  return analysis.references.filter(({ node }) => {
    const binding = analysis.bindingOf(node);
    if (binding.kind === 'result' || binding.kind === 'later') return binding.statement === target;
    return binding.kind === 'parameter'
      ? binding.declaration === target
      : binding.kind === 'outside' && node.name === target;
  });
}
