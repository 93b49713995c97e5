import type { Catalogue } from '../functions/catalogue.js';
import type { Parameter } from '../functions/parameters.js';
import { parameterAt } from '../functions/signature.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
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
import { calledBuiltin, calledLambda, type Analysis, type Binding, type Reference } from './analysis.js';
import { columnPosition, tableOfCall } from './columns.js';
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
const UNKNOWN: Binding = { kind: 'unknown', called: false };
const SINGLE_LETTERS = 26;

/** Finds what each name stands for: a parameter, a result above, a name of the calculator, then a built-in. */
export function resolve(syntax: Syntax, catalogue: Catalogue, surroundings: Surroundings): Analysis {
  const bindings = new Map<Name, Binding>();
  const results = new Map<string, Statement>();
  const references: Reference[] = [];
  const outsideNames = new Set<string>();
  const scopes: (Lambda | Comprehension)[] = [];
  /** The parameters that their function calls, or passes on to be called. */
  const functionParameters = new Set<Name>();
  /** One rule after another asks about the same name. */
  let [asked, answer]: [Name | undefined, Binding] = [undefined, UNKNOWN];
  const bindingOf = (node: Name): Binding =>
    node === asked ? answer : (answer = bindings.get((asked = node)) ?? UNKNOWN);
  const setBinding = (node: Name, binding: Binding): void => void bindings.set((asked = node), (answer = binding));
  const names = { surroundings, bindingOf };
  let readsAnyName = false;
  let statement: Statement;

  function visit(node: Expression, use: Use): void {
    switch (node.kind) {
      case 'name':
        references.push({ node, statement });
        return setBinding(node, bind(node.name, use));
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

  function visitCall(call: Call, use: Use): void {
    visit(call.callee, AS_CALLEE);
    const builtin = calledBuiltin(names, call);
    const lambda = builtin ? undefined : calledLambda(names, call);
    call.args.forEach((argument, index) => {
      const parameter = builtin && parameterAt(builtin, index, call.args.length);
      if (!parameter)
        return visit(argument, functionParameters.has(lambda?.parameters[index] as Name) ? AS_FUNCTION : AS_VALUE);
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
      if (argument.kind === 'literal') outsideNames.add(argument.value.toString());
      else readsAnyName = true;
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
    const result = results.get(name);
    if (result && result.index < statement.index && !(otherwise && holdsNoFunction(result.body))) {
      if (use.wantsFunction) rebindAsFunction(result.body);
      return { kind: 'result', statement: result, otherwise };
    }
    outsideNames.add(name);
    const declared = surroundings.lookup(name);
    if (declared && (!otherwise || declared.role === 'formula'))
      return { kind: 'outside', declared, wanted: use.parameter, otherwise };
    return bindFree(name, use, result);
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
    const node = ungroup(body);
    const binding = node.kind === 'name' ? bindings.get(node) : undefined;
    const free = binding?.kind === 'unknown' || (binding?.kind === 'outside' && !binding.declared);
    const builtin = free && node.kind === 'name' ? catalogue.find(node.name) : undefined;
    if (builtin) setBinding(node as Name, { kind: 'builtin', builtin, unlessGiven: !surroundings.closed });
  }

  function holdsNoFunction(body: Expression): boolean {
    const node = ungroup(body);
    if (node.kind === 'call') return !['any', 'function'].includes(calledBuiltin(names, node)?.returns ?? 'any');
    if (node.kind === 'binary') return node.operator !== '&&' && node.operator !== '||';
    if (node.kind !== 'name') return node.kind !== 'function' && node.kind !== 'conditional';
    const binding = names.bindingOf(node);
    return binding.kind === 'outside' && binding.declared?.role !== 'formula';
  }

  for (const each of syntax.statements)
    if (each.name && !results.has(each.name.name)) results.set(each.name.name, each);
  for (statement of syntax.statements) visit(statement.body, AS_VALUE);
  return { ...names, syntax, catalogue, results, references, outsideNames, readsAnyName };
}

function passedOn(use: Use): Use {
  return use.called ? AS_FUNCTION : use;
}
