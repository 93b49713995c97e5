import type { Position, Range } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import type { Kind } from '../../values/value.js';
import type { FolderFile, FormulaFile } from '../folder.js';
import { formulaAt } from '../formula-at.js';
import { present, type Block } from '../reading/blocks.js';
import { contextAt, type CursorContext } from '../reading/cursor.js';
import { Group, wantedKinds, type Candidate, type CompletionLabel } from './candidate.js';
import { functionCandidate, keywords, names } from './names.js';
import { texts } from './texts.js';

export interface Completion extends CompletionLabel {
  /** What it replaces. */
  readonly range: Range;
  readonly text: string;
  /** The same with places to fill in, such as `${1:x}`. */
  readonly snippet?: string;
  readonly sortText: string;
  /** The words by which it is found, if not its label. */
  readonly filterText?: string;
  readonly docs: readonly Block[];
}

export interface Completions {
  /** Ask again as the word grows. */
  readonly isIncomplete: boolean;
  readonly items: readonly Completion[];
}

/** A candidate, with the stretch of the file that it replaces. */
interface Offer extends Candidate {
  readonly span: Span;
}

/** In a longer file, the list is asked for again as the word grows. */
const MOST_NAMES = 1_000;
const LOOK_BACK = 200;
const WORD = /[\p{L}\p{M}\p{Nd}_]*$/u;
const SMALL_LETTER = /\p{Ll}/u;
const ENDS_LINE = /^[ \t]*(\r|\n|$)/;
const DOTTED = /[\p{L}\p{M}\p{Nd}_]*\.\p{L}*$/u;

