/** Cuts pasted `NAME = formula` lines into formulas. Every line that is not blank ends up in one, or is a stray. */

export interface PastedFormula {
  /** As it was written, so it may be no name at all. */
  readonly name: string;
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  /** The comments that stood above it. */
  readonly comments: readonly string[];
  /** Its lines that could also have been meant to start a formula, with whether brackets or quotes enclose them. */
  readonly joined: readonly { readonly line: number; readonly isEnclosed: boolean }[];
}

export interface Pasted {
  readonly formulas: readonly PastedFormula[];
  readonly strays: readonly { readonly line: number; readonly text: string }[];
}

interface Line {
  readonly number: number;
  readonly text: string;
  /** Without its comment, and with each text in quotes as `"`. */
  readonly code: string;
  readonly inBrackets: boolean;
  readonly inQuotes: boolean;
}

interface Draft {
  readonly name: string;
  readonly indent: number;
  readonly comments: Line[];
  readonly lines: Line[];
  readonly joined: PastedFormula['joined'][number][];
  /** What its last line of code leaves it waiting for. */
  awaits: 'start' | 'operand' | 'result' | undefined;
  inDefinition?: boolean;
}

// A quote that is not closed on its line goes on to the next one only if that does not look like an opening quote.
const PIECES =
  /\/\/.*|"[^"\n]*"|'[^'\n]*'|["“„][^"“”„\n]*["“”]|['‘][^'‘’\n]*['’]|"[^"]*"(?![\p{L}\d])|`[^`]*`|\[formula\]|[()[\]]/gu;
const HEAD = /^\s*([^\s=＝"'`(+*/^&|?:,<>!-][^=＝"`<>]{0,200}?|)(:?)[=＝](?!=)/;
const DEFINITION = /^\s*[\p{L}_][\p{L}\p{M}\d_]*\s*:=/u;
const LIST_ITEM = /^[-*+]\s*[\p{L}_][\p{L}\d_]*\s*=/u;
const WANTS_OPERAND = /[-+*/^&|?:=<>!×÷]$/;
const GOES_ON = /^\s*([+*/^&|?:=<>!×÷%,;()[\]]|-(?!-))/;

const indentOf = (text: string): number => text.length - text.trimStart().length;

/** A bracket that is never closed encloses nothing, so it cannot swallow the formulas below. */
function linesOf(text: string): Line[] {
  const [depths, quoted, open] = [new Int32Array(text.length + 1), new Set<number>(), [] as number[]];
  const code = text.replace(PIECES, (piece, at: number) => {
    if (piece === '(' || piece === '[') open.push(at);
    else if (piece === ')' || piece === ']') {
      const opener = open.pop();
      if (opener !== undefined) [depths[opener], depths[at]] = [1, -1];
    } else if (piece.startsWith('//')) return '';
    else {
      for (const { index } of piece.matchAll(/\n/g)) quoted.add(at + index + 1);
      return piece.replace(/.+/g, '"');
    }
    return piece;
  });
  const codes = code.split('\n');
  let [offset, depth] = [0, 0];
  return text.split('\n').map((line, index) => {
    const place = { inBrackets: depth > 0, inQuotes: quoted.has(offset) };
    for (const end = offset + line.length + 1; offset < end; offset++) depth += depths[offset] ?? 0;
    return { number: index + 1, text: line, code: (codes[index] ?? '').trim(), ...place };
  });
}

function headOf({ text }: Line): { name: string; length: number; defines: boolean } | undefined {
  const [whole, name = '', colon] = HEAD.exec(text) ?? [];
  // In `IF(QA = 1` the sign compares.
  const isOpen = name.split(/[([]/).length !== name.split(/[)\]]/).length;
  if (!whole || !name || isOpen || /!$|\/\//.test(name)) return undefined;
  return { name: name.trim(), length: whole.length, defines: colon === ':' };
}

function add(draft: Draft, line: Line): void {
  draft.lines.push(line);
  if (line.code === '') return;
  const { awaits } = draft;
  const continues = line.inBrackets || line.inQuotes || GOES_ON.test(line.code) || awaits === 'operand';
  // A definition is followed by the result, however many lines it covers.
  if (!continues || awaits === 'start') draft.inDefinition = DEFINITION.test(line.code);
  if (WANTS_OPERAND.test(line.code)) draft.awaits = 'operand';
  else draft.awaits = draft.inDefinition ? 'result' : undefined;
}

function textOf(lines: readonly Line[]): string {
  const [first, ...rest] = lines;
  const own = rest.filter(({ text, inQuotes }) => !inQuotes && text.trim() !== '');
  const margin = own.reduce((least, { text }) => Math.min(least, indentOf(text)), Infinity);
  const isBlock = first?.text.trim() === '' || DEFINITION.test(first?.code ?? '');
  const below = rest.map(({ text, inQuotes }) => (inQuotes || !isBlock ? text : text.slice(margin)));
  return [first?.text, ...below].join('\n').trim();
}

export function cutIntoFormulas(pasted: string): Pasted {
  const drafts: Draft[] = [];
  const strays: Line[] = [];
  let draft: Draft | undefined;
  /** Blank lines and comments, which belong to whatever comes next. */
  let waiting: Line[] = [];
  for (const line of linesOf(pasted.replace(/^\ufeff/, '').replace(/\r\n?|[\u2028\u2029]/g, '\n'))) {
    if (line.code === '' && !line.inQuotes) {
      waiting.push(line);
      continue;
    }
    const head = headOf(line);
    const isEnclosed = line.inBrackets || line.inQuotes;
    const isIndented = draft !== undefined && indentOf(line.text) > draft.indent;
    const isAwaited = draft?.awaits === 'start' ? isIndented || !head || head.defines : draft?.awaits !== undefined;
    const follows = GOES_ON.test(line.code) || (isIndented && (!head || head.defines));
    if (draft && (isEnclosed || isAwaited || follows)) {
      const mayBeHead = head ? !head.defines : LIST_ITEM.test(line.code);
      if (mayBeHead && !isIndented) draft.joined.push({ line: line.number, isEnclosed });
      for (const each of [...waiting, line]) add(draft, each);
    } else if (head) {
      const comments = waiting.filter(({ text }) => text.trim() !== '');
      draft = { name: head.name, indent: indentOf(line.text), comments, lines: [], joined: [], awaits: 'start' };
      drafts.push(draft);
      add(draft, { ...line, text: line.text.slice(head.length), code: line.code.replace(/^[^=＝]*./, '').trim() });
    } else {
      strays.push(...waiting, line);
      draft = undefined;
    }
    waiting = [];
  }
  (draft?.lines ?? strays).push(...waiting);
  return {
    formulas: drafts.map(({ name, comments, lines, joined }) => ({
      name,
      line: lines[0]?.number ?? 1,
      text: textOf(lines),
      comments: comments.map(({ text }) => text.trim()),
      joined,
    })),
    strays: strays.flatMap(({ number, text }) => (text.trim() ? [{ line: number, text: text.trim() }] : [])),
  };
}
