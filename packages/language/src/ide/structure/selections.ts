import type { Formula } from '../../formula/formula.js';
import type { Position, Range } from '../../syntax/lines.js';
import { countUpTo, inFile, statementAt } from '../../syntax/syntax.js';
import { declaredBy, pathTo, touches, type Expression, type Span } from '../../syntax/tree.js';
import { withFormula, type FolderFile } from '../folder.js';

/** A long chain of terms is as deep as it is long, and no one expands a selection that often. */
const MOST_STEPS = 100;

/** For each position, the ranges that a selection there grows through. The first is the whole file. */
export function selectionsAt(at: FolderFile, positions: readonly Position[]): Range[][] | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  const { lines, text } = formula;
  return positions.map((position) => {
    let outer: Span = { start: 0, end: text.length };
    const ranges = [lines.range(outer)];
    for (const span of spansAround(formula, lines.offset(position))) {
      const inside = outer.start <= span.start && span.end <= outer.end;
      if (!inside || span.end - span.start === outer.end - outer.start) continue;
      outer = span;
      ranges.push(lines.range(span));
    }
    return ranges;
  });
}

/** Outermost first. */
function spansAround({ syntax }: Formula, offset: number): Span[] {
  const statement = statementAt(syntax, offset);
  const comment = syntax.comments[countUpTo(syntax.comments, ({ start }) => start <= offset) - 1];
  const spans: Span[] = [];
  if (statement) {
    const inner = pathTo(statement.body, offset - statement.offset).flatMap((node) => [node, ...partsOf(node)]);
    const kept = inner.length > MOST_STEPS ? [statement.body, ...inner.slice(-MOST_STEPS)] : inner;
    spans.push(
      inFile(statement),
      ...[...kept, statement.name].flatMap((span) => (span ? inFile(statement, span) : [])),
    );
  }
  return [...spans, ...(comment ? [comment] : [])].filter((span) => span.start < span.end && touches(span, offset));
}

/** What can be selected in a node, but is no node. */
function partsOf(node: Expression): readonly Span[] {
  if (node.kind === 'literal' && typeof node.value === 'string') return [{ start: node.start + 1, end: node.end - 1 }];
  const items = node.kind === 'call' ? node.args : node.kind === 'array' ? node.items : [];
  const [first, last] = [items[0], items.at(-1)];
  return first && last ? [{ start: first.start, end: last.end }] : declaredBy(node);
}
