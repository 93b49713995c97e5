import type { LegacyText } from '../files/decode.js';
import { decodedAs, garbleIn } from '../files/garble.js';
import type { Span } from '../syntax/tree.js';
import { columnLetters } from '../types/parts.js';
import { printable, quoted } from '../values/display.js';
import type { Value } from '../values/value.js';
import { bandQuestions } from './band-question.js';
import { gather, MOST_DIAGNOSTICS, type Body, type Source } from './body.js';
import { readEach, surveyColumn, type Column, type ColumnKind, type Doubt } from './column.js';
import { filled, layoutOf, whyNotCsv, type CsvLayout } from './csv/layout.js';
import { notationsFor } from './csv/notation.js';
import { readNumeral } from './csv/numeral.js';
import { cellSpans, type CsvRow } from './csv/split.js';
import { textOf, writtenCell } from './csv/text.js';
import { headerQuestion, isOrdinaryRow, isTitleOfData } from './header.js';
import { leftOut, question, type LeftOut, type TableDiagnostic, type TableOptions } from './question.js';
import { sumsIn } from './sums.js';

export interface Table {
  /** The file's text, in its encoding. */
  readonly text: string;
  /** The header's row number; none in a table without one, whose `headers` are empty texts. */
  readonly headerRow: number | undefined;
  readonly headers: readonly string[];
  /** Where each header stands in the file. */
  readonly headerSpans: readonly Span[];
  readonly kinds: readonly ColumnKind[];
  /** Each as long as the headers. An empty cell is blank. */
  readonly rows: readonly (readonly Value[])[];
  /** Where a cell of `rows` stands in the file, and the number that a spreadsheet gives its row. */
  placeOf(row: number, column: number): Span & { readonly rowNumber: number };
  readonly leftOut: readonly LeftOut[];
  /** With offsets in the file. A table with an error among them is not calculated with. */
  readonly diagnostics: readonly TableDiagnostic[];
}

/** As many as a spreadsheet has. */
const MOST_COLUMNS = 16_384;
const START = { start: 0, end: 0, rowNumber: 1 };
/** What a program leaves of a word when it saves in an encoding that lacks its letters. */
const LOST_KEYS = /^"?\?\?[?\d ]*"?[,;\t].*\r?\n"?\?{2,}/m;

/** The first thing that keeps a table from being calculated with. */
export function firstErrorOf({ diagnostics }: Table): TableDiagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

/**
 * A CSV file as people save it. What could be read in two ways is a question, never a guess. `isKey` tells whether the
 * calculator looks for a text, which makes a row that has it data, whatever it looks like.
 */
export function readTable(
  content: string | LegacyText,
  options: TableOptions = {},
  isKey: (text: string) => boolean = () => false,
): Table {
  const text = decodedAs(content, options.encoding);
  const refuse = (message: string): Table => unreadable(text, question(START, message));
  const notCsv = whyNotCsv(typeof content === 'string' ? content : content.legacy);
  if (notCsv) return refuse(`This ${notCsv}`);
  const garble = garbleIn(content, text, options.encoding);
  if (garble) {
    const answers = garble.choices.map(({ label, title, sample }) => ({
      title: `Read as ${title}: ${sample}`,
      keys: { encoding: label },
    }));
    return unreadable(text, question(garble, garble.cause, answers));
  }
  const lost = options.text?.includes('A') ? -1 : text.search(LOST_KEYS);
  if (lost >= 0) {
    const message = 'Question marks stand where letters were lost in saving. Save the original again, as "CSV UTF-8".';
    return unreadable(
      text,
      question({ start: lost, end: lost + 2 }, message, [{ title: 'Keep the question marks', keys: { text: ['A'] } }]),
    );
  }

  const layout = layoutOf(text, options.header || undefined);
  const { separator, header } = layout;
  if (!header && options.header)
    return refuse(`Row ${options.header} is empty, but calculator.json gives it as the header.`);
  if (!header) return refuse('This table is empty. It needs a header row, with its rows below.');
  if (header.cells.length > MOST_COLUMNS) return refuse('This table is past the limit of 16,384 columns.');

  const hasHeader = options.header !== false;
  const dataAt = layout.above.findIndex((row, index, all) => !isTitleOfData(row, all[index + 1] ?? header, header));
  const titles = hasHeader || dataAt < 0 ? layout.above : layout.above.slice(0, dataAt);
  const from = hasHeader ? header.number + 1 : (layout.above[titles.length] ?? header).number;
  const source = { text, separator, header, from, isKey };
  const body = gather(source);
  if (!body) return refuse('This table is past the limit of 5,000,000 cells.');

  const table = tableOf(source, body, options, layout);
  // Whatever else seems wrong may follow from the header.
  const doubt =
    options.header === undefined && header.openQuote === undefined ? headerQuestion(layout, isKey) : undefined;
  const diagnostics = doubt ? [doubt] : table.diagnostics.toSorted((a, b) => a.start - b.start);
  if (diagnostics.length === 0 && table.rows.length === 0)
    diagnostics.push({
      ...question(header, `Row ${header.number} is the header, and there are no rows below it.`),
      severity: 'warning',
    });
  const omitted = [...titles.map((row) => leftOut(row, 'title')), ...table.leftOut].sort((a, b) => a.number - b.number);
  // An error must not be crowded out, as it is what keeps the table from being used.
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const listed = diagnostics.length > MOST_DIAGNOSTICS && errors.length > 0 ? errors : diagnostics;
  return { ...table, leftOut: omitted, diagnostics: listed.slice(0, MOST_DIAGNOSTICS) };
}

