import type { FileSpan } from '../syntax/lines.js';
import { groupDigits } from '../values/display.js';
import { isArray, RecordValue, type Result, type Value } from '../values/value.js';
import { PASSES_KEPT } from './record.js';

/** One line of an explanation. */
export interface ExplanationStep {
  /** Sets it apart from its siblings, and stays the same when the inputs change. */
  readonly key: string;
  /** A `definition` is a formula or an intermediate result, and a `range` holds items that are not listed at first. */
  readonly kind: 'definition' | 'input' | 'expression' | 'item' | 'range';
  readonly name?: string;
  /** What the form calls it. */
  readonly label?: string;
  /** Its part in a choice, such as `then`. */
  readonly role?: string;
  readonly source?: string;
  /** Absent for a range, and for what was skipped. */
  readonly value?: Result;
  /** The value in the format of its output. */
  readonly formatted?: string;
  readonly skipped?: 'not taken' | 'not reached';
  /** Its value is an error that began here. */
  readonly isOrigin?: boolean;
  /** What the platform's floats may give, if that is something else; and whether the difference begins here. */
  readonly platform?: Result | undefined;
  readonly isParting?: boolean;
  readonly place?: FileSpan;
  readonly children?: () => ExplanationStep[];
}

const FIRST_ITEMS = 10;

export const counted = (index: number): string => groupDigits(String(index + 1));

/** `weight_kg` beside "Weight (kg)" tells nothing new. */
export function saysTheSame(name: string, label: string): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return letters(name) === letters(label);
}

/** Any number of items in a few steps: the first ones, then ranges that unfold into smaller ranges. */
export function paged(
  count: number,
  items: (from: number, to: number) => ExplanationStep[],
  noun = 'items',
): ExplanationStep[] {
  const ranges = (from: number, to: number): ExplanationStep[] => {
    if (to - from <= PASSES_KEPT) return items(from, to);
    const size = 10 ** (String(to - from - 1).length - 1);
    const steps: ExplanationStep[] = [];
    for (let start = from; start < to;) {
      const [first, end] = [start, Math.min(to, (Math.floor(start / size) + 1) * size)];
      const name = `${noun} ${counted(first)} to ${counted(end - 1)}`;
      steps.push({ key: `${first}-${end}`, kind: 'range', name, children: () => ranges(first, end) });
      start = end;
    }
    return steps;
  };
  if (count <= FIRST_ITEMS + 2) return items(0, count);
  const name = `${groupDigits(String(count - FIRST_ITEMS))} more ${noun}`;
  return [...items(0, FIRST_ITEMS), { key: 'more', kind: 'range', name, children: () => ranges(FIRST_ITEMS, count) }];
}

/** What an array or a record holds, for one that was not built item by item in a formula. */
export function contentsOf(value: Result | undefined, noun = 'item'): ExplanationStep['children'] {
  const item = (index: number, name: string, held: Value): ExplanationStep => {
    return { key: `#${index}`, kind: 'item', name, value: held, children: contentsOf(held) };
  };
  if (value instanceof RecordValue && value.fields.size > 0) {
    return () => {
      const fields = [...value.fields];
      return paged(fields.length, (from, to) => fields.slice(from, to).map((field, at) => item(from + at, ...field)));
    };
  }
  if (!isArray(value) || value.length === 0) return undefined;
  const items = (from: number, to: number): ExplanationStep[] =>
    value.slice(from, to).map((held, at) => item(from + at, `${noun} ${counted(from + at)}`, held));
  return () => paged(value.length, items, `${noun}s`);
}
