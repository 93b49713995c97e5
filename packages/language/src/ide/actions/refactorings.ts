import { refactoringsAt } from '../../refactor/index.js';
import type { RefactoringKind } from '../../refactor/refactoring.js';
import type { Refusal } from '../../settings/edit.js';
import { applyEdits, Lines, type Position, type Range } from '../../syntax/lines.js';
import { textEdits, type TextEdit } from '../edits.js';
import { withFormula, type FolderFile } from '../folder.js';
import { spanOfRange } from '../ranges.js';

export type RefactoringOffer = { readonly kind: RefactoringKind; readonly title: string } & (
  | Refusal
  | {
      readonly edits: TextEdit[];
      /** Where the name that it made up is defined after the edits, so that a rename can start there. */
      readonly newName: Position | undefined;
    }
);

export interface RefactoringOptions {
  /** The length that lines should keep to. */
  readonly width: number;
  /** No one has asked: the answer only decides on showing a light bulb. */
  readonly inPassing: boolean;
}

/** A refactoring is checked by parsing what it gives, so in a longer file it waits until the user asks. */
const LONGEST_IN_PASSING = 20_000;

export function refactoringsIn(
  at: FolderFile,
  range: Range,
  { width, inPassing }: RefactoringOptions,
): RefactoringOffer[] {
  const formula = withFormula(at)?.formula;
  if (!formula) return [];
  const selection = spanOfRange(formula.lines, range);
  const worthALook = selection.start < selection.end && formula.text.length <= LONGEST_IN_PASSING;
  if (inPassing && !worthALook) return [];
  return refactoringsAt(formula, selection, { width }).map((refactoring) => {
    const { kind, title } = refactoring;
    if ('reason' in refactoring) return { kind, title, reason: refactoring.reason };
    const { edits, newName } = refactoring;
    const position = newName && new Lines(applyEdits(formula.text, edits)).position(newName.start);
    return { kind, title, edits: textEdits(formula.lines, edits), newName: position };
  });
}
