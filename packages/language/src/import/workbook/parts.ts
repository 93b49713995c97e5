/** Reads what the converter leaves out, and counts the cells before it starts. */

import { parseA1Range } from '@borgar/fx/xlsx';
import { parseXML, type Element } from '@borgar/simple-xml';
import { ZipArchive } from '@borgar/zip';
import { refuse } from '../refusal.js';
import { MOST_CELLS, MOST_FORMULAS } from './archive.js';
import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Validation } from './book.js';

export interface Extras {
  /** By the sheet's name. */
  readonly sheets: Map<string, { validations: Validation[]; isFiltered: boolean }>;
  readonly savedAt: string | undefined;
  readonly hasMacros: boolean;
  readonly roundsAsShown: boolean;
}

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
  const elements = async (path: string, tag: string): Promise<Element[]> => {
    const xml = await zip.readText(path);
    return xml ? parseXML(xml).getElementsByTagName(tag) : [];
  };
  const links = (path: string): Promise<Element[]> => elements(path.replace(/[^/]*$/, '_rels/$&.rels'), 'Relationship');
  const targetOf = (link: Element | undefined, from: string): string => {
    const target = link?.getAttribute('Target') ?? '';
    return target.startsWith('/') ? target.slice(1) : from.replace(/[^/]*$/, '') + target;
  };

  const main = targetOf(
    (await links('')).find((link) => link.getAttribute('Type')?.endsWith('/officeDocument')),
    '',
  );
  if (main.endsWith('.bin')) refuse('This is a binary .xlsb workbook. Open it in Excel, and save it as .xlsx.');
  const [listed, linked] = [await elements(main, 'sheet'), await links(main)];
  if (listed.length === 0) refuse('This is not an Excel workbook. Open it in Excel, and save it as .xlsx.');

  const sheets: Extras['sheets'] = new Map();
  let [cells, formulas, inBlocks] = [0, 0, 0];
  for (const sheet of listed) {
    const link = linked.find((each) => each.getAttribute('Id') === sheet.getAttribute('r:id'));
    const xml = (await zip.readText(targetOf(link, main))) ?? '';
    cells += count(xml, /<(?:\w{1,20}:)?c[\s>]/g);
    formulas += count(xml, /<(?:\w{1,20}:)?f[\s>]/g);
    inBlocks += cellsInBlocks(xml);
    const advice = 'Save a copy with only the sheets that you need.';
    if (cells > MOST_CELLS || inBlocks > 10 * MOST_CELLS)
      refuse(`This workbook is past the limit of 500,000 cells. ${advice}`);
    if (formulas > MOST_FORMULAS) refuse(`This workbook is past the limit of 100,000 formulas. ${advice}`);
    const isFiltered = xml.includes('filterColumn') || /filterMode="(1|true)"/.test(xml);
    sheets.set(sheet.getAttribute('name') ?? '', { validations: validationsIn(xml), isFiltered });
  }
  const [modified] = await elements('docProps/core.xml', 'modified');
  const [calculation] = await elements(main, 'calcPr');
  return {
    sheets,
    savedAt: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.exec(modified?.textContent ?? '')?.[0],
    hasMacros: zip.files.some((file) => file.endsWith('vbaProject.bin')),
    roundsAsShown: /^(0|false)$/.test(calculation?.getAttribute('fullPrecision') ?? ''),
  };
}
