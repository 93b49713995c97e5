import type { Edit } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';

export type RefactoringKind = 'extract' | 'extract-all' | 'inline' | 'to-ifs';

interface Titled {
  readonly kind: RefactoringKind;
  readonly title: string;
}

export interface Offered extends Titled {
  /** With offsets in the file. They do not overlap. */
  readonly edits: readonly Edit[];
  /** Where the name that it made up is defined, in the text after the edits, so that an editor can start a rename. */
  readonly newName?: Span;
}

export interface Refused extends Titled {
  /** A sentence for the user. */
  readonly reason: string;
}

/**
 * A change to how a formula is written that leaves its result as it is. A formula that fails goes on failing, though
 * of two errors the other may come first.
 */
export type Refactoring = Offered | Refused;

export const MEND_FIRST = 'Mend the mistakes in how the formula is written first.';
export const WOULD_DIFFER = 'It would mean something else in its new place.';
export const DRAWS_RANDOM =
  'It draws a random value, and would then draw it more often, less often or in another order.';
