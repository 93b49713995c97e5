/** Where the formula starts that an offset of a description is inside; undefined in the words around the formulas. */
export function openFormulaAt(text: string, offset: number): number | undefined {
  const before = text.slice(0, offset);
  const opened = before.lastIndexOf('[formula]');
  return opened > before.lastIndexOf('[/formula]') ? opened + '[formula]'.length : undefined;
}
