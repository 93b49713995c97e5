/** The names that come with an input or a table, such as `QA_label`, `QA_OB` and `DSA_C`. Only this file spells them. */

export type Part =
  | { readonly kind: 'label' | 'text' | 'quantity' }
  /** Counted from 0: an option of a choice, a line of an order list, a column of a table. */
  | { readonly kind: 'option' | 'line' | 'column'; readonly position: number };

/** A name as the input or table that it comes with, and the part of that. A name that comes with none is its own owner. */
export interface Owned {
  readonly owner: string;
  readonly part?: Part;
}

const WORDS = { label: 'label', text: 'text', quantity: 'qty' } as const;
/** What stands before the letters of a position. */
const MARKS = { option: 'O', line: 'I', column: '' } as const;

export function nameOfPart(owner: string, part: Part | undefined): string {
  if (!part) return owner;
  return `${owner}_${'position' in part ? MARKS[part.kind] + columnLetters(part.position) : WORDS[part.kind]}`;
}

/** The part of one of these kinds that a name is spelled like. This is for names that nothing declares. */
export function partSpelledBy(name: string, ...kinds: Part['kind'][]): Required<Owned> | undefined {
  const at = name.lastIndexOf('_');
  const [owner, ending] = [name.slice(0, at), name.slice(at + 1)];
  for (const kind of at > 0 ? kinds : []) {
    if (kind === 'label' || kind === 'text' || kind === 'quantity') {
      if (ending === WORDS[kind]) return { owner, part: { kind } };
    } else if (ending.startsWith(MARKS[kind])) {
      const position = columnPosition(ending.slice(MARKS[kind].length));
      if (position !== undefined) return { owner, part: { kind, position } };
    }
  }
  return undefined;
}

/** The position of an option, a line or a column. */
export function positionOf(part: Part | undefined): number | undefined {
  return part && 'position' in part ? part.position : undefined;
}

/** `A` is 0 and `AA` is 26. */
export function columnPosition(letters: string): number | undefined {
  if (!/^[A-Z]{1,3}$/.test(letters)) return undefined;
  return [...letters].reduce((position, letter) => position * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function columnLetters(position: number): string {
  return (
    (position >= 26 ? columnLetters(Math.floor(position / 26) - 1) : '') + String.fromCharCode(65 + (position % 26))
  );
}
