import { errorsInFiles, type QuotedDiagnostic } from '@formulascript/language/batch';
import type { FileSet } from './file-set.js';

/** A diagnostic with what it takes to show it. */
export interface ShownDiagnostic extends Omit<QuotedDiagnostic, 'file'> {
  readonly path: string;
}

/** Its `file` becomes a path from the working folder. */
export function withPath(fileSet: FileSet, { diagnostic, file, line }: QuotedDiagnostic): ShownDiagnostic {
  const path = fileSet.pathOf(file);
  const fixes = diagnostic.fixes.map((fix) => (fix.file ? { ...fix, file: fileSet.pathOf(fix.file) } : fix));
  return { diagnostic: fileSet.path === undefined ? diagnostic : { ...diagnostic, fixes, file: path }, path, line };
}

/** The errors that show without running anything. */
export function errorsIn(fileSet: FileSet, files: readonly string[] = fileSet.folder.files): ShownDiagnostic[] {
  return errorsInFiles(fileSet.folder, files).map((error) => withPath(fileSet, error));
}
