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
import { calledBuiltin, calledLambda, type Binding, type Semantics } from './analysis.js';
import { passedTable, tableOfCall } from './columns.js';
import { compacted, newLine, type Entry, type Line, type Memory } from './memory.js';
import type { Surroundings } from './surroundings.js';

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
export const UNKNOWN: Binding = { kind: 'unknown', called: false };
const SINGLE_LETTERS = 26;

/** Until a name is defined, the statement of its entry means nothing. */
export function entryOf({ entries }: Memory, name: string, statement: Statement): Entry {
  let entry = entries.get(name);
  if (!entry)
    entries.set(
      name,
      (entry = { kind: 'result', statement, index: 0, definedIn: 0, mentionedIn: 0, usedIn: 0, rewrittenIn: 0 }),
    );
  return entry;
}

export function isAbove(entry: Entry, statement: Statement, version: number): boolean {
  return entry.definedIn === version && entry.index < statement.index;
}

/**
 * Gives the function that finds what each name of a statement stands for: a parameter, a result above, a name of the
 * calculator, then a built-in.
 */
export function binder(
  { catalogue, operators }: Semantics,
  surroundings: Surroundings,
  memory: Memory,
): (statement: Statement, defines: Entry | undefined) => Line {
  const { bindings, functionParameters, version } = memory;
  const scopes: (Lambda | Comprehension)[] = [];
  const names = { surroundings, bindingOf: (node: Name): Binding => bindings.get(node) ?? UNKNOWN };
  let line: Line;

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
    line.names.push(node);
    if (isFree(binding)) line.free.push(node);
  }

  function visitCall(call: Call, use: Use): void {
    visit(call.callee, AS_CALLEE);
    const builtin = calledBuiltin(names, call);
    const lambda = builtin ? undefined : calledLambda(names, call);
    call.args.forEach((argument, index) => {
      const parameter = builtin && parameterAt(builtin, index, call.args.length);
      if (!parameter)
        return visit(argument, functionParameters.has(lambda?.parameters[index] as Name) ? AS_FUNCTION : AS_VALUE);
      line.looksInside ||= parameter.role === 'column';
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
      if (argument.kind === 'literal') line.outsideNames.push(argument.value.toString());
      else line.readsAnyName = true;
    });
  }

  function bind(name: string, use: Use): Binding {
    const otherwise = use.called ? catalogue.find(name) : undefined;
    for (let hops = 0; hops < scopes.length; hops++) {
      const owner = scopes[scopes.length - 1 - hops] as Lambda | Comprehension;
      const index = declaredBy(owner).findIndex((parameter) => parameter.name === name);
      const declaration = declaredBy(owner)[index];
      if (!declaration) continue;
      if (use.wantsFunction) functionParameters.add(declaration);
      return { kind: 'parameter', declaration, owner, index, hops, otherwise };
    }
    const entry = entryOf(memory, name, line.statement);
    const result = entry.definedIn === version ? entry.statement : undefined;
    if (result && isAbove(entry, line.statement, version) && !(otherwise && holdsNoFunction(result.body))) {
      if (use.wantsFunction) rebindAsFunction(result.body);
      line.looksInside ||= use.wantsFunction ?? false;
      line.above.push(entry);
      return otherwise ? orBuiltin(entry, otherwise) : entry;
    }
    if (result) line.fleeting = true;
    else line.beyond.push(entry);
    const named = surroundings.lookup(name);
    // `days.formula` can call `days(a, b)` without depending on itself.
    const declared = otherwise && !named?.writesFunction ? undefined : named;
    if (declared === named) line.outsideNames.push(name);
    line.readsFormula ||= declared?.role === 'formula';
    if (declared) return { kind: 'outside', declared, wanted: use.parameter, otherwise };
    const binding = bindFree(name, use, result);
    if (binding.kind === 'later') entry.usedIn = version;
    return binding;
  }

  function bindFree(name: string, use: Use, later: Statement | undefined): Binding {
    const open = !surroundings.closed;
    const builtin = use.wantsFunction ? catalogue.find(name) : undefined;
    if (builtin) return { kind: 'builtin', builtin, unlessGiven: open && !use.called };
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

  function standsFor(body: Expression): Entry | undefined {
    let node = ungroup(body);
    for (let inner = passedTable(names, node); inner; inner = passedTable(names, node)) node = inner;
    return node.kind === 'name' && names.bindingOf(node).kind === 'result' ? memory.entries.get(node.name) : undefined;
  }

  return (statement, defines) => {
    line = newLine(statement, defines, version);
    visit(statement.body, AS_VALUE);
    line.standsFor = standsFor(statement.body);
    line.fleeting ||= waitingBuiltin(statement.body) !== undefined;
    return compacted(line);
  };
}

function isFree(binding: Binding): boolean {
  return binding.kind === 'unknown' || (binding.kind === 'outside' && !binding.declared);
}

function orBuiltin(entry: Entry, otherwise: Builtin): Binding {
  return {
    kind: 'result',
    otherwise,
    get statement() {
      return entry.statement;
    },
    get index() {
      return entry.index;
    },
  };
}

function passedOn(use: Use): Use {
  return use.called ? AS_FUNCTION : use;
}
