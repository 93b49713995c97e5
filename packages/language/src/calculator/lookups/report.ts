/** Turns each fault into a diagnostic at its cell, and one at each lookup that it spoils. */
import type { Analysis } from '../../analysis/analysis.js';
import { oncePer } from '../../analysis/once.js';
import { applySettings } from '../../diagnostics/check.js';
import type { SpanDiagnostic, SpanFix } from '../../diagnostics/diagnostic.js';
import { replace } from '../../diagnostics/rule.js';
import { quotedText } from '../../emit/emit.js';
import { escaped, type JsonString } from '../../files/json-string.js';
import type { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { inFile } from '../../syntax/syntax.js';
import type { Span } from '../../syntax/tree.js';
import type { Table } from '../../tables/table.js';
import { columnLetters } from '../../types/parts.js';
import { printable, quoted } from '../../values/display.js';
import type { Calculator } from '../calculator.js';
import type { Fault } from './fault.js';
import { faultsIn, type Faults } from './faults.js';
import { gridOf, nameOfRow, spanOfCell, type Grid, type Source } from './grid.js';
import type { Term } from './terms.js';
import { unreachableRow } from './unreachable-row.js';

/** A formula, and where its text stands. */
interface Home {
  readonly formula: Formula;
  readonly file: string;
  /** For a condition, its string in calculator.json. */
  readonly string?: JsonString;
}

type ByFile = ReadonlyMap<string, readonly SpanDiagnostic[]>;

const MOST_AT_CELLS = 200;
/** Text that needs no quotes or apostrophe in any CSV file. */
const PLAIN = /^\p{L}[^",;|\t\r\n]*(?<!\s)$/u;

const grids = oncePer<Table, { grid?: Grid }>(() => ({}));
/** The calculator builds a new graph after every change. */
const reports = oncePer<object, { byFile?: ByFile }>(() => ({}));

export function tableDiagnostics(calculator: Calculator, file: string): readonly SpanDiagnostic[] {
  return (reports(calculator.graph).byFile ??= reportOn(calculator)).get(file) ?? [];
}

/** For a formula outside any folder, whose only tables are its own arrays. */
export function arrayDiagnostics(formula: Formula): readonly SpanDiagnostic[] {
  const faults = faultsIn([formula.analysis], { tableNamed: () => undefined, inputs: new Map() });
  return diagnosticsOf(faults, new Map([[formula.analysis, { formula, file: '' }]])).get('') ?? [];
}

function reportOn(calculator: Calculator): ByFile {
  const homes: Home[] = [
    ...calculator.files.flatMap((file) => {
      const formula = calculator.formulaIn(file);
      return formula ? [{ formula, file }] : [];
    }),
    ...calculator.conditions.all.map(({ formula, source }) => ({ formula, file: SETTINGS_FILE, string: source })),
  ];
  const byAnalysis = new Map(homes.map((home) => [home.formula.analysis, home]));
  const inputs = calculator.settings?.inputs ?? new Map();
  return diagnosticsOf(
    faultsIn([...byAnalysis.keys()], { tableNamed: (name) => gridNamed(calculator, name), inputs }),
    byAnalysis,
  );
}

export function gridNamed(calculator: Calculator, name: string): Grid | undefined {
  const declared = calculator.lookup(name);
  const file = declared?.role === 'table' && declared.contents ? calculator.settings?.tables.get(name) : undefined;
  const table = calculator.table(name);
  if (file === undefined || !table) return undefined;
  const source: Source = {
    file,
    text: table.text,
    spanOf: (row, column) => table.placeOf(row, column),
    nameOf: (row, column, across) =>
      across ? `column ${columnLetters(column)}` : `row ${table.placeOf(row, column).rowNumber}`,
  };
  return (grids(table).grid ??= gridOf(source, table.rows, table.headers));
}

/** A fault as it stands in its file, with all the lookups that it spoils. */
interface Spoiled {
  readonly fault: Fault;
  readonly file: string;
  readonly span: Span;
  /** That of an array. */
  readonly array: Term | undefined;
  readonly sites: Map<Term['node'], Term>;
}

function diagnosticsOf({ found, arrayOf }: Faults, homes: ReadonlyMap<Analysis, Home>): ByFile {
  const homeOf = ({ analysis }: Term): Home => homes.get(analysis) as Home;
  const cells = new Map<string, Spoiled>();
  const places = new Map<Fault, Spoiled>();
  for (const [fault, site] of found) {
    let spoiled = places.get(fault);
    if (!spoiled) {
      if (cells.size >= MOST_AT_CELLS) continue;
      const { source } = fault.column.grid;
      const [array, cell] = [arrayOf(source), spanOfCell(fault.column, fault.row)];
      const span = array ? inFile(array.statement, cell) : cell;
      const file = array ? homeOf(array).file : (source.file as string);
      const key = JSON.stringify([file, array && homeOf(array).string?.inside, span.start]);
      spoiled = cells.get(key) ?? { fault, file, span, array, sites: new Map() };
      // One cell has one mistake, however many checks it upsets.
      if (spoiled.fault.code !== fault.code) continue;
      cells.set(key, spoiled);
      places.set(fault, spoiled);
    }
    spoiled.sites.set(site.node, site);
  }

  const byFile = new Map<string, SpanDiagnostic[]>();
  const add = (file: string, diagnostic: SpanDiagnostic, string?: JsonString): void => {
    (byFile.get(file) ?? byFile.set(file, []).get(file))?.push(string ? inString(diagnostic, string) : diagnostic);
  };
  const atSites = new Map<Term['node'], Map<string, { home: Home; diagnostic: SpanDiagnostic; count: number }>>();
  for (const { fault, file, span, array, sites: byNode } of cells.values()) {
    const { code, severity } = fault.code;
    const sites = [...byNode.values()];
    const settled = (place: Span, { analysis }: Term): SpanDiagnostic | undefined =>
      applySettings(
        [{ code, severity, message: fault.message, start: place.start, end: place.end, fixes: [] }],
        analysis,
      )[0];
    // A CSV file has no comments, so one at a lookup speaks for the cell too.
    const atLookups = sites.map((site) => settled(spanOfSite(site), site));
    const [first] = sites as [Term];
    const atCell = array ? settled(span, array) : atLookups[0];
    if (!atCell || atLookups.includes(undefined)) continue;

    const isBeside = (site: Term): boolean => site.statement === array?.statement;
    const usedAt = isBeside(first) ? '' : ` It is used in ${placeOf(spanOfSite(first), homeOf(first))}.`;
    const fixes = fixesFor(fault, span, array !== undefined);
    add(
      file,
      { ...atCell, start: span.start, end: span.end, message: fault.message + usedAt, fixes },
      array && homeOf(array).string,
    );
    const where = array ? placeOf(span, homeOf(array)) : `${printable(file)}, ${nameOfRow(fault.column, fault.row)}`;
    sites.forEach((site, index) => {
      if (isBeside(site) || (fault.code === unreachableRow && hasUnmatchedText(site, homeOf(site)))) return;
      const byCode = atSites.get(site.node) ?? new Map();
      const diagnostic = { ...(atLookups[index] as SpanDiagnostic), message: `In ${where}: ${fault.message}` };
      const entry = byCode.get(code) ?? { home: homeOf(site), diagnostic, count: 0 };
      entry.count++;
      atSites.set(site.node, byCode.set(code, entry));
    });
  }
  for (const { home, diagnostic, count } of [...atSites.values()].flatMap((byCode) => [...byCode.values()])) {
    const more = count > 1 ? ` ${count === 2 ? 'Another cell is' : 'More cells are'} marked for the same reason.` : '';
    add(home.file, { ...diagnostic, message: diagnostic.message + more }, home.string);
  }
  return byFile;
}

/** Whether the lookup already has a warning at a text of its own that matches no row. */
function hasUnmatchedText({ node, statement }: Term, { formula }: Home): boolean {
  const starts = node.kind === 'call' ? node.args.map((argument) => inFile(statement, argument).start) : [];
  return formula.diagnostics().some(({ code, start }) => code === 'constant-comparison' && starts.includes(start));
}

/** A call may cover many lines, so only its name is marked. */
function spanOfSite({ node, statement }: Term): Span {
  return inFile(statement, node.kind === 'call' ? node.callee : node.kind === 'comprehension' ? node.source : node);
}

function placeOf({ start }: Span, { formula, file, string }: Home): string {
  if (string) return `a condition of ${file}`;
  return `${file && `${printable(file)}, `}line ${formula.lines.position(start).line + 1}`;
}

function fixesFor({ meant }: Fault, span: Span, isInFormula: boolean): SpanFix[] {
  if (meant === undefined) return [];
  const text = isInFormula ? quotedText(meant) : PLAIN.test(meant) ? meant : undefined;
  return text === undefined ? [] : [replace(span, text, `Write ${quoted(meant)}`)];
}

function inString(diagnostic: SpanDiagnostic, string: JsonString): SpanDiagnostic {
  const fixes = diagnostic.fixes.map((fix) => ({
    ...fix,
    edits: fix.edits.map((edit) => ({ ...string.inFile(edit), text: escaped(edit.text) })),
  }));
  return { ...string.inFile(diagnostic), fixes };
}
