import { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { checkingOrder, diagnosticsIn, linesOf } from '../../calculator/diagnostics.js';
import { toDiagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Finding } from '../../verify/verify.js';
import type { Folder } from '../folder.js';

/** A diagnostic with what it takes to quote it. */
export interface QuotedDiagnostic {
  readonly diagnostic: Diagnostic;
  readonly file: string;
  /** The line on which it starts. */
  readonly line: string;
}

function quoter(calculator: Calculator, file: string): (diagnostic: Diagnostic) => QuotedDiagnostic {
  const [lines, text] = [linesOf(calculator, file), calculator.textOf(file) ?? ''];
  return (diagnostic) => {
    const { start, end } = lines.span(diagnostic.range.start.line);
    return { diagnostic, file, line: text.slice(start, end) };
  };
}

export function quoteFinding({ calculator }: Folder, finding: Finding): QuotedDiagnostic {
  return quoter(calculator, finding.file)(finding);
}

/** The diagnostics of some files. With a calculation, they include the errors that begin there. */
export function diagnose(
  calculator: Calculator,
  files: readonly string[],
  calculation?: Calculation,
): QuotedDiagnostic[] {
  const wanted = new Set(files);
  const byFile = new Map(
    checkingOrder(calculator)
      .filter((file) => wanted.has(file))
      .map((file) => [file, diagnosticsIn(calculator, file, calculation)]),
  );
  return [...wanted].flatMap((file) => {
    const found = byFile.get(file) ?? [];
    if (found.length === 0) return [];
    const [lines, quote] = [linesOf(calculator, file), quoter(calculator, file)];
    return found.map((diagnostic) => quote(toDiagnostic(diagnostic, lines)));
  });
}

/** All the diagnostics of some files, with the errors that the samples give. */
export function checkFiles({ calculator }: Folder, files: readonly string[]): QuotedDiagnostic[] {
  return diagnose(calculator, files, new Calculation(calculator));
}

/** The errors that show without running anything. */
export function errorsInFiles({ calculator }: Folder, files: readonly string[]): QuotedDiagnostic[] {
  return diagnose(calculator, files).filter(({ diagnostic }) => diagnostic.severity === 'error');
}
