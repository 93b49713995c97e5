import type { Builtin } from '../functions/define.js';
import type { Parameter } from '../functions/parameters.js';
import { parameterAt } from '../functions/signature.js';
import { isOfFamily } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import {
  children,
  declaredBy,
  ungroup,
  type Call,
  type Comprehension,
  type Expression,
  type Lambda,
  type Name,
} from '../syntax/tree.js';
import { columnPosition } from '../types/parts.js';
import {
  calledBuiltin,
  calledLambda,
  type Analysis,
  type AnalysisCache,
  type Binding,
  type ResolvedStatement,
  type Semantics,
  type StoredBinding,
} from './analysis.js';
import { compact } from './cache.js';
import { passedTable, tableOfCall } from './columns.js';

/** How a name is used, which decides whether it can mean a built-in or a column. */
interface Use {
  readonly called?: boolean;
  readonly wantsFunction?: boolean;
  readonly parameter?: Parameter;
  readonly call?: Call;
}

const AS_VALUE: Use = {};
const AS_FUNCTION: Use = { wantsFunction: true };
const AS_CALLEE: Use = { called: true, wantsFunction: true };
export const UNKNOWN: StoredBinding = { kind: 'unknown', called: false };

/** The version whose statements are being resolved. */
type Resolving = Semantics &
  Pick<Analysis, 'surroundings' | 'definitionOf' | 'bindingOf'> &
  Pick<AnalysisCache, 'ids' | 'bindings' | 'calledParameters'>;

/** What has been found in a statement so far. */
interface Found {
  readonly statement: Statement;
  readonly names: Name[];
  readonly free: Name[];
  readonly outsideNames: Set<string>;
  readonly above: Set<string>;
  readonly undefinedNames: Set<string>;
  readsAnyName?: boolean;
  readsFormula?: boolean;
  inspects?: boolean;
  isProvisional?: boolean;
}
const SINGLE_LETTERS = 26;

/**
 * Gives the function that finds what each name of a statement stands for: a parameter, a result above, a name of the
 * calculator, then a built-in.
 */
