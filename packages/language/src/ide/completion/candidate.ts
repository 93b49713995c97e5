import type { Declared } from '../../analysis/surroundings.js';
import type { ParameterType } from '../../functions/parameters.js';
import type { Family, Operators } from '../../operators/operator.js';
import type { Keyword } from '../../syntax/tree.js';
import type { Kind } from '../../values/value.js';
import type { Block } from '../reading/blocks.js';
import type { CursorContext } from '../reading/cursor.js';

/** A `constant` is a text or a column's letter, and a `result` an intermediate result. */
export type CompletionKind =
  Declared['role'] | 'result' | 'parameter' | 'constant' | 'function' | 'keyword' | 'operator';

/** How something that could be typed looks in a list. */
export interface CompletionLabel {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly detail?: string;
  /** The `detail` stands right after the label, and the `description` at the end of its line. */
  readonly labelDetails?: { readonly detail?: string; readonly description?: string };
}

/** Something that could be typed at the cursor. */
export interface Candidate extends CompletionLabel {
  /** What goes into the formula, if not the label. */
  readonly text?: string;
  /** The same with places to fill in. */
  readonly snippet?: string;
  /** Other words by which it is found, such as a field's label. */
  readonly alias?: string;
  /** What it gives, if that is known. */
  readonly gives?: Kind;
  /** Among candidates that fit equally well, lower groups come first. */
  readonly group: number;
  readonly docs?: () => (Block | undefined)[];
}

export const Group = {
  exact: 0,
  parameter: 1,
  result: 2,
  outside: 3,
  derived: 4,
  builtin: 5,
  keyword: 6,
  extended: 7,
} as const;

const KINDS_TAKEN: Record<ParameterType, readonly Kind[] | undefined> = {
  number: ['number'],
  numbers: ['number', 'array'],
  text: ['text'],
  condition: ['boolean'],
  date: ['date'],
  array: ['array'],
  table: ['array'],
  record: ['record'],
  function: ['function'],
  any: undefined,
};

const KINDS_BESIDE: Partial<Record<Family, readonly Kind[]>> = {
  arithmetic: ['number'],
  order: ['number'],
  join: ['text'],
  logic: ['boolean'],
};

/** The kinds of value that are wanted where a word starts, judged by the operator before it or by the parameter. */
export function wantedKinds(
  { statement, calls }: CursorContext,
  wordStart: number,
  { binary, unary }: Operators,
): readonly Kind[] | undefined {
  const before = statement?.tokens.findLast(({ end, text }) => end <= wordStart && text !== '');
  if (!before) return undefined;
  const family = (binary[before.kind as Keyword] ?? unary[before.kind as Keyword])?.family;
  if (family) return KINDS_BESIDE[family];
  if (before.kind === 'in') return ['array'];
  if (before.kind === 'where') return ['boolean'];
  const open = calls[0];
  const startsArgument = open && [open.call.open, ...open.call.separators].some(({ start }) => start === before.start);
  if (open?.parameter?.role === 'test' && startsArgument) return ['function'];
  return startsArgument && open.parameter ? KINDS_TAKEN[open.parameter.type] : undefined;
}
