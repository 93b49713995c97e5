// Makes workbooks for the tests, the fuzzer and the benchmark.
import { ZipArchive } from '@borgar/zip';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const escaped = (text) => String(text).replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function links(targets) {
  const all = targets.map(
    ([type, target], at) => `<Relationship Id="r${at}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.join('')}</Relationships>`;
}

/** The importer does without them, but a spreadsheet program opens no workbook that has none. */
function contentTypes(paths) {
  const kinds = [
    ['xl/workbook.xml', 'sheet.main'],
    ['xl/styles.xml', 'styles'],
    ...paths.filter((path) => path.endsWith('.xml')).map((path) => [path, /(worksheet|table)s/.exec(path)[1]]),
  ].map(
    ([path, kind]) =>
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${kinds.join('')}</Types>`;
}

/** A cell is a constant, `['=formula', saved value]`, or `{ value, formula, format, attributes }`, the last for `<f>`. */
function cellXml(address, given, formats) {
  const cell = Array.isArray(given)
    ? { formula: given[0], value: given[1] }
    : typeof given === 'object'
      ? given
      : { value: given };
  const { value, formula, format, attributes = '' } = cell;
  if (format && !formats.includes(format)) formats.push(format);
  const type = typeof value === 'boolean' ? 'b' : typeof value !== 'string' ? 'n' : /^#[A-Z]/.test(value) ? 'e' : 'str';
  const f = formula === undefined ? '' : `<f ${attributes}>${escaped(formula.replace(/^=/, ''))}</f>`;
  const v = value === undefined ? '' : `<v xml:space="preserve">${escaped(type === 'b' ? Number(value) : value)}</v>`;
  const isSpill = attributes.includes('spill') ? ' cm="1"' : '';
  return `<c r="${address}" t="${type}" s="${formats.indexOf(format) + 1}"${isSpill}>${f}${v}</c>`;
}

function sheetXml(cells, { rules = {}, hidden = [], merged = [] }, tables, formats) {
  const rows = new Map();
  for (const [address, cell] of Object.entries(cells)) {
    const row = Number(address.replace(/\D+/, ''));
    if (!rows.has(row)) rows.set(row, []);
    if (cell !== null) rows.get(row).push(cellXml(address, cell, formats));
  }
  const data = [...rows]
    .sort(([a], [b]) => a - b)
    .map(([row, all]) => `<row r="${row}" hidden="${Number(hidden.includes(row))}">${all.join('')}</row>`);
  const validations = Object.entries(rules).map(([range, [type, operator, ...bounds]]) => {
    const formulas = bounds.map((bound, at) => `<formula${at + 1}>${escaped(bound)}</formula${at + 1}>`);
    return `<dataValidation type="${type}" operator="${operator}" sqref="${range}">${formulas.join('')}</dataValidation>`;
  });
  const parts = tables.map((_, at) => `<tablePart r:id="r${at}"/>`);
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`);
  return `<worksheet xmlns="${MAIN}" xmlns:r="${LINKS}"><sheetData>${data.join('')}</sheetData><mergeCells>${merges.join('')}</mergeCells><dataValidations>${validations.join('')}</dataValidations><tableParts>${parts.join('')}</tableParts></worksheet>`;
}

/**
 * The parts of a workbook, by path. `sheets` has each sheet's cells by address. In the options, a sheet's name holds its
 * `rules` for entry, `hidden` rows, `merged` ranges and `tables`.
 */
export function partsOf(sheets, { names = {}, from1904 = false, settings = '', ...bySheet } = {}) {
  const [parts, formats, titles] = [{}, [], Object.keys(sheets)];
  titles.forEach((title, index) => {
    const { tables = [], ...rest } = bySheet[title] ?? {};
    parts[`xl/worksheets/sheet${index}.xml`] = sheetXml(sheets[title], rest, tables, formats);
    parts[`xl/worksheets/_rels/sheet${index}.xml.rels`] = links(
      tables.map(({ name }) => ['table', `../tables/${name}.xml`]),
    );
    for (const { name, range, columns, totals = 0 } of tables) {
      const listed = columns.map((column, at) => `<tableColumn id="${at + 1}" name="${column}"/>`).join('');
      parts[`xl/tables/${name}.xml`] =
        `<table xmlns="${MAIN}" id="${Object.keys(parts).length}" name="${name}" displayName="${name}" ref="${range}" totalsRowCount="${totals}"><tableColumns>${listed}</tableColumns></table>`;
    }
  });
  const listed = titles.map((title, at) => `<sheet name="${escaped(title)}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const defined = Object.entries(names).map(
    ([name, formula]) => `<definedName name="${name}">${escaped(formula)}</definedName>`,
  );
  const codes = formats.map((format, at) => `<numFmt numFmtId="${200 + at}" formatCode="${escaped(format)}"/>`);
  const styles = [0, ...formats.map((_, at) => 200 + at)].map((id) => `<xf numFmtId="${id}" applyNumberFormat="1"/>`);
  return {
    '[Content_Types].xml': contentTypes(Object.keys(parts)),
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': links([
      ...titles.map((_, at) => ['worksheet', `worksheets/sheet${at}.xml`]),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><workbookPr date1904="${Number(from1904)}"/><sheets>${listed.join('')}</sheets><definedNames>${defined.join('')}</definedNames>${settings}</workbook>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...parts,
  };
}

export async function zipped(parts) {
  const zip = new ZipArchive();
  for (const [path, content] of Object.entries(parts)) await zip.write(path, content);
  return new Uint8Array(zip.toArrayBuffer());
}

export const xlsx = (sheets, options) => zipped(partsOf(sheets, options));

/** Rows of cells, from a corner such as `A1`. */
export function block(corner, rows) {
  const [left, top] = [corner.charCodeAt(0), Number(corner.slice(1))];
  return Object.fromEntries(
    rows.flatMap((row, down) => row.map((cell, across) => [String.fromCharCode(left + across) + (top + down), cell])),
  );
}
