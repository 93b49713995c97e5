/** Follows a name to what is written for it: above, in another formula's file, or in the call of a `FUNCTION`. */
import { calledBuiltin, MOST_ALIASES, type Analysis } from '../../analysis/analysis.js';
import { choiceOf, computationOf, operandsOf } from '../../analysis/operations.js';
import { branchesIn } from '../../functions/flow.js';
import type { Statement } from '../../syntax/syntax.js';
import { ungroup, type Expression, type Name } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';

/** An expression, with all that gives its names their meaning. */
export interface Term {
  readonly node: Expression;
  readonly statement: Statement;
  readonly analysis: Analysis;
  /** What the functions around it were called with, where that is known. */
  readonly given?: ReadonlyMap<Name, Term>;
  /** Is told of each statement that a name is followed to. */
  readonly onFollow?: (analysis: Analysis, statement: Statement) => void;
}

/** How many calls of calls are followed to find a function. */
const MOST_CALLS = 2;
const HUNDRED = Num.of(100);

export function partOf({ statement, analysis, given, onFollow }: Term, node: Expression): Term {
  return { node, statement, analysis, given, onFollow };
}

export function follow(start: Term, calls = MOST_CALLS): Term {
  let term = partOf(start, ungroup(start.node));
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const next = term.node.kind === 'name' ? definitionOf(term, term.node) : calls > 0 && bodyCalled(term, calls - 1);
    if (!next) break;
    term = partOf(next, ungroup(next.node));
  }
  return term;
}

function definitionOf({ analysis, given, onFollow }: Term, node: Name): Term | undefined {
  const binding = analysis.bindingOf(node);
  if (binding.kind === 'parameter') return given?.get(binding.declaration);
  if (binding.kind === 'result') return termOf(analysis, binding.statement, onFollow);
  // The formula of a subtable's column gives a value for each row, and not its own result.
  if (binding.kind !== 'outside' || binding.declared?.subtable !== undefined) return undefined;
  const used = binding.declared?.analysis?.();
  return used?.syntax.main && termOf(used, used.syntax.main, onFollow);
}

function termOf(analysis: Analysis, statement: Statement, onFollow: Term['onFollow']): Term | undefined {
  onFollow?.(analysis, statement);
  return statement.broken ? undefined : { node: statement.body, statement, analysis, given: undefined, onFollow };
}

/** For a call of a `FUNCTION`: its body, with the arguments in place. */
export function bodyCalled(term: Term, calls = MOST_CALLS): Term | undefined {
  const { node, analysis } = term;
  if (node.kind !== 'call' || calledBuiltin(analysis, node)) return undefined;
  const callee = follow(partOf(term, node.callee), calls);
  if (callee.node.kind !== 'function') return undefined;
  const given = new Map(callee.given);
  callee.node.parameters.forEach((parameter, index) => {
    const argument = node.args[index];
    if (argument) given.set(parameter, partOf(term, argument));
  });
  return { ...callee, node: callee.node.body, given };
}

/** The value of a literal, with any minus or percent sign. */
export function writtenValue(analysis: Analysis, written: Expression): Value | undefined {
  const node = ungroup(written);
  if (node.kind === 'literal') return node.value;
  const computes = node.kind === 'unary' ? computationOf(analysis, node) : undefined;
  if (node.kind !== 'unary' || (computes !== 'negate' && computes !== 'percent')) return undefined;
  const value = writtenValue(analysis, node.operand);
  if (!(value instanceof Num)) return undefined;
  return computes === 'negate' ? value.negated() : value.dividedBy(HUNDRED);
}

export function constantIn(term: Term): Value | undefined {
  const { node, analysis } = follow(term);
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  return binding?.kind === 'column' ? Num.of(binding.position) : writtenValue(analysis, node);
}

export function positionIn(term: Term | undefined): number | undefined {
  const value = term && constantIn(term);
  return value instanceof Num && value.isInteger() && value.sign() >= 0 ? value.toNumber() : undefined;
}

/** What a choice such as `IF` may give; none for anything else. */
export function branchesOf(term: Term): Term[] {
  const choice = choiceOf(term.analysis, term.node);
  return choice ? branchesIn(choice).map((branch) => partOf(term, branch)) : [];
}

const MOST_PIECES = 20;

/** What a text is joined from, in order. Anything else is its own one piece. */
export function piecesOf(whole: Term): (string | Term)[] {
  const pieces: (string | Term)[] = [];
  const pending: (string | Term)[] = [whole];
  for (let steps = 0, next; (next = pending.shift()) !== undefined; steps++) {
    if (steps > 2 * MOST_PIECES) return [whole];
    const term = typeof next === 'string' ? undefined : follow(next);
    const parts = term && joinedBy(term);
    if (parts)
      pending.unshift(
        ...parts.slice(0, 2 * MOST_PIECES + 1).map((part) => (typeof part === 'string' ? part : partOf(term, part))),
      );
    else if (next !== '') pieces.push(next);
  }
  return pieces;
}

function joinedBy({ node, analysis }: Term): readonly (string | Expression)[] | undefined {
  if (node.kind === 'template') return node.parts;
  const joins =
    computationOf(analysis, node) === 'join' || (node.kind === 'call' && calledBuiltin(analysis, node)?.concatenates);
  return joins ? operandsOf(node) : undefined;
}

/** The same for terms that are written alike, once their names are followed. */
export function spellingOf(term: Term): string {
  const { node, statement } = follow(term);
  return statement.text.slice(node.start, node.end).replace(/\s/g, '');
}
