import { display, displayShort, printable } from '../values/display.js';
import { isError } from '../values/value.js';
import { saysTheSame, type ExplanationStep } from './step.js';

/** A step as one of the visible lines of a tree. */
export interface OutlineItem {
  readonly step: ExplanationStep;
  /** Stands for the keys that lead to it. */
  readonly id: string;
  readonly depth: number;
  /** Its place among its siblings, from 1, and their number. */
  readonly position: number;
  readonly siblings: number;
  /** It is a definition that is unfolded further up. */
  readonly repeated: boolean;
  readonly open: boolean;
}

export interface PrintedLine {
  readonly text: string;
  readonly depth: number;
  /** None for the line that says that the rest is left out. */
  readonly step?: ExplanationStep;
}

const MOST_PRINTED = 2_000;
/** Deeper steps are printed at this depth, so that a long chain of results does not run off the screen. */
const MOST_INDENTS = 30;

/** A 64-bit FNV hash, as whole paths would take the square of a tree's depth. */
function idOf(path: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let at = 0; at < path.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(path.charCodeAt(at))) * 0x100000001b3n);
  return hash.toString(36);
}

/** The visible rows, top to bottom. Only what is open is ever worked out. */
export function* outline(
  root: ExplanationStep,
  isOpen: (row: Omit<OutlineItem, 'open'>) => boolean,
): Generator<OutlineItem> {
  const unfolded = new Set<string>();
  const pending = [{ step: root, id: idOf(root.key), depth: 0, position: 1, siblings: 1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, id, depth } = next;
    const definition = step.kind === 'definition' ? JSON.stringify([step.place, step.name]) : undefined;
    const row = { ...next, repeated: definition !== undefined && unfolded.has(definition) };
    const open = step.children !== undefined && isOpen(row);
    if (open && definition) unfolded.add(definition);
    yield { ...row, open };
    const children = (open && step.children?.()) || [];
    for (let position = children.length; position > 0; position--) {
      const child = children[position - 1] as ExplanationStep;
      pending.push({
        step: child,
        id: idOf(`${id}/${child.key}`),
        depth: depth + 1,
        position,
        siblings: children.length,
      });
    }
  }
}

/** What stands at the end of a step's line. */
export function outcomeOf({ value, formatted, skipped }: Partial<ExplanationStep>): string {
  if (value === undefined) return skipped ?? '';
  return isError(value) && value.missingInput !== undefined ? 'no value yet' : (formatted ?? displayShort(value));
}

/** The whole tree as lines of text, with each definition unfolded once, only the first items of a long list, and no table. */
export function explanationLines(root: ExplanationStep): PrintedLine[] {
  const lines: PrintedLine[] = [];
  const rails: string[] = [];
  for (const row of outline(
    root,
    ({ step, repeated }) => !repeated && step.kind !== 'range' && step.kind !== 'input',
  )) {
    if (lines.length >= MOST_PRINTED) return [...lines, { text: '… The rest is left out.', depth: 0 }];
    const { step, depth } = row;
    const isLast = row.position === row.siblings;
    rails[depth] = depth === 0 ? '' : isLast ? '   ' : '│  ';
    const indent = rails.slice(0, Math.min(depth, MOST_INDENTS)).join('') + (depth === 0 ? '' : isLast ? '└─ ' : '├─ ');
    lines.push({ text: indent + wordsOf(row), depth, step });
  }
  return lines;
}

function wordsOf({ step, repeated }: OutlineItem): string {
  const { name, label, role, source, value, skipped } = step;
  const named = name && printable(label && !saysTheSame(name, label) ? `${name} (${label})` : name);
  const subject = [named, repeated ? undefined : source].filter(Boolean).join(step.kind === 'item' ? ': ' : ' := ');
  const start = role ? `${role}: ${subject}` : subject;
  if (value === undefined) return skipped ? `${start} (${skipped})` : `… ${start}`;
  const outcome = isError(value) || typeof value === 'object' ? displayShort(value) : display(value, 200);
  const end = repeated ? ' (see above)' : isError(value) && step.isOrigin ? ` ← ${printable(value.message)}` : '';
  return `${start}${outcome === source ? '' : ` → ${outcome}`}${end}`;
}
