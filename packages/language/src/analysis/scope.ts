import type { Statement } from '../syntax/syntax.js';
import { declaredBy, pathTo, touches, type Name } from '../syntax/tree.js';

/** The parameters that can be used at an offset of a statement, innermost first. */
export function parametersAt(statement: Statement, offset: number): Name[] {
  // While typing, the cursor is often past the last token, and so past the brackets that were put in to mend it.
  const unfinished = statement.tokens.at(-1)?.text === '';
  const at = unfinished ? Math.min(offset, statement.body.end) : offset;
  return pathTo(statement.body, at)
    .filter((node) => node.start < at && (at < node.end || statement.broken))
    .filter((node) => node.kind !== 'comprehension' || !touches(node.source, at))
    .reverse()
    .flatMap(declaredBy);
}
