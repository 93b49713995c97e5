import type { Statement } from '../syntax/syntax.js';
import { ANYTHING, mayBe, ofContents, ofKind, ofSorts, ofValues, Sort, type Type } from '../types/type.js';
import type { Analysis, ResolvedStatement } from './analysis.js';
import { oncePer } from './once.js';
import type { Declared } from './surroundings.js';
import type { Inference } from './types/context.js';
import { infer, literalType } from './types/infer.js';
import type { InferredFormula, TypedStatement, Types } from './types/typing.js';

/** The nodes that may be looked at again for all the calls of one formula. Past it, a call is checked for its count only. */
const NODES_FOR_CALLS = 200_000;

const known = new WeakMap<Analysis, Types & { readonly formula: InferredFormula }>();

/**
 * The types of a formula, worked out once for each analysis. So a formula needs a new analysis when one that it uses
 * changes.
 */
export function typesOf(analysis: Analysis): Types {
  if (known.has(analysis)) return known.get(analysis) as Types;

  // The formulas that it uses come first, with a stack of our own, as files may form a chain of any length.
  const stack = [analysis];
  const opened = new Set<Analysis>();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (known.has(top) || opened.has(top)) {
      if (!known.has(top)) known.set(top, inferFormula(top));
      stack.pop();
      continue;
    }
    opened.add(top);
    for (const name of top.outsideNames) {
      const used = top.surroundings.lookup(name)?.analysis?.();
      if (used?.catalogue === top.catalogue && !opened.has(used)) stack.push(used);
    }
  }
  return known.get(analysis) as Types;
}

const clamp = (budget: number, most: number): number => Math.max(0, Math.min(budget, most));

function stillHolds(
  earlier: TypedStatement,
  { index }: Statement,
  { analysis, typed }: InferredFormula,
  budget: number,
): boolean {
  const { resolved, spent } = earlier;
  if (resolved !== analysis.resolved[index] || resolved.readsFormula || earlier.hasMismatch) return false;
  if (spent > 0 && clamp(budget, spent) !== clamp(earlier.budget, spent)) return false;
  for (const { id, type, anyNumber } of earlier.taken) {
    const now = typed[analysis.definedAt(id)]?.type;
    if (now !== type && !(anyNumber && now?.sorts === Sort.number)) return false;
  }
  return true;
}

function inferFormula(analysis: Analysis): Types & { readonly formula: InferredFormula } {
  const { syntax, cache } = analysis;
  const formula: InferredFormula = { analysis, typed: [], uses: new Set(), failing: new Set() };
  const nodes = cache.types.nodes.copyFor(syntax.statements);
  const outside = (declared: Declared): Type =>
    declared.role === 'formula' ? formulaType(declared, formula) : declaredType(declared);
  const inference: Inference = {
    formula,
    types: nodes,
    mismatches: [],
    taken: [],
    outside,
    infer,
    budget: NODES_FOR_CALLS,
    depth: 0,
  };

  const statements = cache.types.statements.renewed(
    syntax.statements,
    (earlier, statement, above) => {
      formula.typed = above;
      const holds = stillHolds(earlier, statement, formula, inference.budget);
      if (holds) inference.budget -= earlier.spent;
      else nodes.clear(statement);
      return holds;
    },
    (statement, above) => {
      formula.typed = above;
      return inferStatement(statement, inference);
    },
  );
  cache.types = { statements, nodes };

  const { main, broken } = syntax;
  return {
    formula,
    typed: statements.results,
    typeOf: (node) => (node.kind === 'literal' ? literalType(node) : (nodes.get(node) ?? ANYTHING)),
    result: (!broken && main && statements.results[main.index]?.type) || ANYTHING,
    mismatches: inference.mismatches,
  };
}

function inferStatement(statement: Statement, inference: Inference): TypedStatement {
  const { formula, budget, mismatches } = inference;
  const before = mismatches.length;
  const type = infer(statement.body, {
    inference,
    owner: formula,
    statement,
    locals: undefined,
    quiet: statement.isGuess,
  });
  return {
    // A tree that is a guess is good enough to complete inside it, but not to build on.
    type: statement.isGuess ? ANYTHING : type,
    resolved: formula.analysis.resolved[statement.index] as ResolvedStatement,
    taken: inference.taken.splice(0),
    budget,
    spent: budget - inference.budget,
    hasMismatch: mismatches.length > before,
  };
}

function formulaType(declared: Declared, user: InferredFormula): Type {
  const analysis = declared.analysis?.();
  // The operators of another dialect give other types.
  const used = analysis?.catalogue === user.analysis.catalogue ? known.get(analysis) : undefined;
  if (!used || used.result === ANYTHING) return ANYTHING;
  if (mayBe(used.result, 'function') || mayBe(used.result, 'array')) user.uses.add(used.formula);
  return used.result;
}

/** A statement that takes it stays as it is only while this is the same object. */
const declaredType = oncePer((declared: Declared): Type => {
  if (declared.contents) return ofContents(declared.contents);
  if (declared.labels?.length) return { ...ofValues(declared.labels), declared };
  const isDay = declared.kind === 'date' && declared.inputType === 'date';
  return { ...(isDay ? ofSorts(Sort.day) : ofKind(declared.kind ?? 'any')), declared };
});
