/** The file format allows several spellings of one thing. The converter knows Excel's, so the others are turned into those. */

import { parseA1Range } from '@borgar/fx/xlsx';
import { columnLetters } from '../../types/parts.js';
import { refuse } from '../refusal.js';
import { DAMAGED } from './archive.js';

const DAY_MS = 86_400_000;
const [DAY_0, DAY_0_IN_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const PREFIX = '(?:\\w{1,20}:)?';

/** Matches the start tags of some elements. Its groups are the name and the attributes. */
export const tags = (names: string): RegExp => new RegExp(`<${PREFIX}(${names})(\\s[^<>]*|/?)>`, 'g');

const attributeIn = (attributes: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1];

/** The cells of one type that have a value. Its groups are all before the type, all up to the value, and the value. */
const valuesOfType = (type: string): RegExp =>
  new RegExp(
    `(<${PREFIX}c\\s(?:[^<>]{0,200}\\s)?)t=["']${type}["']([^<>/]*>\\s*(?:<${PREFIX}f\\b[^<]*(?:</${PREFIX}f>\\s*)?)?<${PREFIX}v\\b[^<>]*>)([^<]+)`,
    'g',
  );

/** LibreOffice writes `true` where Excel writes 1. */
const withOnes = (xml: string, element: string, name: string): string =>
  xml.replace(new RegExp(`(<${PREFIX}${element}\\s[^<>]{0,500}?\\b${name}\\s*=\\s*)["']true["']`, 'g'), '$1"1"');

export function respelledWorkbook(xml: string): string {
  const linked = xml.replace(tags('sheet'), (tag) => tag.replace(/(\s)\w+:id(?=\s*=)/, '$1r:id'));
  const declared =
    linked === xml || xml.includes('xmlns:r=') ? linked : linked.replace(/\sxmlns[:=]/, ' xmlns:r="r"$&');
  return withOnes(declared, 'workbookPr', 'date1904');
}

/** Excel in East Asia has more built-in formats, which the converter takes for those of numbers. */
export function respelledStyles(xml: string): string {
  const own = new Set([...xml.matchAll(tags('numFmt'))].map(([tag]) => attributeIn(tag, 'numFmtId')));
  return xml.replace(/(?<=\snumFmtId=["'])(?:2[7-9]|3[0-36]|5[01478])(?=["'])/g, (id) =>
    own.has(id) ? id : id === '32' ? '20' : id === '33' ? '21' : '14',
  );
}

/** A cell without an address follows the one before it. */
function withAddresses(xml: string): string {
  if (!new RegExp(`<${PREFIX}c(?=[\\s/>])(?![^<>]*\\sr\\s*=)`).test(xml)) return xml;
  let [row, column] = [0, -1];
  return xml.replace(tags('row|c'), (tag, name: string, attributes: string) => {
    const own = attributeIn(attributes, 'r');
    if (name === 'row') [row, column] = [own ? Number(own) : row + 1, -1];
    else column = own ? (parseA1Range(own)?.left ?? refuse(DAMAGED)) : column + 1;
    return name === 'row' || own ? tag : tag.replace(/[\s/>]/, ` r="${columnLetters(column)}${row}"$&`);
  });
}

/** A date in a workbook has no time zone, but the converter would read it in the computer's. */
function dayNumberOf(text: string, isFrom1904: boolean): number {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?[T ]?(\d\d:\d\d(?::[\d.]+)?)?(?:Z|[+-][\d:]+)?$/.exec(text.trim()) ?? [];
  const ms = date || time ? Date.parse(`${date ?? '1970-01-01'}T${time ?? '00:00'}Z`) : NaN;
  if (Number.isNaN(ms)) refuse(DAMAGED);
  const days = (ms - (date ? (isFrom1904 ? DAY_0_IN_1904 : DAY_0) : 0)) / DAY_MS;
  // Excel counts a 29 February 1900 that never was.
  return date && !isFrom1904 && days >= 1 && days < 61 ? days - 1 : days;
}

export function respelledSheet(xml: string, isFrom1904: boolean): string {
  const reading = new RegExp(`<(${PREFIX}rPh)\\s[^<>]*>\\s*<[^<]*<[^<]*</\\1>`, 'g');
  return withAddresses(withOnes(xml, 'row', 'hidden'))
    .replace(reading, '')
    .replace(valuesOfType('b'), (cell) => cell.replace(/>\s*true\s*$/i, '>1'))
    .replace(
      valuesOfType('d'),
      (_, start: string, rest: string, text: string) => `${start}t="n"${rest}${dayNumberOf(text, isFrom1904)}`,
    );
}

/** The converter would take a text that is missing for an empty cell, and a formula that is missing for a constant. */
export function refuseMissingShared(xml: string, texts: number): void {
  for (const [, , , index] of xml.matchAll(valuesOfType('s'))) if (!(Number(index) < texts)) refuse(DAMAGED);
  const written = new Set<string | undefined>();
  for (const { 0: tag, index } of xml.matchAll(tags('f'))) {
    if (!/["']shared["']/.test(tag)) continue;
    const group = attributeIn(tag, 'si');
    if (group && !tag.endsWith('/>') && xml[index + tag.length] !== '<') written.add(group);
    if (!written.has(group)) refuse(DAMAGED);
  }
}
