// The only door to Prettier. Use these inside functions only, so that a bundle can put off loading it.
import { builders, printer } from 'prettier/doc';

export type Doc = builders.Doc;

export interface Page {
  readonly width: number;
  /** The spaces in one level of indentation, or the width of its tab. */
  readonly indent: number;
  readonly tabs: boolean;
}

export const group = (contents: Doc, shouldBreak = false): Doc => builders.group(contents, { shouldBreak });
export const indent = (contents: Doc): Doc => builders.indent(contents);
/** Items with a separator between each two, as many to a line as fit. */
export const fill = (parts: Doc[]): Doc => builders.fill(parts);
/** Text at the end of a line, which does not count toward its width. */
export const suffix = (text: string): Doc => builders.lineSuffix(text);
/** A line break if its group does not fit, and otherwise this. */
export const lineOr = (flat: '' | ' '): Doc => (flat ? builders.line : builders.softline);
export const newLine = (): Doc => builders.hardline;

/** Text whose lines are neither indented nor trimmed. */
export function verbatim(text: string): Doc {
  return /[\r\n]/.test(text) ? builders.join(builders.literalline, text.split(/\r\n?|\n/)) : text;
}

/** Its lines end with LF. */
export function render(doc: Doc, page: Page): string {
  return printer.printDocToString(doc, { printWidth: page.width, tabWidth: page.indent, useTabs: page.tabs }).formatted;
}
