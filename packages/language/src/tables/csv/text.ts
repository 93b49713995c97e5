/** What a spreadsheet would run as a formula. */
const RUNS = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const HARMLESS = /^\s*(?:[+-]\p{Sc}?[\d.,' \u00a0\u202f]*(?:E[+-]?\d+)? ?[%\p{Sc}]?)\s*$/iu;
/** A spreadsheet that takes another separator would find a formula after it, and a CI service a command in `::`. */
const NEEDS_QUOTES = /["\r\n]|[,;\t][^\S\t]*[=+\-@]|^\s*::/;

/** A cell's text, the same however it was saved. An apostrophe that only marks it as text is dropped. */
export function textOf(cell: string): string {
  const text = cell.trim();
  const plain = /[^ -~]/.test(text)
    ? text
        .normalize()
        .replace(/[\u00a0\u202f]/g, ' ')
        .replace(/\r\n?/g, '\n')
    : text;
  return isMarkedAsText(plain) ? plain.slice(1) : plain;
}

export function isMarkedAsText(cell: string): boolean {
  return /^'[\d=+\-@]/.test(cell);
}

/** A cell for a CSV file. Text that a spreadsheet would run gets an apostrophe; a negative number stays a number. */
export function writtenCell(text: string, separator: string): string {
  const safe = RUNS.test(text) && !(text.length < 400 && HARMLESS.test(text)) ? `'${text}` : text;
  return safe.includes(separator) || NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
