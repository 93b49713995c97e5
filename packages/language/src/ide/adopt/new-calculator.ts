/** What an import hands to the editor: the files of a folder, one of which says what became of everything. */

export const REPORT_FILE = 'import-report.txt';

export interface NewCalculator {
  /** By file name. */
  readonly files: Readonly<Record<string, string>>;
  /** The file to preview. */
  readonly main: string;
  /** The file that reports on the import. */
  readonly report: string;
  readonly summary: string;
  /** Something was left out, changed or is wrong, so the report must be seen. */
  readonly needsAttention: boolean;
}

/** Nothing, if it has no lines. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', `${title}:`, ...lines.map((line) => `  ${line}`)] : [];
}