export function binder(
  names: Resolving,
): (statement: Statement, above: readonly ResolvedStatement[]) => ResolvedStatement {
  const { catalogue, operators, surroundings, definitionOf, ids, bindings, calledParameters } = names;
  const scopes: (Lambda | Comprehension)[] = [];
  let found: Found;

  function visit(node: Expression, use: Use): void {
    switch (node.kind) {
      case 'name':
        return visitName(node, use);
      case 'group':
        return visit(node.inner, use);
      case 'call':
        return visitCall(node, use);
      case 'conditional':
        visit(node.condition, AS_VALUE);
        visit(node.whenTrue, passedOn(use));
        return visit(node.whenFalse, passedOn(use));
      case 'function':
      case 'comprehension':
        if (node.kind === 'comprehension') visit(node.source, AS_VALUE);
        scopes.push(node);
        calledParameters.set(node, new Set());
        for (const child of children(node))
          if (node.kind === 'function' || child !== node.source) visit(child, AS_VALUE);
        return void scopes.pop();
      default:
        for (const child of children(node)) visit(child, AS_VALUE);
    }
  }

  function visitName(node: Name, use: Use): void {
    const binding = bind(node.name, use);
    bindings.set(node, binding);
    found.names.push(node);
    if (isFree(binding)) found.free.push(node);
  }

  function visitCall(call: Call, use: Use): void {
    visit(call.callee, AS_CALLEE);
    const builtin = calledBuiltin(names, call);
    const lambda = builtin ? undefined : calledLambda(names, call);
    call.args.forEach((argument, index) => {
      const parameter = builtin && parameterAt(builtin, index, call.args.length);
      const isCalled = lambda && calledParameters.get(lambda)?.has(lambda.parameters[index] as Name);
      if (!parameter) return visit(argument, isCalled ? AS_FUNCTION : AS_VALUE);
      found.inspects ||= parameter.role === 'column';
      // What a function such as IF chooses between is used as its result is.
      if (
        parameter.lazy &&
        parameter.type === 'any' &&
        use !== AS_VALUE &&
        (use.wantsFunction || use.parameter?.role === 'column')
      ) {
        return visit(argument, passedOn(use));
      }
      visit(argument, { parameter, call, wantsFunction: parameter.type === 'function' || parameter.role === 'test' });
      if (parameter.role !== 'reference' && parameter.role !== 'table-name') return;
      if (argument.kind === 'literal') found.outsideNames.add(argument.value.toString());
      else found.readsAnyName = true;
    });
  }

  function bind(name: string, use: Use): StoredBinding {
    const otherwise = use.called ? catalogue.find(name) : undefined;
    for (let hops = 0; hops < scopes.length; hops++) {
      const owner = scopes[scopes.length - 1 - hops] as Lambda | Comprehension;
      const index = declaredBy(owner).findIndex((parameter) => parameter.name === name);
      const declaration = declaredBy(owner)[index];
      if (!declaration) continue;
      if (use.wantsFunction) calledParameters.get(owner)?.add(declaration);
      return { kind: 'parameter', declaration, owner, index, hops, otherwise };
    }
    const result = definitionOf(name);
    if (result && result.index < found.statement.index && !(otherwise && holdsNoFunction(result.body))) {
      if (use.wantsFunction) rebindAsFunction(result.body);
      found.inspects ||= use.wantsFunction;
      found.above.add(name);
      return { kind: 'result', id: ids.of(name), otherwise };
    }
    if (result) found.isProvisional = true;
    else found.undefinedNames.add(name);
    const named = surroundings.lookup(name);
    // `days.formula` can call `days(a, b)` without depending on itself.
    const declared = otherwise && !named?.writesFunction ? undefined : named;
    if (declared === named) found.outsideNames.add(name);
    found.readsFormula ||= declared?.role === 'formula';
    if (declared) return { kind: 'outside', declared, wanted: use.parameter, otherwise };
    return bindFree(name, use, result);
  }

  function bindFree(name: string, use: Use, later: Statement | undefined): StoredBinding {
    const open = !surroundings.closed;
    const builtin = catalogue.find(name);
    if (builtin?.bare) return { kind: 'builtin', builtin, unlessGiven: false };
    if (builtin && use.wantsFunction) return { kind: 'builtin', builtin, unlessGiven: open && !use.called };
    const position = use.parameter?.role === 'column' ? columnPosition(name) : undefined;
    if (
      position !== undefined &&
      (position < SINGLE_LETTERS || position < ((use.call && tableOfCall(names, use.call))?.width ?? 0))
    ) {
      return { kind: 'column', position, unlessGiven: open };
    }
    if (later) return { kind: 'later', statement: later };
    if (open && !use.called) return { kind: 'outside', declared: undefined, wanted: use.parameter };
    return { kind: 'unknown', called: use.called ?? false };
  }

  /** `shout := UPPER` names the built-in once `shout` is used as a function. */
  function rebindAsFunction(body: Expression): void {
    const builtin = waitingBuiltin(body);
    if (builtin) bindings.set(ungroup(body) as Name, { kind: 'builtin', builtin, unlessGiven: !surroundings.closed });
  }

  function waitingBuiltin(body: Expression): Builtin | undefined {
    const node = ungroup(body);
    return node.kind === 'name' && isFree(names.bindingOf(node)) ? catalogue.find(node.name) : undefined;
  }

  function holdsNoFunction(body: Expression): boolean {
    const node = ungroup(body);
    if (node.kind === 'call') return !['any', 'function'].includes(calledBuiltin(names, node)?.returns ?? 'any');
    if (node.kind === 'binary') return !isOfFamily(operators, node, 'logic');
    if (node.kind !== 'name') return node.kind !== 'function' && node.kind !== 'conditional';
    const binding = names.bindingOf(node);
    return binding.kind === 'outside' && binding.declared?.role !== 'formula';
  }

  /** Whether a statement only passes on the function or the table of another. */
  function standsForAnother(body: Expression): boolean {
    let node = ungroup(body);
    for (let inner = passedTable(names, node); inner; inner = passedTable(names, node)) node = inner;
    return node.kind === 'name' && names.bindingOf(node).kind === 'result';
  }

  return (statement, resolvedAbove) => {
    found = { statement, names: [], free: [], outsideNames: new Set(), above: new Set(), undefinedNames: new Set() };
    visit(statement.body, AS_VALUE);
    const idsOf = (some: Iterable<string>): number[] => compact([...some].map((name) => ids.of(name)));
    const inspected = found.inspects || standsForAnother(statement.body) ? [...found.above] : [];
    return {
      id: statement.name && ids.of(statement.name.name),
      defines: statement.name !== undefined && definitionOf(statement.name.name) === statement,
      names: compact(found.names),
      free: compact(found.free),
      outsideNames: idsOf(found.outsideNames),
      readsAnyName: found.readsAnyName ?? false,
      readsFormula: found.readsFormula ?? false,
      above: idsOf(found.above),
      undefinedNames: idsOf(found.undefinedNames),
      inspected: compact(
        inspected.map((name) => resolvedAbove[(definitionOf(name) as Statement).index] as ResolvedStatement),
      ),
      // A statement below may yet make a built-in of its one name.
      isProvisional: found.isProvisional ?? waitingBuiltin(statement.body) !== undefined,
      guardEvents: undefined,
    };
  };
}

function isFree(binding: Binding | StoredBinding): boolean {
  return binding.kind === 'unknown' || (binding.kind === 'outside' && !binding.declared);
}

function passedOn(use: Use): Use {
  return use.called ? AS_FUNCTION : use;
}
