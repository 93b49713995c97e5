import { checkingOrder, diagnosticsIn, linesOf } from '../calculator/diagnostics.js';
import type { Diagnostic, SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { Lines } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';
import { limitMessage } from '../values/limits.js';
import { PREVIEW_LIMITS, type Folder, type FolderFile } from './folder.js';
import { isForeign } from './foreign.js';

/** A diagnostic as an editor marks it. Its fixes are asked for apart. */
export interface EditorDiagnostic extends Pick<Diagnostic, 'range' | 'severity' | 'code' | 'message'> {
  /** What it covers has no effect, and may be shown faded. */
  readonly unused: boolean;
}

/** No one reads more, and an editor slows down under them. */
const MOST_IN_A_FILE = 1_000;
/** A selection may cover thousands, and a menu has room for a few. */
const MOST_IN_A_MENU = 20;

const OUT_OF_STEPS = limitMessage('steps', PREVIEW_LIMITS);
const TOO_MUCH_WORK =
  'This is too much work to show while you type, as it takes over a tenth of the limit of steps. ' +
  'Run "formulascript eval" on it to see whether it finishes.';
/** Without it, an empty list of problems would say that all is well. */
const VALUES_LOST: SpanDiagnostic = {
  start: 0,
  end: 0,
  severity: 'warning',
  code: 'limit',
  message:
    'Some values could not be worked out, so errors may be missing here. Restart the language server to try again.',
  fixes: [],
};

/** The diagnostics of a file with the values now shown, and what a check before publishing found in it. */
export function liveDiagnostics({ folder, file }: FolderFile): SpanDiagnostic[] {
  if (isForeign(folder)) return [];
  const { calculator, calculation, fastPath } = folder;
  const all = fastPath.unlessHeavy(() => diagnosticsIn(calculator, file, calculation)) ?? [
    ...diagnosticsIn(calculator, file),
    ...(fastPath.placeholder.isLost ? [VALUES_LOST] : []),
  ];
  const found = all.map((each): SpanDiagnostic =>
    each.message.includes(OUT_OF_STEPS) ? { ...each, severity: 'warning', message: TOO_MUCH_WORK } : each,
  );
  return [...found, ...(folder.findings.get(file) ?? [])];
}

/** Those for which to offer fixes. */
export function diagnosticsTouching(at: FolderFile, { start, end }: Span): SpanDiagnostic[] {
  return liveDiagnostics(at)
    .filter((diagnostic) => diagnostic.start <= end && start <= diagnostic.end)
    .slice(0, MOST_IN_A_MENU);
}

export function toEditorDiagnostic(diagnostic: SpanDiagnostic, lines: Lines): EditorDiagnostic {
  const { severity, code, message } = diagnostic;
  return { range: lines.range(diagnostic), severity, code, message, unused: code === 'unused-result' };
}

export function diagnosticsFor(at: FolderFile): EditorDiagnostic[] {
  const diagnostics = liveDiagnostics(at).slice(0, MOST_IN_A_FILE);
  if (diagnostics.length === 0) return [];
  const lines = linesOf(at.folder.calculator, at.file);
  return diagnostics.map((diagnostic) => toEditorDiagnostic(diagnostic, lines));
}

/** Every file of a folder, in the order in which to ask for diagnostics. Another may recurse too deeply. */
export function filesToCheck({ calculator }: Folder): string[] {
  return checkingOrder(calculator);
}
