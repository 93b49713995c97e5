/** One Excel formula without its workbook. Each cell or range that it reads becomes a name. */

import { isName } from '../calculator/cross-check.js';
import { nameNode } from '../emit/build.js';
import { helpersFor, sourceOf } from './build/source.js';
import { parseFormula } from './excel/parse.js';
import type { Node } from './excel/tree.js';
import type { Refused } from './open.js';
import { namer, stemOf } from './plan/names.js';
import { cannot, Untranslatable } from './refusal.js';
import { namesIn } from './translate/coerce.js';
import { listGrid, isLine, type Grid } from './translate/grid.js';
import { HELPERS, PARAMETERS } from './translate/helpers.js';
import { isGrid, type Scope, type Value } from './translate/scope.js';
import { NUMBER, varies, type Term } from './translate/term.js';
import { single } from './translate/translate.js';
import { constant, named, textOf, write } from './translate/write.js';
import { SHEET_ROWS } from './workbook/book.js';

export interface ConvertedFormula {
  /** Formatted FormulaScript. */
  readonly formula: string;
  /** The name that stands for each cell, range or name that the formula reads. */
  readonly names: Readonly<Record<string, string>>;
  /** What the translation takes for granted, and where it could differ from Excel. */
  readonly notes: readonly string[];
}

type Outside = Extract<Node, { kind: 'outside' }>;

const ASSUMED =
  'Each cell is taken to be filled, with a number where the formula calculates and with text where it needs text.';

const unknown = (term: Term): Term => ({ ...term, isUnknown: true });

/** A block is a list of rows, as a table is. */
function gridOf(name: Term, { height, width }: Outside, scope: Scope): Grid {
  const rows = height === SHEET_ROWS ? undefined : height;
  if (width === 1 || height === 1)
    return {
      ...listGrid(scope, name, width === 1 ? 'down' : 'across', width === 1 ? rows : width),
      isUnknown: rows === undefined,
    };
  const line = (pattern: string, index: number): Term => unknown(write(pattern, NUMBER, name, constant(index)));
  const list = listGrid(scope, name, 'down');
  return {
    height: rows,
    width: width ?? 1,
    isUnknown: width === undefined,
    at: (row, column) =>
      width === undefined && column.values?.[0] === 0
        ? list.at(row, column)
        : unknown(write('INDEX(a, b, c)', NUMBER, name, row, column)),
    line: (axis, index) => ({
      ...listGrid(
        scope,
        line(axis === 'down' ? 'COLUMN(a, b)' : 'ROW(a, b)', index),
        axis,
        axis === 'down' ? rows : width,
      ),
      isUnknown: true,
    }),
    list: list.list,
  };
}

function converted(source: string): ConvertedFormula {
  const [names, notes, name] = [new Map<string, string>(), new Set<string>(), namer()];
  const lines: { name: string; expression: Term['expression']; comment: undefined }[] = [];
  const nameFor = ({ written, height }: Outside): string => {
    const key =
      height === undefined ? written : written.replaceAll('$', '').replace(/[^!]*$/, (cells) => cells.toUpperCase());
    const known = [...names].find(([other]) => other.toLowerCase() === key.toLowerCase())?.[1];
    if (known) return known;
    const plain = key.replace(/[^\p{L}\d_]+/gu, '_').replace(/^_+|_+$/g, '');
    const isFree = isName(plain) && !Object.hasOwn(HELPERS, plain) && !PARAMETERS.includes(plain);
    return names.set(key, name(isFree ? plain : `cells_${plain}`)).get(key) as string;
  };
  const scope: Scope = {
    isArray: true,
    isGuarded: false,
    facts: new Map(),
    dayShift: 0,
    tellsMisses: /\b(IFNA|ISNA|ISERR)\(/i.test(source),
    locals: new Map(),
    read(node, _, asRange): Value {
      if (node.kind !== 'outside') return cannot('It needs its workbook.');
      notes.add(ASSUMED);
      const term = unknown(named(nameFor(node), NUMBER));
      const isRange = node.height === undefined ? asRange : node.height > 1 || node.width !== 1;
      return isRange ? gridOf(term, node, scope) : term;
    },
    used: (area) => area,
    fixedAt: () => undefined,
    define(stem, term) {
      if (term.expression.kind === 'name' || varies(term) || term.fails || /^(criterion|list|cells|keys)$/.test(stem))
        return term;
      const text = textOf(term.expression);
      const before = lines.find(({ expression }) => textOf(expression) === text);
      const own = before?.name ?? name(stemOf(stem));
      if (!before) lines.push({ name: own, expression: term.expression, comment: undefined });
      return { ...term, expression: nameNode(own) };
    },
    note: (reason) => void notes.add(reason),
  };
  const value = single(parseFormula(source), scope);
  if (isGrid(value) && !isLine(value)) cannot('It gives a block of cells. Convert it for one column or one cell.');
  // Listing a grid translates its cells, which may add lines.
  const { expression } = isGrid(value) ? value.list('all') : value;
  const all = [...lines, { name: name('result'), expression, comment: undefined }];
  const helpers = helpersFor(new Set(all.flatMap(({ expression }) => [...namesIn(expression)])));
  return { formula: sourceOf([...helpers, ...all]), names: Object.fromEntries(names), notes: [...notes] };
}

/** Excel in most of Europe writes `ROUND(A1*1,5;2)`. Outside quotes and braces, only that notation has a semicolon. */
function withCommas(source: string): string {
  const pieces = source.split(/("[^"]*"|'[^']*'|\{[^}]*\}|\[[^\]]*\])/);
  if (!pieces.some((piece, index) => index % 2 === 0 && piece.includes(';'))) return source;
  if (pieces.some((piece) => piece.startsWith('{')))
    cannot('Write it with commas between its arguments, as its array can be read in two ways.');
  return pieces
    .map((piece, index) => (index % 2 === 0 ? piece.replace(/(\d),(?=\d)/g, '$1.').replaceAll(';', ',') : piece))
    .join('');
}

/** Converts text such as `=VLOOKUP(B4, Papers, 2, FALSE)`. */
export function convertFormula(text: string): ConvertedFormula | Refused {
  try {
    // A word processor or a web page curls the quotes.
    const straight = text.includes('"') ? text : text.replace(/[“”„]/g, '"');
    const source = straight.trim().replace(/^\{(=.*)\}$/s, '$1');
    if (!source.startsWith('=')) cannot('An Excel formula starts with =.');
    return converted(source.length > 10_000 ? source : withCommas(source));
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return { reason: thrown.message };
    if (thrown instanceof RangeError) return { reason: 'The formula is too deeply nested.' };
    throw thrown;
  }
}
