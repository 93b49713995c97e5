import { encodingNamed, ENCODINGS } from '../files/encodings.js';
import { isObject, type Data, type JsonPath } from '../files/json.js';
import type { TableOptions } from '../tables/question.js';
import { quoted } from '../values/display.js';
import { Num } from '../values/number.js';
import { itemsOf, type Report } from './conform.js';
import type { TableData } from './schema.js';

export interface TableDeclaration {
  /** Relative to the folder and with `/`. None if the declaration is wrong, as the file might then be misread. */
  readonly file: string | undefined;
  readonly options: TableOptions;
}

/** `given` are the tables as they were written, before what does not fit the schema was dropped. */
export function readTables(
  tables: Readonly<Record<string, TableData>>,
  given: Data | undefined,
  report: Report,
): Map<string, TableDeclaration> {
  const declarations = new Map<string, TableDeclaration>();
  const encodings = new Map<string | undefined, string>();
  for (const [name, data] of Object.entries(tables)) {
    const declaration = readTable(data, ['tables', name], report);
    const { file, options } = declaration;
    const written = isObject(given) ? given[name] : undefined;
    const isWhole = typeof data === 'string' || (isObject(written) && Object.keys(written).every((key) => key in data));
    const isOther = options.encoding !== undefined && options.encoding !== (encodings.get(file) ?? options.encoding);
    if (isOther && file) report(['tables', name, 'encoding'], `Another table gives ${quoted(file)} another encoding.`);
    else if (options.encoding) encodings.set(file, options.encoding);
    declarations.set(name, isWhole && !isOther ? declaration : { file: undefined, options });
  }
  // A file has one text, however many tables are read from it.
  for (const [name, { file, options }] of declarations)
    declarations.set(name, { file, options: { ...options, encoding: encodings.get(file) } });
  return declarations;
}

function readTable(data: TableData, path: JsonPath, report: Report): TableDeclaration {
  if (typeof data === 'string') return { file: fileInside(data, path, report), options: {} };
  const { decimal, dates, totals, header } = data;
  let file = fileInside(data.file, [...path, 'file'], report);
  const refuse = (at: JsonPath, message: string): void => (file = void report([...path, ...at], message));

  const encoding = data.encoding === undefined ? undefined : encodingNamed(data.encoding);
  if (data.encoding !== undefined && !encoding) {
    const usual = ENCODINGS.filter(({ isRare }) => !isRare).slice(0, 7);
    const listed = usual.map(({ label }) => label).join(', ');
    refuse(['encoding'], `There is no encoding ${quoted(data.encoding)}. Usual ones are ${listed} and utf-8.`);
  }
  if (header instanceof Num && (!header.isInteger() || header.sign() <= 0))
    refuse(['header'], `"header" must be the header's row number, counted from 1, or false.`);
  const text = itemsOf(data.text).map(([letters, index]) => {
    if (!/^[A-Z]{1,3}$/i.test(letters)) refuse(['text', index], 'Give a column by its letter, such as "B".');
    return letters.toUpperCase();
  });
  const blank = itemsOf(data.blank).map(([word]) => word);
  if (blank.length < (data.blank?.length ?? 0) || text.length < (data.text?.length ?? 0)) file = undefined;
  const row = header instanceof Num ? header.toNumber() : header === false ? header : undefined;
  return { file, options: { encoding, decimal, dates, header: row, blank, text, totals } };
}

function fileInside(written: string, path: JsonPath, report: Report): string | undefined {
  // Half of a character has no spelling in a URI, and a control character is mostly a backslash that was not doubled.
  if (/[\p{Cc}\p{Cs}]/u.test(written))
    return void report(path, `${quoted(written)} cannot be the name of a file. Write / between folders.`);
  const steps: string[] = [];
  let outside = /^([\\/]|[a-z]+:)/i.test(written);
  for (const step of written.split(/[\\/]/)) {
    if (step === '..') outside ||= steps.pop() === undefined;
    else if (step !== '.' && step !== '') steps.push(step);
  }
  if (outside) report(path, `${quoted(written)} is outside the calculator's folder. Put the table's file inside it.`);
  else if (steps.length === 0) report(path, 'The name of a CSV file is missing here.');
  return outside || steps.length === 0 ? undefined : steps.join('/');
}
