import { SETTINGS_FILE } from '../../settings/schema.js';
import type { FileSpan } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import { printable } from '../../values/display.js';
import type { Folder } from '../folder.js';
import { mentionsIn } from '../names/mentions.js';
import { rangeFinder, type FileRange } from '../ranges.js';
import { symbolKindOf, type SymbolKind } from './outline.js';

/** An editor asks again with each letter that is typed. */
const MOST_SYMBOLS = 500;

interface Named extends FileSpan {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly label?: string;
}

export interface FolderSymbol extends FileRange, Pick<Named, 'name' | 'kind' | 'label'> {
  /** The index of its folder among those that were searched. */
  readonly folder: number;
}

/** Inputs, tables, columns, formulas and intermediate results, by their names or their labels. */
export function findSymbols(folders: readonly Folder[], query: string): FolderSymbol[] {
  const wanted = query.toLowerCase().replace(/\s+/g, '');
  const found = folders.flatMap((folder, index) => {
    const matching = symbolsIn(folder).flatMap((named) => {
      if (holds(named.name, wanted)) return [named];
      // An editor drops what does not match by name, so the label has to stand there.
      return named.label && holds(named.label, wanted) ? [{ ...named, name: `${named.name} ${named.label}` }] : [];
    });
    const rangeOf = rangeFinder(folder.calculator);
    return best(matching, wanted).map((named): FolderSymbol => {
      const { name, kind, label } = named;
      return { name: printable(name), kind, label: label && printable(label), folder: index, ...rangeOf(named) };
    });
  });
  return best(found, wanted);
}

function symbolsIn({ calculator }: Folder): Named[] {
  const declared = mentionsIn(calculator, SETTINGS_FILE).flatMap(({ target: name, declares, start, end }): Named[] => {
    if (!declares || typeof name !== 'string' || calculator.formulaFiles.has(name)) return [];
    const { role, label } = calculator.lookup(name) ?? {};
    return [{ name, label, kind: role === 'table' ? 'table' : 'input', file: SETTINGS_FILE, start, end }];
  });
  const formulas = [...calculator.formulaFiles].flatMap(([name, file]): Named[] => [
    { name, label: calculator.lookup(name)?.label, kind: 'formula', file, start: 0, end: 0 },
    ...(calculator.formulaIn(file)?.syntax.statements ?? []).flatMap((statement) =>
      statement.name
        ? [{ name: statement.name.name, kind: symbolKindOf(statement), file, ...inFile(statement, statement.name) }]
        : [],
    ),
  ]);
  return [...declared, ...formulas].filter(({ name }) => name.trim() !== '');
}

/** Whether a text has these letters in this order. */
function holds(text: string, letters: string): boolean {
  const folded = text.toLowerCase();
  let at = 0;
  for (const letter of letters) if ((at = folded.indexOf(letter, at) + 1) === 0) return false;
  return true;
}

/** When there are too many, those that start with the query go first. */
function best<T extends { readonly name: string }>(all: readonly T[], wanted: string): T[] {
  const starts = ({ name }: T): boolean => name.toLowerCase().startsWith(wanted);
  return [...all.filter(starts), ...all.filter((each) => !starts(each))].slice(0, MOST_SYMBOLS);
}
