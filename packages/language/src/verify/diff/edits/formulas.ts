/** What was edited in a formula, part by part. */
import type { Formula } from '../../../formula/formula.js';
import { inFile, type Statement } from '../../../syntax/syntax.js';
import { children, declaredBy, nodesOf, ungroup, type Expression, type Span } from '../../../syntax/tree.js';
import { printable } from '../../../values/display.js';
import { detailOf, printer } from '../fingerprint.js';
import { excerpt, type Edited } from './edit.js';

type Renaming = (name: string) => string;

/** `renamed` gives the present name of an input. */
export function formulaEdits(old: Formula, present: Formula, file: string, renamed: Renaming): Edited[] {
  if (old.text === present.text && old.dialect === present.dialect) return [];
  const name = printable(present.name ?? '');
  const isPlain = ({ syntax }: Formula): boolean => !syntax.broken && !syntax.prose;
  if (old.dialect !== present.dialect) return [{ file, offset: 0, description: `${name} is in another language now.` }];
  if (!isPlain(old) || !isPlain(present)) {
    const undo = [{ start: 0, end: present.text.length, text: old.text }];
    return [{ file, offset: 0, description: `${name} was rewritten.`, undo }];
  }

  const pairs = paired(old.syntax.statements, present.syntax.statements);
  const names = new Map([...pairs].map(([was, is]) => [nameOf(was), nameOf(is)]));
  const toPresent: Renaming = (each) => names.get(each) ?? renamed(each);
  const at = (offset: number, what: string): Edited => ({
    file,
    offset,
    description: `Line ${present.lines.position(offset).line + 1} of ${name}: ${what}.`,
  });

  const edits: Edited[] = [];
  for (const [was, is] of pairs) {
    for (const [before, after] of differingParts(was, is, toPresent)) {
      const [from, to] = [was.text.slice(before.start, before.end), is.text.slice(after.start, after.end)];
      const span = inFile(is, after);
      const text = 'kind' in before ? withPresentNames(was, before, toPresent) : from;
      edits.push({ ...at(span.start, became(from, to)), undo: [{ ...span, text }] });
    }
  }
  const kept = new Set(pairs.values());
  for (const statement of present.syntax.statements.filter((each) => !kept.has(each))) {
    const undo = [{ ...inFile(statement), text: '' }];
    edits.push({ ...at(statement.offset, `${excerpt(statement.text)} was added`), undo });
  }
  edits.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  for (const statement of old.syntax.statements.filter((each) => !pairs.has(each))) {
    const later = old.syntax.statements.slice(statement.index).find((each) => pairs.has(each));
    const start = (later && pairs.get(later)?.offset) ?? present.text.length;
    const undo = [{ start, end: start, text: `\n${statement.text}\n` }];
    edits.push({ file, description: `In ${name}, the line ${excerpt(statement.text)} was removed.`, undo });
  }
  return edits;
}

const nameOf = ({ name }: Statement): string => name?.name ?? '';

/** By name. If as many are left on both sides, they are taken to be renamed. */
function paired(old: readonly Statement[], present: readonly Statement[]): Map<Statement, Statement> {
  const unpaired = new Map(present.map((statement) => [nameOf(statement), statement]));
  const pairs = new Map<Statement, Statement>();
  for (const statement of old) {
    const match = unpaired.get(nameOf(statement));
    if (match) pairs.set(statement, match);
    unpaired.delete(nameOf(statement));
  }
  const [gone, fresh] = [old.filter((each) => !pairs.has(each)), [...unpaired.values()]];
  if (gone.length === fresh.length && [...gone, ...fresh].every(({ name }) => name))
    gone.forEach((statement, index) => pairs.set(statement, fresh[index] as Statement));
  return pairs;
}

/** The smallest parts that differ. A part is a node, or only the sign of one. */
function differingParts(old: Statement, present: Statement, toPresent: Renaming): [Expression | Span, Span][] {
  const print = printer();
  const [heads, wholes] = [new Map<Expression, string>(), new Map<Expression, string>()];
  for (const [{ body }, rename] of [[old, toPresent] as const, [present, (name: string) => name] as const]) {
    for (const node of nodesOf(body).reverse()) {
      const parts = children(node).map((child) => wholes.get(ungroup(child)));
      heads.set(
        node,
        print(
          node.kind,
          detailOf(node, ({ name }) => rename(name)),
          parts.length,
          declaredBy(node).map(({ name }) => rename(name)),
        ),
      );
      wholes.set(node, print(heads.get(node), parts));
    }
  }
  const holds = (outer: Expression, inner: Expression): boolean =>
    children(outer).some((child) => wholes.get(ungroup(child)) === wholes.get(inner));

  const found: [Expression | Span, Span][] = [];
  const pending = [[old.body, present.body]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [was, is] = next.map(ungroup) as [Expression, Expression];
    if (wholes.get(was) === wholes.get(is)) continue;
    const [before, after] = [children(was), children(is)];
    const differing = before.filter((child, at) => wholes.get(ungroup(child)) !== wholes.get(ungroup(after[at] ?? is)));
    if (was.kind === 'binary' && is.kind === 'binary' && differing.length === 0) found.push([was.sign, is.sign]);
    else if (heads.get(was) !== heads.get(is) || holds(was, is) || holds(is, was)) found.push([was, is]);
    else pending.push(...before.map((child, at) => [child, after[at] as Expression]));
  }
  return found;
}

/** In brackets, so that it can stand wherever its successor does. A function's name needs none, and takes none. */
function withPresentNames({ text }: Statement, part: Expression, toPresent: Renaming): string {
  const names = nodesOf(part).flatMap((node) => (node.kind === 'name' ? [node] : declaredBy(node)));
  const written = names
    .sort((a, b) => b.start - a.start)
    .reduce(
      (rest, { start, end, name }) => rest.slice(0, start) + toPresent(name) + rest.slice(end),
      text.slice(0, part.end),
    )
    .slice(part.start);
  return part.kind === 'binary' || part.kind === 'conditional' || part.kind === 'unary' ? `(${written})` : written;
}

function became(from: string, to: string): string {
  const around = (outer: string, inner: string): string | undefined =>
    inner.length > 8 && outer.length > inner.length + 1 && outer.includes(inner)
      ? excerpt(outer.replace(inner, '…'))
      : undefined;
  const [added, removed] = [around(to, from), around(from, to)];
  if (added ?? removed) return added ? `${added} was added` : `${removed} was taken away`;
  return `${excerpt(from)} became ${excerpt(to)}`;
}
