import { ALONE, type Declared, type Surroundings } from '../analysis/surroundings.js';
import { conditionDialect, dialectOfFile } from '../dialects/index.js';
import { formFields, type Field } from '../form/fields.js';
import type { Subtable } from '../form/subtables.js';
import { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { tableNames } from '../tables/names.js';
import { readTable, type Table } from '../tables/table.js';
import { columnLetters, partSpelledBy } from '../types/parts.js';
import { quoted } from '../values/display.js';
import { conditionsOf, type Condition, type Conditions } from './conditions.js';
import { buildGraph, reachable, type Graph } from './graph.js';

/** A file's text, or why it could not be read. */
export type Content = string | { readonly unreadable: string };

/** The name that a formula file defines; undefined for any other file. Subfolders are other calculators. */
export function formulaNameOf(file: string): string | undefined {
  const extension = /[\\/]/.test(file) ? undefined : dialectOfFile(file)?.extension;
  return extension === undefined ? undefined : file.slice(0, -extension.length).normalize();
}

/** It matters only for a formula that is named like a built-in, so no other is searched. */
function writesFunction(file: string, content: Content | undefined): boolean {
  const builtin = dialectOfFile(file)?.catalogue.find(formulaNameOf(file) ?? '');
  return builtin !== undefined && typeof content === 'string' && /\bfunction\s*\(/i.test(content);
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
  private readonly contents = new Map<string, Content>();
  private readonly formulas = new Map<string, Formula>();
  private readonly tables = new Map<string, Table>();
  private readonly names = new Map<string, Declared>();
  private surroundings: Surroundings = ALONE;
  private builtGraph: Graph | undefined;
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

  /** Like a `Formula`, they are replaced whenever anything that they depend on changes. */
  get conditions(): Conditions {
    const text = this.textOf(SETTINGS_FILE) ?? '';
    return (this.builtConditions ??= conditionsOf(text, this.settings, this.surroundings, (name) => {
      const files = name === undefined ? this.formulaFiles.values() : [this.formulaFiles.get(name) ?? ''];
      return conditionDialect([...files]);
    }));
  }

  textOf(file: string): string | undefined {
    const content = this.contents.get(file);
    return typeof content === 'string' ? content : undefined;
  }

  /** Why a file that is needed has no text. */
  whyUnreadable(file: string): string | undefined {
    const content = this.contents.get(file) ?? {
      unreadable: `There is no file ${quoted(file)} in the calculator's folder.`,
    };
    return typeof content === 'string' ? undefined : content.unreadable;
  }

  formula(name: string): Formula | undefined {
    return this.formulas.get(this.formulaFiles.get(name) ?? '');
  }

  formulaIn(file: string): Formula | undefined {
    return this.formulas.get(file);
  }

  tableIn(file: string): Table | undefined {
    return this.tables.get(file);
  }

  lookup(name: string): Declared | undefined {
    return this.names.get(name) ?? this.columnOfUnreadTable(name);
  }

  /** The subtable of which a name is a column. */
  subtableOf(name: string): Subtable | undefined {
    const subtable = this.names.get(name)?.subtable;
    return subtable === undefined ? undefined : this.settings?.subtables.get(subtable);
  }

  /** The calculator as it is now, which later changes leave alone. Nothing is parsed again. */
  copy(): Calculator {
    const copy = new Calculator([...this.contents].filter(([file]) => this.tables.has(file)));
    for (const [file, table] of this.tables) copy.tables.set(file, table);
    for (const [file, formula] of this.formulas) copy.formulas.set(file, formula);
    copy.update(this.contents);
    return copy;
  }

  /** Takes new, changed and (as undefined) deleted files. Gives whether anything was different. */
  update(changes: Iterable<readonly [string, Content | undefined]>): boolean {
    const changed = new Set<string>();
    let reshaped = false;
    for (const [file, content] of changes) {
      if (content === this.contents.get(file)) continue;
      reshaped ||=
        file === SETTINGS_FILE ||
        (formulaNameOf(file) !== undefined &&
          (content === undefined ||
            !this.contents.has(file) ||
            writesFunction(file, content) !== writesFunction(file, this.contents.get(file))));
      if (content === undefined) this.contents.delete(file);
      else this.contents.set(file, content);
      this.tables.delete(file);
      changed.add(file);
    }
    if (changed.has(SETTINGS_FILE)) {
      this.settings = this.contents.has(SETTINGS_FILE) ? readSettings(this.textOf(SETTINGS_FILE) ?? '') : undefined;
      this.fields = formFields(this.settings?.inputs.values() ?? []);
      const kept = new Set(this.tableFiles);
      for (const file of this.tables.keys()) if (!kept.has(file)) this.tables.delete(file);
    }
    const tables = [...(this.settings?.tables ?? [])]
      .filter(([, file]) => changed.has(file ?? ''))
      .map(([name]) => name);
    const stale = reshaped ? this.files : this.filesDependingOn(changed, tables);
    if (reshaped || tables.length > 0) this.declareNames();
    for (const file of new Set([...changed, ...stale])) this.renew(file);
    if (changed.size > 0) this.builtGraph = undefined;
    if (reshaped || tables.length > 0 || this.conditionsRead(stale)) this.builtConditions = undefined;
    return changed.size > 0;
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
    if (!settings) return;

    const declare = (declared: Declared): void => void (names.has(declared.name) || names.set(declared.name, declared));
    for (const { declared } of this.fields.values()) declare(declared);
    for (const [name, file] of settings.tables) this.namesOfTable(name, file).forEach(declare);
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

  private namesOfTable(name: string, file: string | undefined): Declared[] {
    const text = file === undefined ? undefined : this.textOf(file);
    if (file === undefined || text === undefined) return [{ name, role: 'table', owner: name, kind: 'array' }];
    const table = this.tables.get(file) ?? readTable(text);
    this.tables.set(file, table);
    const usable = !table.diagnostics.some(({ severity }) => severity === 'error');
    return usable ? tableNames(name, table) : [{ name, role: 'table', owner: name, kind: 'array' }];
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
