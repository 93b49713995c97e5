import type { Formula } from '../../formula/formula.js';
import { inFile } from '../../syntax/syntax.js';
import { walk, type Expression, type Span } from '../../syntax/tree.js';
import { withFormula, type FolderFile } from '../folder.js';

export interface Fold {
  startLine: number;
  endLine: number;
  /** None for a part of a formula. */
  kind?: 'comment' | 'region';
}

const BRACKETED = new Set<Expression['kind']>(['call', 'function', 'array', 'comprehension', 'group', 'template']);

export function foldsIn(at: FolderFile): Fold[] | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  // A line has room for one fold, and the outermost comes first.
  const folds = new Map<number, Fold>();
  for (const fold of [...commentFolds(formula), ...codeFolds(formula)])
    if (fold.startLine < fold.endLine && !folds.has(fold.startLine)) folds.set(fold.startLine, fold);
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}

function codeFolds({ syntax, lines, text }: Formula): Fold[] {
  const folds: Fold[] = [];
  const add = (span: Span): void => {
    const { start, end } = lines.range(span);
    if (start.line === end.line) return;
    // A line that starts with the closing bracket stays in view.
    const closes = /^\s*[)\]]/.test(text.slice(span.end - end.character, span.end));
    folds.push({ startLine: start.line, endLine: end.line - Number(closes) });
  };
  for (const statement of syntax.statements) {
    if (!/[\r\n]/.test(statement.text)) continue;
    add(inFile(statement));
    walk(statement.body, (node) => BRACKETED.has(node.kind) && add(inFile(statement, node)));
  }
  return folds;
}

/** Runs of comment lines, and what stands between `// #region` and `// #endregion`. */
function commentFolds({ syntax, lines, text }: Formula): Fold[] {
  const folds: Fold[] = [];
  const regions: number[] = [];
  for (const { start, end } of syntax.comments) {
    const { line, character } = lines.position(start);
    if (text.slice(start - character, start).trim() !== '') continue;
    const [marker, ends] = /^\/\/\s*#(end)?region\b/.exec(text.slice(start, end)) ?? [];
    const last = folds.at(-1);
    if (ends) folds.push({ startLine: regions.pop() ?? line, endLine: line, kind: 'region' });
    else if (marker) regions.push(line);
    else if (last?.kind === 'comment' && last.endLine === line - 1) last.endLine = line;
    else folds.push({ startLine: line, endLine: line, kind: 'comment' });
  }
  return folds;
}
