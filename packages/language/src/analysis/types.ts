import { walk, type Expression } from '../syntax/tree.js';
import { ANYTHING, ofContents, ofKind, ofSorts, ofValues, Sort, type Type } from '../types/type.js';
import type { Analysis } from './analysis.js';
import { lineNote, type Line, type Memory } from './memory.js';
import type { Declared } from './surroundings.js';
import { infer, literalType, type Inference, type Taken } from './types/infer.js';
import type { InferredFormula, Types } from './types/typing.js';

/** The nodes that may be looked at again for all the calls of one formula. Past it, a call is checked for its count only. */
const NODES_FOR_CALLS = 200_000;

const known = new WeakMap<Analysis, Types>();

/**
 * The types of a formula, worked out once for each analysis. So a formula needs a new analysis when one that it uses
 * changes. A dialect whose operators work otherwise passes its own `typing`.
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

/** What the inference of one version leaves for the next. */
interface Kept {
  readonly owner: InferredFormula;
  readonly types: Map<Expression, Type>;
  readonly declaredTypes: Map<Declared, Type>;
  lines: readonly Line[];
}

/** The type of a line, and all that it was worked out from. */
interface Typed {
  readonly kept: Kept;
  readonly type: Type;
  readonly taken: readonly Taken[];
  /** The budget for calls as the line found it, and how much of it the line took. */
  readonly budget: number;
  readonly spent: number;
  /** Its faults are not kept, so they have to be found again. */
  readonly faulty: boolean;
}

const keptBy = new WeakMap<Memory, Kept>();
const typed = lineNote<Typed>();

function takeOver(analysis: Analysis): Kept {
  const { memory, lines } = analysis;
  let kept = keptBy.get(memory);
  if (!kept) {
    const owner: InferredFormula = { analysis, lines: [], failing: new Set() };
    keptBy.set(memory, (kept = { owner, types: new Map(), declaredTypes: new Map(), lines: [] }));
  }
  known.delete(kept.owner.analysis);
  for (const line of kept.lines) if (line.seenIn === 0) forgetTypes(line, kept);
  kept.lines = lines;
  kept.owner.failing.clear();
  Object.assign(kept.owner, { analysis, lines: [] });
  return kept;
}

function forgetTypes({ statement }: Line, { types }: Kept): void {
  walk(statement.body, (node) => types.delete(node));
}

const clamp = (budget: number, most: number): number => Math.max(0, Math.min(budget, most));

function stillHolds(note: Typed, line: Line, { lines }: InferredFormula, budget: number): boolean {
  if (note.faulty || line.readsFormula) return false;
  if (note.spent > 0 && clamp(budget, note.spent) !== clamp(note.budget, note.spent)) return false;
  for (const { from, type, anyNumber } of note.taken) {
    const now = lines[from.index];
    if (now !== type && !(anyNumber && now?.sorts === Sort.number)) return false;
  }
  return true;
}

function inferFormula(analysis: Analysis): Types {
  const kept = takeOver(analysis);
  const { owner, types, declaredTypes } = kept;
  const outside = (declared: Declared): Type => {
    if (declared.role === 'formula') return formulaType(declared, analysis, known);
    let type = declaredTypes.get(declared);
    if (!type) declaredTypes.set(declared, (type = declaredType(declared)));
    return type;
  };
  const inference: Inference = { types, mismatches: [], taken: [], outside, budget: NODES_FOR_CALLS, depth: 0 };
  const { version } = analysis.memory;
  for (const line of kept.lines) {
    const note = typed.get(line);
    const { budget } = inference;
    if (note?.kept === kept && stillHolds(note, line, owner, budget)) {
      inference.budget -= note.spent;
      owner.lines.push(note.type);
      continue;
    }
    if (note) forgetTypes(line, kept);
    line.touchedIn = version;
    const { body, broken } = line.statement;
    const faults = inference.mismatches.length;
    const found = infer(body, { inference, owner, line, locals: undefined, quiet: broken });
    // The tree of a broken line is a guess: good enough to complete inside it, but not to build on.
    const type = broken ? ANYTHING : found;
    const taken = inference.taken.splice(0);
    const faulty = inference.mismatches.length > faults;
    typed.set(line, { kept, type, taken, budget, spent: budget - inference.budget, faulty });
    owner.lines.push(type);
  }
  const { main, broken } = analysis.syntax;
  return {
    typeOf: (node) => (node.kind === 'literal' ? literalType(node) : (types.get(node) ?? ANYTHING)),
    result: (!broken && main && owner.lines[main.index]) || ANYTHING,
    mismatches: inference.mismatches,
  };
}

function formulaType(declared: Declared, user: Analysis, known: WeakMap<Analysis, Types>): Type {
  const used = declared.analysis?.();
  // The operators of another dialect give other types.
  return (used?.catalogue === user.catalogue && known.get(used)?.result) || ANYTHING;
}

function declaredType(declared: Declared): Type {
  if (declared.contents) return ofContents(declared.contents);
  if (declared.labels?.length) return { ...ofValues(declared.labels), declared };
  const isDay = declared.kind === 'date' && declared.inputType === 'date';
  return { ...(isDay ? ofSorts(Sort.day) : ofKind(declared.kind ?? 'any')), declared };
}