/** `trigger` is the character whose typing brought up the list, if one did. */
export function completionsAt(at: FolderFile, position: Position, trigger = ''): Completions {
  const formulaFile = formulaAt(at, position);
  if (!formulaFile) return { isIncomplete: false, items: [] };
  const { formula, offset, rangeOf, spelled } = formulaFile;
  const { lines, text } = formula;
  const cursor = contextAt(formula, offset);
  const line = text.slice(Math.max(lines.span(lines.position(offset).line).start, offset - LOOK_BACK), offset);
  const start = offset - (WORD.exec(line)?.[0].length ?? 0);
  const wanted = wantedKinds(cursor, cursor.at - (offset - start), formula.dialect.operators);

  // The quote before the very start is the one that opens a condition's string.
  const closesText = /["']/.test(trigger) && offset > 0;

  let offers: Offer[];
  if (cursor.text) offers = insideText(formulaFile, cursor);
  else if (cursor.inWords || /^\d/.test(text.slice(start, offset)) || closesText) offers = [];
  else if (DOTTED.test(line)) offers = afterDot(formulaFile, line, offset);
  else offers = words(formulaFile, cursor, line, { start, end: offset }, wanted);
  const isLong = formula.analysis.results.size > MOST_NAMES || offers.length > MOST_NAMES;
  const typed = text.slice(start, offset);
  // Enter comes straight after a name only at the end of a line, and a line's first word mostly starts a definition.
  const isLastWord = line.trim() !== typed && ENDS_LINE.test(text.slice(offset, offset + LOOK_BACK));
  const mayBeNew = isLastWord && SMALL_LETTER.test(typed) && !cursor.text && !DOTTED.test(line) && offers.length > 0;
  if (mayBeNew) {
    // The list is now asked for at every letter, so it is kept short.
    offers = offers.filter(({ label, alias = '' }) => hasLettersOf(typed, `${label} ${alias}`));
    const span = { start, end: offset };
    if (isNewName(typed, offers))
      offers.push({ label: typed, kind: 'input', detail: 'a new name', group: Group.exact, span });
  }

  const items = offers.map((offer, index): Completion => {
    const { label, kind, detail, labelDetails, snippet, alias, gives, group, docs, span } = offer;
    const fit = !wanted || group === Group.exact || (gives && wanted.includes(gives)) ? 0 : gives ? 2 : 1;
    const order = group >= Group.builtin ? label : String(index).padStart(5, '0');
    return {
      ...{ label, kind, detail, labelDetails, snippet },
      range: rangeOf(span),
      text: spelled(offer.text ?? label),
      sortText: `${fit}${group}${order}`,
      filterText: alias === undefined || span.start < start ? alias : `${label} ${alias}`,
      docs: present(docs?.() ?? []),
    };
  });
  return { isIncomplete: isLong || mayBeNew, items: start < offset ? shorterFirst(items) : items };
}

/** In their order, which is the least that an editor's own filter asks. */
function hasLettersOf(typed: string, name: string): boolean {
  const lower = name.toLowerCase();
  let at = 0;
  return [...typed.toLowerCase()].every((letter) => (at = lower.indexOf(letter, at) + 1) > 0);
}

/**
 * A word in small letters is offered as it stands, so that Enter does not turn `rate` into `RATE` or `tax` into something
 * with those letters in it. The start of a longer name, or of one of a label's words, is still completed.
 */
function isNewName(typed: string, offers: readonly Offer[]): boolean {
  const word = typed.toLowerCase();
  const begun = offers.filter(
    ({ label, alias = '' }) => label.toLowerCase().startsWith(word) || ` ${alias.toLowerCase()}`.includes(` ${word}`),
  );
  if (begun.some(({ kind }) => kind !== 'function')) return false;
  return begun.length === 0 || begun.some(({ label }) => label.toLowerCase() === word);
}

/**
 * Puts a name before the longer ones that start with it, so that it is on top once it is typed out, and Enter does not
 * turn `QA` into `QA_label`. An editor does so by itself, but not for a name that is also found by other words.
 */
function shorterFirst(items: readonly Completion[]): Completion[] {
  const places = new Map(items.flatMap(({ label, sortText, filterText }) => (filterText ? [[label, sortText]] : [])));
  for (const { label, sortText } of items) {
    for (let length = 1; length < Math.min(label.length, LOOK_BACK); length++) {
      const stem = label.slice(0, length);
      if (sortText < (places.get(stem) ?? '')) places.set(stem, sortText);
    }
  }
  // Among those that now share a place, an editor goes by the label.
  return items.map((item) => ({ ...item, sortText: (item.filterText && places.get(item.label)) || item.sortText }));
}

function insideText(formulaFile: FormulaFile, cursor: CursorContext): Offer[] {
  const { text: token, statement, at } = cursor;
  if (token?.kind !== 'STRING' || !statement || token.text.includes('\n')) return [];
  const quote = token.text.charAt(0);
  const closed = token.flaw !== 'unclosed';
  const span = { start: statement.offset + token.start + 1, end: statement.offset + (closed ? token.end - 1 : at) };
  const fitting = texts(formulaFile, cursor, token.start, token.end).filter(({ label }) => !label.includes(quote));
  return fitting.map((candidate) => ({ ...candidate, span, text: candidate.label + (closed ? '' : quote) }));
}

/** The rest of a function's dotted name, or else an operator such as `.RAW`. */
function afterDot({ formula }: FormulaFile, line: string, offset: number): Offer[] {
  const typed = DOTTED.exec(line)?.[0] ?? '';
  const stem = typed.slice(0, typed.indexOf('.') + 1);
  if (/^\d/.test(stem)) return [];
  const { catalogue, id, operators } = formula.dialect;
  const span = { start: offset - typed.length, end: offset };
  const dotted = catalogue.all.filter(({ name }) => name.startsWith(stem.toUpperCase()));
  if (dotted.length > 0)
    return dotted.map((builtin) => ({ ...functionCandidate(builtin, id, formula.text[offset] === '('), span }));
  const properties = Object.values(operators.unary).flatMap((affix) =>
    affix?.postfix?.startsWith('.') ? affix.postfix : [],
  );
  return properties.map((sign) => ({
    label: sign.slice(1),
    kind: 'operator',
    group: Group.exact,
    span: { start: span.start + stem.length, end: offset },
  }));
}

function words(
  formulaFile: FormulaFile,
  cursor: CursorContext,
  line: string,
  span: Span,
  wanted: readonly Kind[] | undefined,
): Offer[] {
  const { formula } = formulaFile;
  const typed = formula.text.slice(span.start, span.end).toLowerCase();
  const many = formula.analysis.results.size + formulaFile.folder.calculator.formulaFiles.size > MOST_NAMES;
  const matches = (name: string, alias = ''): boolean => !many || `${name} ${alias}`.toLowerCase().includes(typed);

  const found = new Map<string, Offer>();
  for (const candidate of names(formulaFile, cursor, matches)) {
    if (!found.has(candidate.label))
      found.set(candidate.label, { ...candidate, span: spanOfAlias(candidate.alias, line, span) });
    if (found.size > MOST_NAMES) break;
  }
  const at = cursor.at - typed.length;
  const quoted = texts(formulaFile, cursor, at, cursor.at).map((candidate): Offer => {
    const quote = candidate.label.includes('"') ? "'" : '"';
    return { ...candidate, label: quote + candidate.label + quote, alias: candidate.label, span };
  });
  const bare =
    /^[\p{L}\p{Nd}_]*\(/u.test(formula.text.slice(span.end, span.end + LOOK_BACK)) ||
    (wanted?.includes('function') ?? false);
  const functions = formula.dialect.catalogue.all.map((builtin) =>
    functionCandidate(builtin, formula.dialect.id, bare),
  );
  return [
    ...quoted,
    ...found.values(),
    ...[...functions, ...keywords(formulaFile)].map((candidate) => ({ ...candidate, span })),
  ];
}

/** A label may have several words, as in "unit price": then all that was typed of it is replaced. */
function spanOfAlias(alias: string | undefined, line: string, word: Span): Span {
  const label = alias?.toLowerCase() ?? '';
  for (let length = Math.min(label.length, line.length); length > word.end - word.start; length--) {
    const from = line.length - length;
    const startsWord = !/[\p{L}\p{Nd}_]/u.test(line.charAt(from - 1));
    if (startsWord && label.startsWith(line.slice(from).toLowerCase()))
      return { start: word.end - length, end: word.end };
  }
  return word;
}
