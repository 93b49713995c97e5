/** Replacing, removing and reordering what calculator.json holds. No comment is lost, and the rest keeps its layout. */
import { createScanner, type Node } from 'jsonc-parser';
import { childAt, spanOf, type JsonPath } from '../files/json.js';
import { lineBreakOf, type Edit } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';
import { indentAt, startsLine } from './edit.js';

interface Token extends Span {
  readonly text: string;
}

/** A member of an object or an item of a list, with the comments that belong to it. */
interface Place {
  /** With the comments that lead up to it. */
  readonly body: Span;
  /** The comments that end its line, after any comma. It may be empty. */
  readonly tail: Span;
}

const isComment = ({ text }: Token): boolean => text.startsWith('/');
const isLineComment = (token: Token | undefined): boolean => token?.text.startsWith('//') ?? false;
const endsLine = (text: string, offset: number): boolean => /^[ \t]*[\r\n]/.test(text.slice(offset, offset + 200));
const breaksIn = (text: string, start: number, end: number): number =>
  text.slice(start, end).match(/\r\n?|\n/g)?.length ?? 0;

export function nodeAt(root: Node | undefined, path: JsonPath): Node | undefined {
  return path.reduce<Node | undefined>((node, step) => node && childAt(node, step), root);
}

/** All but the white space. */
function tokensIn(text: string, { start, end }: Span): Token[] {
  const scanner = createScanner(text.slice(start, end));
  const tokens: Token[] = [];
  while (scanner.getPosition() < end - start) {
    scanner.scan();
    const from = start + scanner.getTokenOffset();
    const written = text.slice(from, start + scanner.getPosition()).trimEnd();
    if (written !== '') tokens.push({ start: from, end: from + written.length, text: written });
  }
  return tokens;
}

/** The comments and the comma that follow a member; with -1, the comments before the first. */
function gapAfter(text: string, parent: Node, index: number): Token[] {
  const [member, next] = [parent.children?.[index], parent.children?.[index + 1]];
  return tokensIn(text, {
    start: member ? spanOf(member).end : parent.offset + 1,
    end: next ? next.offset : spanOf(parent).end - 1,
  });
}

/** The comments inside a stretch that goes, each with the space that must follow it. */
function rescued(text: string, span: Span): string {
  const newLine = lineBreakOf(text) + indentAt(text, span.start);
  const comments = tokensIn(text, span).filter(isComment);
  return comments.map((comment) => comment.text + (isLineComment(comment) ? newLine : ' ')).join('');
}

export function replacing(text: string, node: Node, json: string): Edit {
  return { ...spanOf(node), text: rescued(text, spanOf(node)) + json };
}

/** Takes out a value with its key. Its comments stay where it stood, as they may be about more than it. */
export function removing(text: string, value: Node): Edit[] {
  const member = value.parent?.type === 'property' ? value.parent : value;
  const parent = member.parent as Node;
  const index = parent.children?.indexOf(member) ?? 0;
  const inside = { start: parent.offset + 1, end: spanOf(parent).end - 1 };
  if (parent.children?.length === 1 && !tokensIn(text, inside).some(isComment)) return [{ ...inside, text: '' }];

  const commaAfter = (at: number): Token | undefined => gapAfter(text, parent, at).find((each) => !isComment(each));
  const comma = commaAfter(index) ?? (index > 0 ? commaAfter(index - 1) : undefined);
  let { start, end } = spanOf(member);
  const touches =
    comma && /^[ \t]*$/.test(comma.start < start ? text.slice(comma.end, start) : text.slice(end, comma.start));
  if (comma && touches) [start, end] = [Math.min(start, comma.start), Math.max(end, comma.end)];
  const apart = comma && !touches ? [{ start: comma.start, end: comma.end, text: '' }] : [];
  const kept = rescued(text, spanOf(member));
  const spaces = /^[ \t]*/.exec(text.slice(end, end + 200))?.[0].length ?? 0;
  const isLast = endsLine(text, end);
  if (kept !== '') return [...apart, { start, end: end + spaces, text: isLast ? kept.trimEnd() : kept }];

  if (isLast && startsLine(text, start)) {
    const lineStart = start - indentAt(text, start).length;
    const lineEnd = end + spaces + (text.startsWith('\r\n', end + spaces) ? 2 : 1);
    return [...apart, { start: lineStart, end: lineEnd, text: '' }];
  }
  if (isLast) while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const keepsSpace = !isLast && touches && comma.start < member.offset;
  return [...apart, { start, end: keepsSpace ? end : end + spaces, text: '' }];
}

function placesIn(text: string, parent: Node): Place[] {
  /** Of a gap, what stands on the line on which it starts. */
  const onLine = (gap: readonly Token[], from: number): Token[] => {
    const next = gap.findIndex((token, at) => breaksIn(text, gap[at - 1]?.end ?? from, token.start) > 0);
    return gap.slice(0, next < 0 ? undefined : next);
  };
  const opening = onLine(gapAfter(text, parent, -1), parent.offset + 1).at(-1);
  let taken = opening && endsLine(text, opening.end) ? opening.end : parent.offset;
  return (parent.children ?? []).map((member, index, all) => {
    let { start, end } = spanOf(member);
    // A comment with a blank line under it is a heading, and stays.
    for (const token of gapAfter(text, parent, index - 1).reverse()) {
      if (!isComment(token) || token.start < taken || breaksIn(text, token.end, start) > 1) break;
      start = token.start;
    }
    const line = onLine(gapAfter(text, parent, index), end);
    const [comma, lineEnd] = [line.find((each) => !isComment(each)), line.at(-1)?.end ?? end];
    const isAlone = endsLine(text, lineEnd);
    if (comma) end = line[line.indexOf(comma) - 1]?.end ?? end;
    else if (!isAlone && index === all.length - 1) end = lineEnd;
    const after = comma?.end ?? end;
    taken = isAlone ? lineEnd : after;
    return { body: { start, end }, tail: { start: after, end: taken } };
  });
}

/** `order` gives, for each place, the index of the member that is to stand there. Each takes its comments along. */
export function reordering(text: string, parent: Node, order: readonly number[]): Edit[] {
  const places = placesIn(text, parent);
  return places.flatMap(({ body, tail }, index) => {
    const from = places[order[index] ?? index] as Place;
    if (from.body === body) return [];
    const swallowsRest = isLineComment(tokensIn(text, from.tail).at(-1)) && !endsLine(text, tail.end);
    const lineEnd = swallowsRest ? lineBreakOf(text) + indentAt(text, body.start) : '';
    return [
      { ...body, text: text.slice(from.body.start, from.body.end) },
      { ...tail, text: text.slice(from.tail.start, from.tail.end) + lineEnd },
    ];
  });
}
