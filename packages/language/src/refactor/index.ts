import type { Layout } from '../format/format.js';
import type { Formula } from '../formula/formula.js';
import type { Span } from '../syntax/tree.js';
import { extractResult } from './extract.js';
import { inlineResult } from './inline.js';
import type { Refactoring } from './refactoring.js';
import { nestedIfsToIfs } from './to-ifs.js';

/** Every refactoring that bears on a selection, or on a cursor, each with its edits or the reason why not. */
export function refactoringsAt(formula: Formula, selection: Span, layout?: Layout): Refactoring[] {
  return [
    ...extractResult(formula, selection),
    inlineResult(formula, selection.start),
    nestedIfsToIfs(formula, selection.start, layout),
  ].filter((refactoring) => refactoring !== undefined);
}
