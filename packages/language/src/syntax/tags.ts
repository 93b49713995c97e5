/** What stands around each formula in a file of prose. */
export const [OPEN_TAG, CLOSE_TAG] = ['[formula]', '[/formula]'];

/** Where the formula starts that an offset of a description is inside; undefined in the words around the formulas. */
export function openFormulaAt(text: string, offset: number): number | undefined {
  const before = text.slice(0, offset);
  const opened = before.lastIndexOf(OPEN_TAG);
  return opened > before.lastIndexOf(CLOSE_TAG) ? opened + OPEN_TAG.length : undefined;
}
