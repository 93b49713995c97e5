import { printable } from '@formulascript/language/text';
import { isAbsolute, relative, sep } from 'node:path';
import type { ShownDiagnostic } from '../diagnose.js';
import { fromWorkspace } from './workspace.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

/** A line break would start a command of the text's own choosing. */
function escaped(text: string, special = /[%\r\n]/g): string {
  return printable(text.replace(special, encodeURIComponent));
}

/** A diagnostic as the workflow command that GitHub Actions turns into an annotation. */
export function annotation({ path, diagnostic: { code, severity, message, range } }: ShownDiagnostic): string {
  const [{ start, end }, file] = [range, fromWorkspace(path)];
  const properties = {
    file: (isAbsolute(file) ? relative('.', file) : file).replaceAll(sep, '/'),
    line: start.line + 1,
    endLine: end.line + 1,
    // GitHub takes columns only within one line.
    ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
    title: code,
  };
  const listed = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${LEVELS[severity]} ${listed.join(',')}::${escaped(message)}`;
}
