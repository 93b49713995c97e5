/** Reads what the converter leaves out, counts the cells before it starts, and respells what it would misread. */

import { parseA1Range } from '@borgar/fx/xlsx';
import { parseXML, type Element } from '@borgar/simple-xml';
import { ZipArchive } from '@borgar/zip';
import { refuse } from '../refusal.js';
import { DAMAGED, MOST_CELLS, MOST_FORMULAS } from './archive.js';
import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Validation } from './book.js';
import { refuseMissingShared, respelledSheet, respelledStyles, respelledWorkbook, tags } from './spelling.js';

export interface Extras {
  /** The file, for the converter. */
  readonly buffer: ArrayBuffer;
  readonly sheets: { validations: Validation[]; isFiltered: boolean }[];
  readonly savedAt: string | undefined;
  readonly hasMacros: boolean;
  readonly roundsAsShown: boolean;
}

/** A column of a filter that is empty only hides its button. */
const FILTER = /<(?:\w{1,20}:)?filterColumn\s[^<>]*[^/]>|filterMode=["'](?:1|true)/;

export function boundsOf(range: string): Omit<Area, 'sheet'> | undefined {
  const found = parseA1Range(range);
  if (!found) return undefined;
  const { top, left, bottom, right } = found;
  return { top: top ?? 0, left: left ?? 0, bottom: bottom ?? SHEET_ROWS - 1, right: right ?? SHEET_COLUMNS - 1 };
}

function validationOf(element: Element): Validation {
  const text = (tag: string): string | undefined => element.getElementsByTagName(tag)[0]?.textContent;
  const ranges = (element.getAttribute('sqref') ?? text('sqref') ?? '').trim().split(/\s+/);
  return {
    areas: ranges.flatMap((range) => boundsOf(range) ?? []),
    type: element.getAttribute('type') ?? 'none',
    operator: element.getAttribute('operator') ?? 'between',
    formulas: [text('formula1'), text('formula2')].filter((formula) => formula !== undefined),
  };
}

/** They stand after the cells, which are cut out so as not to be parsed twice. */
function validationsIn(xml: string): Validation[] {
  if (!xml.includes('dataValidation')) return [];
  const [start, end] = [
    xml.indexOf('>', xml.indexOf('sheetData')) + 1,
    xml.lastIndexOf('</', xml.lastIndexOf('sheetData')),
  ];
  const rest = end > start ? xml.slice(0, start) + xml.slice(end) : xml;
  return parseXML(rest).getElementsByTagName('dataValidation').map(validationOf);
}

function count(xml: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(xml)) found++;
  return found;
}

/** The converter visits every cell of a merged block or an array formula, filled or not. */
function cellsInBlocks(xml: string): number {
  let cells = 0;
  for (const [tag] of xml.matchAll(/<(?:\w{1,20}:)?(?:f|mergeCell|hyperlink)\s[^<>]*/g)) {
    const bounds = /["']shared["']/.test(tag) ? undefined : boundsOf(/\sref\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? '');
    if (bounds) cells += (bounds.bottom - bounds.top + 1) * (bounds.right - bounds.left + 1);
  }
  return cells;
}

export async function readExtras(buffer: ArrayBuffer): Promise<Extras> {
  const zip = new ZipArchive(buffer);
  // A changed digit in a price would otherwise go unseen.
  zip.checkCrc = true;
  const elements = async (path: string, tag: string): Promise<Element[]> => {
    const xml = await zip.readText(path);
    return xml ? parseXML(xml).getElementsByTagName(tag) : [];
  };
  const links = (path: string): Promise<Element[]> => elements(path.replace(/[^/]*$/, '_rels/$&.rels'), 'Relationship');
  const targetOf = (link: Element | undefined, from: string): string => {
    const target = link?.getAttribute('Target') ?? '';
    const path = target.startsWith('/') ? target.slice(1) : from.replace(/[^/]*$/, '') + target;
    return path.replace(/(?<=^|\/)(?:\.|[^/]+\/\.\.)\//g, '');
  };
  const linkedParts = async (from: string, type: string): Promise<string[]> =>
    (await links(from)).filter((link) => link.getAttribute('Type')?.endsWith(type)).map((link) => targetOf(link, from));
  let isRespelled = false;
  const respell = async (path: string, change: (xml: string) => string): Promise<string> => {
    const before = (await zip.readText(path)) ?? '';
    const after = change(before);
    if (after !== before) await zip.write(path, after, 'store');
    isRespelled ||= after !== before;
    return after;
  };

  const [main = ''] = await linkedParts('', '/officeDocument');
  if (main.endsWith('.bin')) refuse('This is a binary .xlsb workbook. Open it in Excel, and save it as .xlsx.');
  await respell(main, respelledWorkbook);
  const [listed, linked] = [await elements(main, 'sheet'), await links(main)];
  if (listed.length === 0) refuse('This is not an Excel workbook. Open it in Excel, and save it as .xlsx.');

  for (const path of await linkedParts(main, '/styles')) await respell(path, respelledStyles);
  const [textsPath = ''] = await linkedParts(main, '/sharedStrings');
  const texts = count((await zip.readText(textsPath)) ?? '', tags('si'));
  const isFrom1904 = (await elements(main, 'workbookPr')).some((each) => each.getAttribute('date1904') === '1');

  const sheets: Extras['sheets'] = [];
  let [cells, formulas, inBlocks] = [0, 0, 0];
  for (const sheet of listed) {
    const link = linked.find((each) => each.getAttribute('Id') === sheet.getAttribute('r:id'));
    const path = targetOf(link ?? refuse(DAMAGED), main);
    const xml = await respell(path, (text) => respelledSheet(text, isFrom1904));
    cells += count(xml, /<(?:\w{1,20}:)?c[\s>]/g);
    formulas += count(xml, /<(?:\w{1,20}:)?f[\s>]/g);
    inBlocks += cellsInBlocks(xml);
    const advice = 'Save a copy with only the sheets that you need.';
    if (cells > MOST_CELLS || inBlocks > 10 * MOST_CELLS)
      refuse(`This workbook is past the limit of 500,000 cells. ${advice}`);
    if (formulas > MOST_FORMULAS) refuse(`This workbook is past the limit of 100,000 formulas. ${advice}`);
    refuseMissingShared(xml, texts);
    const tables = await Promise.all((await linkedParts(path, '/table')).map((table) => zip.readText(table)));
    const isFiltered = [xml, ...tables].some((part) => FILTER.test(part ?? ''));
    sheets.push({ validations: validationsIn(xml), isFiltered });
  }
  const [modified] = await elements('docProps/core.xml', 'modified');
  const [calculation] = await elements(main, 'calcPr');
  return {
    buffer: isRespelled ? zip.toArrayBuffer() : buffer,
    sheets,
    savedAt: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.exec(modified?.textContent ?? '')?.[0],
    hasMacros: zip.files.some((file) => file.endsWith('vbaProject.bin')),
    roundsAsShown: /^(0|false)$/.test(calculation?.getAttribute('fullPrecision') ?? ''),
  };
}
