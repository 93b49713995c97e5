/** An Excel formula, with its names and table references resolved. */

import {
  covers,
  heightOf,
  isOneCell,
  spanOf,
  widthOf,
  withSpan,
  type Area,
  type Axis,
  type Constant,
  type Place,
} from '../workbook/book.js';

export interface Reference extends Area {
  readonly kind: 'reference';
  /** Which edges stay when the formula is filled: first and last row, first and last column. */
  readonly fixed: readonly [boolean, boolean, boolean, boolean];
  /** It is written `A1#`, for all that the array formula there gives. */
  readonly isSpill?: boolean;
}

export interface Operation {
  readonly kind: 'operator' | 'call';
  /** The sign, or the function's name in capitals. */
  readonly name: string;
  readonly args: readonly Node[];
}

export type Node =
  | Reference
  | Operation
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'error'; readonly code: string }
  /** An argument that is left out between commas. */
  | { readonly kind: 'omitted' }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Node[])[] }
  /** A name of `LET`, or a defined name that stands for a formula. */
  | { readonly kind: 'named'; readonly name: string; readonly value: Node }
  /** What a pasted formula reads, as there is no workbook to look in. */
  | { readonly kind: 'outside'; readonly written: string; readonly height?: number; readonly width?: number }
  | { readonly kind: 'untranslatable'; readonly reason: string };

export const isCall = (node: Node | undefined, name: string): node is Operation & { kind: 'call' } =>
  node?.kind === 'call' && node.name === name;

/** Its size is known without working anything out. */
export const isPlace = (node: Node): boolean => node.kind === 'reference' && !node.isSpill;

/** Whether the first and the last edge move when the formula is filled along an axis. */
export function movingEdges({ fixed }: Reference, axis: Axis): [first: boolean, last: boolean] {
  return axis === 'down' ? [!fixed[0], !fixed[1]] : [!fixed[2], !fixed[3]];
}

/** All that a reference reads when its formula is filled over `count` cells. */
export function swept(reference: Reference, axis: Axis, count: number): Area {
  const [first, last] = spanOf(reference, axis);
  return withSpan(reference, axis, first, movingEdges(reference, axis)[1] ? last + count - 1 : last);
}

/** The same text for formulas that were filled from one another. */
export function shapeOf(node: Node, at: Place): string {
  switch (node.kind) {
    case 'reference': {
      const edges = [node.top, node.bottom, node.left, node.right].map((edge, index) =>
        node.fixed[index] ? `$${edge}` : edge - (index < 2 ? at.row : at.column),
      );
      return `${node.sheet.index}!${edges.join(':')}${node.isSpill ? '#' : ''}`;
    }
    case 'operator':
    case 'call':
      return `${node.name}(${node.args.map((arg) => shapeOf(arg, at)).join()})`;
    case 'named':
      return shapeOf(node.value, at);
    default:
      return JSON.stringify(node);
  }
}

/** `SUMIF` takes only the corner of its amounts, and the size of the range that it tests. */
export function sizedLike(amounts: Reference, tested: Reference): Reference {
  if (heightOf(amounts) === heightOf(tested) && widthOf(amounts) === widthOf(tested)) return amounts;
  const [top, , left] = amounts.fixed;
  const [bottom, right] = [amounts.top + heightOf(tested) - 1, amounts.left + widthOf(tested) - 1];
  return { ...amounts, bottom, right, fixed: [top, top, left, left] };
}

/** No formula can spell it. Its arguments are one column or row, and two positions in it. */
export const PART_OF = ':';

/** `A1:INDEX(A1:A9, n)` or `INDEX(A1:A9, m):INDEX(A1:A9, n)`, as a part of that one range. */
export function partBetween(start: Node, end: Node): Node | undefined {
  const [range, last, more] = isCall(end, 'INDEX') ? end.args : [];
  if (range?.kind !== 'reference' || !last || more || (heightOf(range) > 1 && widthOf(range) > 1)) return undefined;
  const part = (first: Node): Node => ({ kind: 'call', name: PART_OF, args: [range, first, last] });
  const isAlike = (other: Reference): boolean => other.fixed[0] === range.fixed[0] && other.fixed[2] === range.fixed[2];
  if (start.kind === 'reference' && isOneCell(start) && covers(range, start) && isAlike(start))
    return part({ kind: 'constant', value: start.top - range.top + start.left - range.left + 1 });
  const [other, first, extra] = isCall(start, 'INDEX') ? start.args : [];
  const isSame = other?.kind === 'reference' && covers(range, other) && covers(other, range) && isAlike(other);
  return isSame && first && !extra ? part(first) : undefined;
}
