/** A generated page. Its path is relative to the project's root. */
export interface Page {
  readonly path: string;
  readonly text: string;
}

const NOTICE = '<!-- Generated from the source by `npm run docs`. Edits here are overwritten. -->';

/** A page from its blocks; those that are left out or empty are skipped. */
export function page(path: string, blocks: readonly (string | undefined)[]): Page {
  return { path, text: `${[NOTICE, ...blocks].filter(Boolean).join('\n\n')}\n` };
}

/** Plain words, with whatever Markdown would act on made harmless. */
export function plain(words: string): string {
  return words.replace(/[\\`*_<[\]~$]|&(?=#?\w+;)|^[#>+-]/g, '\\$&');
}

export function code(source: string): string {
  return source.includes('`') ? `\`\` ${source} \`\`` : `\`${source}\``;
}

/** The cells are Markdown already. Without rows there is no table. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}
