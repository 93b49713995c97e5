import type { Calculation } from '@formulascript/language/calculator/calculation.js';
import { checkingOrder, diagnosticsIn, linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { toDiagnostic, type Diagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import type { Subject } from './subject.js';

/** A diagnostic with what it takes to show it. */
export interface Located {
  readonly diagnostic: Diagnostic;
  readonly path: string;
  /** The line on which it starts. */
  readonly line: string;
}

/** A diagnostic about one of a subject's files, whose `file` becomes a path from the working folder. */
export function locator(subject: Subject, file: string): (diagnostic: Diagnostic) => Located {
  const [path, lines] = [subject.pathOf(file), linesOf(subject.calculator, file)];
  const text = subject.calculator.textOf(file) ?? '';
  return (diagnostic) => {
    const { start, end } = lines.span(diagnostic.range.start.line);
    return {
      diagnostic: subject.path === undefined ? diagnostic : { ...diagnostic, file: path },
      path,
      line: text.slice(start, end),
    };
  };
}

/** The diagnostics of some files. With a calculation, they include the errors that begin there. */
export function diagnose(subject: Subject, files: readonly string[], calculation?: Calculation): Located[] {
  const { calculator } = subject;
  const wanted = new Set(files);
  const problems = new Map(
    checkingOrder(calculator)
      .filter((file) => wanted.has(file))
      .map((file) => [file, diagnosticsIn(calculator, file, calculation)]),
  );
  return [...wanted].flatMap((file) => {
    const found = problems.get(file) ?? [];
    if (found.length === 0) return [];
    const [lines, locate] = [linesOf(calculator, file), locator(subject, file)];
    return found.map((problem) => locate(toDiagnostic(problem, lines)));
  });
}

export function isErrorAt({ diagnostic }: Located): boolean {
  return diagnostic.severity === 'error';
}
