import type { Expression } from '../syntax/tree.js';
import type { Analysis } from './analysis.js';
import type { Declared } from './surroundings.js';
import { infer, literalType, type Inference } from './types/infer.js';
import { binaryType, unaryType } from './types/operators.js';
import { builtinResults } from './types/results.js';
import { ANYTHING, ofContents, ofKind, ofSorts, ofValues, Sort, type Type } from './types/type.js';
import type { Types, Typing } from './types/typing.js';

export { refusal } from './types/parameters.js';
export { constantOf, isOnly, itemsOf, kindsOf, mayBe, type Type } from './types/type.js';
export type { Mismatch, Types, Typing } from './types/typing.js';

export const formulaScriptTyping: Typing = { binary: binaryType, unary: unaryType, results: builtinResults };

/** The nodes that may be looked at again for all the calls of one formula. Past it, a call is checked for its count only. */
const NODES_FOR_CALLS = 200_000;

const inferred = new WeakMap<Typing, WeakMap<Analysis, Types>>();

/**
 * The types of a formula, worked out once for each analysis. So a formula needs a new analysis when one that it uses
 * changes. A dialect whose operators work otherwise passes its own `typing`.
 */
export function typesOf(analysis: Analysis, typing: Typing = formulaScriptTyping): Types {
  const known = inferred.get(typing) ?? new WeakMap<Analysis, Types>();
  inferred.set(typing, known);
  if (known.has(analysis)) return known.get(analysis) as Types;

  // The formulas that it uses come first, with a stack of our own, as files may form a chain of any length.
  const stack = [analysis];
  const opened = new Set<Analysis>();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (known.has(top) || opened.has(top)) {
      if (!known.has(top)) known.set(top, inferFormula(top, typing, known));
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

function inferFormula(analysis: Analysis, typing: Typing, known: WeakMap<Analysis, Types>): Types {
  const declaredTypes = new Map<Declared, Type>();
  const outside = (declared: Declared): Type => {
    let type = declaredTypes.get(declared);
    if (!type) declaredTypes.set(declared, (type = declaredType(declared, analysis, known)));
    return type;
  };
  const inference: Inference = { typing, types: new Map(), mismatches: [], outside, budget: NODES_FOR_CALLS, depth: 0 };
  const home = { analysis, lines: [] as Type[], failing: new Set<Expression>() };
  const { statements, main, broken } = analysis.syntax;
  for (const statement of statements) {
    // The tree of a broken line is a guess: good enough to complete inside it, but not to build on.
    const type = infer(statement.body, { inference, home, statement, locals: undefined, quiet: statement.broken });
    home.lines.push(statement.broken ? ANYTHING : type);
  }
  return {
    typeOf: (node) => (node.kind === 'literal' ? literalType(node) : (inference.types.get(node) ?? ANYTHING)),
    result: (!broken && main && home.lines[main.index]) || ANYTHING,
    mismatches: inference.mismatches,
  };
}

function declaredType(declared: Declared, user: Analysis, known: WeakMap<Analysis, Types>): Type {
  if (declared.role === 'formula') {
    const used = declared.analysis?.();
    // The operators of another dialect give other types.
    return (used?.catalogue === user.catalogue && known.get(used)?.result) || ANYTHING;
  }
  if (declared.contents) return ofContents(declared.contents);
  if (declared.labels?.length) return { ...ofValues(declared.labels), declared };
  const isDay = declared.kind === 'date' && declared.inputType === 'date';
  return { ...(isDay ? ofSorts(Sort.day) : ofKind(declared.kind ?? 'any')), declared };
}