/** A header that was stated may be the lower of two rows, and then takes the names above it too. */
function namesOf(header: CsvRow, { above }: CsvLayout, isStated: boolean): string[] {
  const upper = above.at(-1);
  const joins = isStated && upper?.number === header.number - 1 && filled(upper).length > 1;
  return header.cells.map((cell, index) =>
    [...new Set([joins ? (upper.cells[index] ?? '') : '', cell].map(textOf))].join(' ').trim(),
  );
}

function tableOf(source: Source, body: Body, options: TableOptions, layout: CsvLayout): Table {
  const { text, separator, header } = source;
  const hasHeader = options.header !== false;
  const blanks = new Set(options.blank?.map((word) => textOf(word).toLowerCase()));
  if (blanks.size > 0) {
    for (const cells of body.columns)
      cells.forEach((cell, row) => blanks.has(textOf(cell).toLowerCase()) && (cells[row] = ''));
  }
  const allNumerals = body.columns.map((cells) => readEach(cells, readNumeral));
  const sums = sumsIn(source, body, allNumerals, hasHeader || isOrdinaryRow(header, layout.below) ? 0 : 1, options);
  const kept = <T>(list: readonly T[]): readonly T[] =>
    sums.rows.size > 0 ? list.filter((_, row) => !sums.rows.has(row)) : list;
  const [starts, numbers] = [kept(body.starts), kept(body.numbers)];
  const names = hasHeader ? namesOf(header, layout, options.header !== undefined) : [];
  const columns = body.columns.map((cells, index): Column => ({
    index,
    letters: columnLetters(index),
    header: names[index] ?? '',
    cells: kept(cells),
    numerals: kept(allNumerals[index] ?? []),
    numbers,
    firstIsApart: !hasHeader,
    isStatedText: options.text?.includes(columnLetters(index)) ?? false,
  }));
  const placeOf: Table['placeOf'] = (row, column) => {
    const [start, number] = [starts[row] as number, numbers[row] as number];
    return { ...(cellSpans(text, { start, number }, separator)[column] ?? { start, end: start }), rowNumber: number };
  };

  const bands = bandQuestions(source, columns, placeOf);
  const diagnostics = [...body.errors, ...bands.map(({ diagnostic }) => diagnostic)];
  const topics = new Set<string>();
  const report = (column: Column, row: number, { cause, answers, rewrite, topic }: Doubt): null => {
    const subject = topic === undefined ? undefined : `${column.letters} ${topic}`;
    if (diagnostics.length >= MOST_DIAGNOSTICS || (subject && topics.has(subject))) return null;
    if (bands.some((each) => each.column === column)) return null;
    if (subject) topics.add(subject);
    const { start, end, rowNumber } = placeOf(row, column.index);
    const name = column.header ? quoted(column.header) : column.letters;
    const fixes =
      rewrite === undefined
        ? []
        : [{ title: `Write ${printable(rewrite)}`, edits: [{ start, end, text: writtenCell(rewrite, separator) }] }];
    const message = `Row ${rowNumber}, column ${name}: ${quoted(column.cells[row] as string)} ${cause}`;
    diagnostics.push(question({ start, end }, message, answers?.(), fixes));
    return null;
  };
  const notations = notationsFor(separator, options);
  const readers = columns.map((column) => ({ column, ...surveyColumn(column, notations) }));
  const rows = starts.map((_, row) =>
    readers.map(({ column, read }) =>
      column.cells[row] === '' ? null : read(row, (doubt) => report(column, row, doubt)),
    ),
  );
  return {
    text,
    headerRow: hasHeader ? header.number : undefined,
    headers: columns.map((column) => column.header),
    headerSpans: cellSpans(text, header, separator).slice(0, columns.length),
    kinds: readers.map(({ kind }) => kind),
    rows,
    placeOf,
    leftOut: [...body.leftOut, ...sums.leftOut],
    diagnostics: [...diagnostics, ...sums.diagnostics],
  };
}

function unreadable(text: string, diagnostic: TableDiagnostic): Table {
  const nothing = { headers: [], headerSpans: [], kinds: [], rows: [], leftOut: [] };
  return { ...nothing, text, headerRow: undefined, placeOf: () => START, diagnostics: [diagnostic] };
}
