import { ALONE, type Declared, type Surroundings } from '../analysis/surroundings.js';
import { conditionDialect, dialectOfFile } from '../dialects/index.js';
import type { LegacyText } from '../files/decode.js';
import { formFields, type Field } from '../form/fields.js';
import type { Subtable } from '../form/subtables.js';
import { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { tableNames } from '../tables/names.js';
import { firstErrorOf, type Table } from '../tables/table.js';
import { columnLetters, partSpelledBy } from '../types/parts.js';
import { quoted } from '../values/display.js';
import { conditionsOf, type Condition, type Conditions } from './conditions.js';
import { buildGraph, reachable, type Graph } from './graph.js';
import { planOf, type Plan } from './plan.js';
import { readTables, type ReadTable } from './tables.js';

/** A file's text, or why it could not be read. */
export type Content = string | LegacyText | { readonly unreadable: string };

function textIn(content: Content | undefined): string | undefined {
  return typeof content !== 'object' ? content : 'legacy' in content ? content.legacy : undefined;
}

function isSame(a: Content | undefined, b: Content | undefined): boolean {
  return a === b || (typeof a === typeof b && textIn(a) !== undefined && textIn(a) === textIn(b));
}

/** The name that a formula file defines; undefined for any other file. Subfolders are other calculators. */
export function formulaNameOf(file: string): string | undefined {
  const extension = /[\\/]/.test(file) ? undefined : dialectOfFile(file)?.extension;
  return extension === undefined ? undefined : file.slice(0, -extension.length).normalize();
}

/** It matters only for a formula that is named like a built-in, so no other is searched. */
function writesFunction(file: string, content: Content | undefined): boolean {
  const builtin = dialectOfFile(file)?.catalogue.find(formulaNameOf(file) ?? '');
  return builtin !== undefined && /\bfunction\s*\(/i.test(textIn(content) ?? '');
}

/**
 * The files of one folder, kept up to date. It reads no file itself. Without a calculator.json, each formula stands
 * alone. A `Formula` is replaced whenever anything that it depends on changes, so the same object means the same results.
 */
export class Calculator {
  settings: Settings | undefined;
  fields: ReadonlyMap<string, Field> = new Map();
  /** The file that defines each formula's name. */
  formulaFiles: ReadonlyMap<string, string> = new Map();
  /** By name, why each table that cannot be calculated with is so. A table with an open question is one. */
  unreadTables: ReadonlyMap<string, string> = new Map();
  private readonly contents = new Map<string, Content>();
  private readonly formulas = new Map<string, Formula>();
  private tables: ReadonlyMap<string, ReadTable> = new Map();
  private readonly names = new Map<string, Declared>();
  private surroundings: Surroundings = ALONE;
  private builtGraph: Graph | undefined;
  private builtPlan: Plan | undefined;
  private builtConditions: Conditions | undefined;

  constructor(files: Iterable<readonly [string, Content]> = []) {
    this.update(files);
  }

  get files(): string[] {
    return [...this.contents.keys()].sort();
  }

  /** The files that the host should supply for the tables. */
  get tableFiles(): string[] {
    return [...new Set(this.settings?.tables.values())].filter((file) => file !== undefined);
  }

  get graph(): Graph {
    if (this.builtGraph) return this.builtGraph;
    const isFormula = (name: string): boolean => this.names.get(name)?.role === 'formula';
    const usesOf = (name: string): string[] =>
      this.settings ? [...(this.formula(name)?.analysis.outsideNames ?? [])].filter(isFormula) : [];
    return (this.builtGraph = buildGraph(new Map([...this.formulaFiles.keys()].map((name) => [name, usesOf(name)]))));
  }

  /** It is replaced after every change. */
  get plan(): Plan {
    return (this.builtPlan ??= planOf(this));
  }

  /** Like a `Formula`, they are replaced whenever anything that they depend on changes. */
  get conditions(): Conditions {
    const text = this.textOf(SETTINGS_FILE) ?? '';
    return (this.builtConditions ??= conditionsOf(text, this.settings, this.surroundings, (name) => {
      const files = name === undefined ? this.formulaFiles.values() : [this.formulaFiles.get(name) ?? ''];
      return conditionDialect([...files]);
    }));
  }

  textOf(file: string): string | undefined {
    return this.tableIn(file)?.text ?? textIn(this.contents.get(file));
  }

  /** A file as the host gave it, if it could be read. */
  contentOf(file: string): string | LegacyText | undefined {
    const content = this.contents.get(file);
    return typeof content === 'object' && 'unreadable' in content ? undefined : content;
  }

  /** Why a file that is needed has no text. */
  whyUnreadable(file: string): string | undefined {
    const content = this.contents.get(file) ?? {
      unreadable: `There is no file ${quoted(file)} in the calculator's folder.`,
    };
    return typeof content === 'object' && 'unreadable' in content ? content.unreadable : undefined;
  }

  formula(name: string): Formula | undefined {
    return this.formulas.get(this.formulaFiles.get(name) ?? '');
  }

  formulaIn(file: string): Formula | undefined {
    return this.formulas.get(file);
  }

  table(name: string): Table | undefined {
    return this.tables.get(name)?.table;
  }

  /** The first table that is read from a file. Others may read it in other ways, but from the same text. */
  tableIn(file: string): Table | undefined {
    for (const each of this.tables.values()) if (each.file === file) return each.table;
    return undefined;
  }

  /** Every name that a formula can use. */
  get declared(): Iterable<Declared> {
    return this.names.values();
  }

  lookup(name: string): Declared | undefined {
    return this.names.get(name) ?? this.columnOfUnreadTable(name);
  }

  /** The subtable of which a name is a column. */
  subtableOf(name: string): Subtable | undefined {
    const subtable = this.names.get(name)?.subtable;
    return subtable === undefined ? undefined : this.settings?.subtables.get(subtable);
  }

  /** Every file, as the host gave it. */
  get given(): ReadonlyMap<string, Content> {
    return this.contents;
  }

  /** The calculator as it is now, which later changes leave alone. Nothing is parsed again. */
  copy(): Calculator {
    const copy = new Calculator();
    copy.tables = this.tables;
    for (const [file, formula] of this.formulas) copy.formulas.set(file, formula);
    copy.update(this.contents);
    return copy;
  }

  /** Takes new, changed and (as undefined) deleted files. Gives whether anything was different. */
  update(changes: Iterable<readonly [string, Content | undefined]>): boolean {
    const changed = new Set<string>();
    let reshaped = false;
    for (const [file, content] of changes) {
      if (isSame(content, this.contents.get(file))) continue;
      reshaped ||=
        file === SETTINGS_FILE ||
        (formulaNameOf(file) !== undefined &&
          (content === undefined ||
            !this.contents.has(file) ||
            writesFunction(file, content) !== writesFunction(file, this.contents.get(file))));
      if (content === undefined) this.contents.delete(file);
      else this.contents.set(file, content);
      changed.add(file);
    }
    if (changed.size === 0) return false;
    if (changed.has(SETTINGS_FILE)) {
      this.settings = this.contents.has(SETTINGS_FILE) ? readSettings(this.textOf(SETTINGS_FILE) ?? '') : undefined;
      this.fields = formFields(this.settings?.inputs.values() ?? []);
    }
    const before = this.tables;
    this.tables = readTables(this, before);
    const tables = [...(this.settings?.tables ?? [])]
      .filter(([name, file]) => changed.has(file ?? '') || this.tables.get(name) !== before.get(name))
      .map(([name]) => name);
    const stale = reshaped ? this.files : this.filesDependingOn(changed, tables);
    if (reshaped || tables.length > 0) this.declareNames();
    for (const file of new Set([...changed, ...stale])) this.renew(file);
    this.builtGraph = this.builtPlan = undefined;
    if (reshaped || tables.length > 0 || this.conditionsRead(stale)) this.builtConditions = undefined;
    return true;
  }

  private conditionsRead(files: readonly string[]): boolean {
    const reads = ({ formula: { analysis } }: Condition): boolean =>
      files.some((file) => analysis.readsAnyName || analysis.outsideNames.has(formulaNameOf(file) ?? ''));
    return this.builtConditions?.all.some(reads) ?? false;
  }

  private filesDependingOn(files: ReadonlySet<string>, tables: readonly string[]): string[] {
    if (!this.settings) return [];
    const users = new Map<string, string[]>();
    const touched = [...files].flatMap((file) => formulaNameOf(file) ?? []);
    for (const [name, file] of this.formulaFiles) {
      const { outsideNames, readsAnyName } = (this.formulas.get(file) as Formula).analysis;
      if (readsAnyName) touched.push(name);
      for (const used of outsideNames) {
        if (tables.some((table) => used === table || partSpelledBy(used, 'column')?.owner === table))
          touched.push(name);
        if (this.formulaFiles.has(used)) (users.get(used) ?? users.set(used, []).get(used))?.push(name);
      }
    }
    return [...reachable(touched, (name) => users.get(name))].flatMap((name) => this.formulaFiles.get(name) ?? []);
  }

  private renew(file: string): void {
    const [name, dialect, before] = [formulaNameOf(file), dialectOfFile(file), this.formulas.get(file)];
    if (name === undefined || !dialect || !this.contents.has(file)) return void this.formulas.delete(file);
    const text = this.textOf(file) ?? '';
    const { surroundings } = this;
    this.formulas.set(
      file,
      before?.edited(text, surroundings) ?? new Formula(dialect.parse(text), dialect, surroundings, name),
    );
  }

  private declareNames(): void {
    const { settings, names } = this;
    const formulaFiles = new Map<string, string>();
    for (const file of this.files) {
      const name = formulaNameOf(file);
      if (name !== undefined && !formulaFiles.has(name)) formulaFiles.set(name, file);
    }
    this.formulaFiles = formulaFiles;
    names.clear();
    this.surroundings = ALONE;
    const unreadTables = new Map<string, string>();
    this.unreadTables = unreadTables;
    if (!settings) return;

    const declare = (declared: Declared): void => void (names.has(declared.name) || names.set(declared.name, declared));
    for (const { declared } of this.fields.values()) declare(declared);
    for (const [name, file] of settings.tables) {
      const table = this.table(name);
      const wrong = file === undefined ? `Its declaration in ${SETTINGS_FILE} is wrong.` : this.whyUnreadable(file);
      const reason = table ? firstErrorOf(table)?.message : wrong;
      if (reason) unreadTables.set(name, `The table ${name} cannot be read. ${table ? `In ${file}: ` : ''}${reason}`);
      if (table && !reason) tableNames(name, table).forEach(declare);
      else declare({ name, role: 'table', owner: name, kind: 'array' });
    }
    const columns = new Map<string, Declared>();
    for (const subtable of settings.subtables.values()) {
      for (const [name, { declared }] of subtable.columns) if (!columns.has(name)) columns.set(name, declared);
    }
    for (const [name, declared] of columns) if (!formulaFiles.has(name)) declare(declared);
    for (const [name, file] of formulaFiles) {
      const { label, type: inputType } = settings.outputs.get(name) ?? {};
      const analysis: Declared['analysis'] = () =>
        this.graph.cycles.has(name) ? undefined : this.formula(name)?.analysis;
      declare({
        name,
        role: 'formula',
        owner: name,
        label,
        inputType,
        subtable: columns.get(name)?.subtable,
        writesFunction: writesFunction(file, this.contents.get(file)),
        analysis,
      });
    }
    const lookup = (name: string): Declared | undefined => this.lookup(name);
    this.surroundings = { closed: true, lookup, all: () => names.values(), severities: settings.severities };
  }

  /** A table that cannot be read is one mistake, so the names of its columns are not reported too. */
  private columnOfUnreadTable(name: string): Declared | undefined {
    const { owner = '', part } = partSpelledBy(name, 'column') ?? {};
    const table = this.names.get(owner);
    // Three capitals are more often a word, as in DSA_TAX.
    const isLikely = part?.kind === 'column' && columnLetters(part.position).length <= 2;
    return isLikely && table?.role === 'table' && !table.contents
      ? { name, role: 'column', owner, part, kind: 'array' }
      : undefined;
  }
}
