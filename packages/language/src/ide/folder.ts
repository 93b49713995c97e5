import { situationOf, type Calculation } from '../calculator/calculation.js';
import { Calculator, type Content } from '../calculator/calculator.js';
import type { Formula } from '../formula/formula.js';
import type { Scenario } from '../settings/settings.js';
import { lowerLimits } from '../values/limits.js';
import type { Result } from '../values/value.js';
import { FastPath } from './jobs/fast-path.js';
import type { FileId } from './preview/view.js';
import { lastCheckOf, standingFindings, type FindingsByFile, type LastCheck } from './publishing/standing.js';
import { followRenames, type ChosenInputs, type Sightings } from './scenarios/chosen.js';

export interface FolderOptions {
  /** The host's own name for the folder, under which the preview saves its state. */
  readonly id?: string;
  /** What people call it. */
  readonly name?: string;
  /** For an unsaved formula on its own, the name that its one file goes by. */
  readonly buffer?: string;
}

/** Values are worked out at every keystroke, so they get a tenth of the steps that a published formula has. */
export const PREVIEW_LIMITS = lowerLimits({ steps: 2_000_000 });

/** After this long, the values are worked out afresh, so that `NOW()` and `TODAY()` move on. */
const CLOCK_MS = 60_000;

/**
 * A folder of formulas, with the inputs that it is shown for. The host hands it text, and passes it to the functions of
 * this layer. Its `calculator`, `calculation`, `choice`, `scenario` and `findings` are for those functions alone.
 */
export class Folder {
  readonly id: string;
  readonly name: string;
  readonly buffer: string | undefined;
  readonly calculator = new Calculator();
  readonly fastPath = new FastPath(this.calculator);
  /** What stands of the last check before publishing. It is replaced whole, so that a change shows in its identity. */
  findings: FindingsByFile = new Map();
  /** Goes up whenever a file changes. */
  version = 0;
  /** How the names in the choice were last seen, so that it can follow a rename. */
  sightings: Sightings = {};
  private checked: { check: LastCheck; standing: ReturnType<typeof standingFindings> } | undefined;
  private copy: { readonly folder?: Folder; readonly damage?: string } = {};
  private chosen: ChosenInputs = {};
  private current: { calculation: Calculation; settings: unknown; since: number } | undefined;

  constructor({ id = '', name = '', buffer }: FolderOptions = {}) {
    this.id = id;
    this.name = name;
    this.buffer = buffer;
  }

  get files(): string[] {
    return this.calculator.files;
  }

  /** The files that the host should supply for the tables. */
  get tableFiles(): string[] {
    return this.calculator.tableFiles;
  }

  get formulaNames(): string[] {
    return [...this.calculator.formulaFiles.keys()];
  }

  /** Without a calculator.json, each formula stands alone. */
  get hasSettings(): boolean {
    return this.calculator.settings !== undefined;
  }

  get choice(): ChosenInputs {
    return this.chosen;
  }

  set choice(choice: ChosenInputs) {
    this.takeChoice(choice);
    this.current = undefined;
  }

  /** The last check before publishing, if it found anything, whether or not that still stands. */
  get lastCheck(): LastCheck | undefined {
    return this.checked?.check;
  }

  set lastCheck(check: LastCheck | undefined) {
    this.checked = check && { check, standing: standingFindings(check) };
    this.renewFindings();
  }

  /** The calculator as it was last published, unless the copy of that is damaged. */
  get published(): Folder | undefined {
    return this.copy.folder;
  }

  /** What to tell the owner of a damaged copy. */
  get publishedDamage(): string | undefined {
    return this.copy.damage;
  }

  get scenario(): Scenario | undefined {
    return this.calculator.settings?.scenarios.find(({ name }) => name === this.chosen.scenario);
  }

  /** The values that every view shows. */
  get calculation(): Calculation {
    const { settings } = this.calculator;
    if (this.current && this.current.settings === settings) return this.current.calculation;
    const base = this.scenario ? situationOf(this.scenario) : {};
    const { changes } = this.chosen;
    const inputs = new Map<string, Result>([...(base.inputs ?? []), ...(changes?.inputs ?? [])]);
    const calculation = this.fastPath.calculationFor({ ...base, ...changes, inputs, limits: PREVIEW_LIMITS });
    this.current = { calculation, settings, since: Date.now() };
    return calculation;
  }

  /** What the preview's view calls a file. A host that has its own names for files overrides this. */
  idOf(file: string): FileId {
    return file;
  }

  textOf(file: string): string | undefined {
    return this.calculator.textOf(file);
  }

  whyUnreadable(file: string): string | undefined {
    return this.calculator.whyUnreadable(file);
  }

  /** Takes new, changed and (as undefined) deleted files. */
  update(changes: Iterable<readonly [string, Content | undefined]>): void {
    if (!this.calculator.update(changes)) return;
    this.version++;
    this.takeChoice(this.chosen);
    this.renewFindings();
  }

  /** The host replaces the copy whole. */
  takePublished(copy: Folder | undefined, damage?: string): void {
    const folder = damage === undefined ? copy : undefined;
    if (folder !== this.copy.folder || damage !== this.copy.damage) this.current = undefined;
    this.copy = { folder, damage };
  }

  /** Takes what a check found in the files as they are now. */
  keepFindings(findings: FindingsByFile): void {
    this.lastCheck = lastCheckOf(this.calculator, findings);
  }

  dropOldValues(): void {
    const [now, since] = [new Date(Date.now()), new Date(this.current?.since ?? Date.now())];
    const isNewDay = now.toDateString() !== since.toDateString();
    if (isNewDay || now.getTime() - since.getTime() > CLOCK_MS) this.current = undefined;
    if (isNewDay) this.renewFindings();
  }

  private takeChoice(given: ChosenInputs): void {
    const { choice, sightings } = followRenames(this.calculator, given, this.sightings);
    if (choice !== this.chosen) this.current = undefined;
    this.chosen = choice;
    this.sightings = sightings;
  }

  private renewFindings(): void {
    const findings = this.checked?.standing(this.calculator) ?? new Map();
    if (findings.size + this.findings.size > 0) this.findings = findings;
  }
}

/** One file of a folder, by its path there. */
export interface FolderFile {
  readonly folder: Folder;
  readonly file: string;
}

export interface FormulaFile extends FolderFile {
  readonly formula: Formula;
}

export function withFormula({ folder, file }: FolderFile): FormulaFile | undefined {
  const formula = folder.calculator.formulaIn(file);
  return formula && { folder, file, formula };
}
