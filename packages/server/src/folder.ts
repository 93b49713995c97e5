import { Calculation, situationOf, type Situation } from '@formulascript/language/calculator/calculation.js';
import { Calculator, formulaNameOf, type Content } from '@formulascript/language/calculator/calculator.js';
import type { SpanDiagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { Scenario } from '@formulascript/language/settings/settings.js';
import { lowerLimits } from '@formulascript/language/values/limits.js';
import type { Result } from '@formulascript/language/values/value.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files } from './files.js';
import { uriIn } from './uris.js';

/** Values are worked out at every keystroke, so they get a tenth of the steps that a published formula has. */
export const PREVIEW_LIMITS = lowerLimits({ steps: 2_000_000 });

/** After this long, the values are worked out afresh, so that `NOW()` and `TODAY()` move on. */
const CLOCK_MS = 60_000;

/** What the user has chosen to see values for. It is never saved. */
export interface Choice {
  readonly scenario?: string;
  /** What lies over the scenario or the samples, as the preview's form sets it. */
  readonly changes?: Situation;
}

/** A folder of formulas, or an unsaved buffer on its own: the open documents over what is on disk. */
export class Folder {
  readonly calculator = new Calculator();
  /** The open documents in and below this folder, by path. The workspace keeps it up to date. */
  readonly open = new Map<string, TextDocument>();
  /** By file, what the last check before publishing found. Replace it whole, and `touch` the folder. */
  findings: ReadonlyMap<string, readonly SpanDiagnostic[]> = new Map();
  /** Goes up whenever a file changes, which also drops the findings. */
  version = 0;
  private readonly disk = new Map<string, Content | undefined>();
  private listed: readonly string[] | undefined;
  private chosen: Choice = {};
  private current: { calculation: Calculation; settings: unknown; since: number } | undefined;

  constructor(
    /** It ends with a slash. For a buffer on its own, it is the buffer's URI. */
    readonly uri: string,
    private readonly files: Files,
    /** For a buffer on its own, the name that its one file goes by. */
    readonly buffer?: string,
  ) {}

  get choice(): Choice {
    return this.chosen;
  }

  /** Tell the workspace afterwards, with `touch`. */
  set choice(choice: Choice) {
    this.chosen = choice;
    this.current = undefined;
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
    const calculation = new Calculation(this.calculator, { ...base, ...changes, inputs, limits: PREVIEW_LIMITS });
    this.current = { calculation, settings, since: Date.now() };
    return calculation;
  }

  /** As the editor spells it, if the file is open. */
  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? (this.buffer ? this.uri : uriIn(this.uri, file));
  }

  /** Forgets what was read of a file, or of all. */
  forget(file?: string): void {
    if (file === undefined) this.disk.clear();
    else this.disk.delete(file);
    this.listed = undefined;
  }

  /** Brings the calculator up to date with the documents and the disk. */
  async sync(): Promise<void> {
    const { calculator } = this;
    if (this.current && Date.now() - this.current.since > CLOCK_MS) this.current = undefined;
    if (this.buffer) return this.update([[this.buffer, this.open.get(this.buffer)?.getText()]]);

    // Without a calculator.json no formula sees another, so those that are not open need not be read.
    const settings = await this.contentOf(SETTINGS_FILE);
    const onDisk = settings === undefined ? [] : (this.listed ??= (await this.files.list(this.uri)).files);
    const formulas = new Set([...onDisk, ...this.open.keys()].filter((file) => formulaNameOf(file) !== undefined));
    const contents = new Map<string, Content | undefined>([[SETTINGS_FILE, settings]]);
    for (const file of calculator.files) if (formulaNameOf(file) !== undefined) contents.set(file, undefined);
    for (const file of formulas) contents.set(file, await this.contentOf(file));
    this.update(contents);

    const tables = new Map<string, Content | undefined>(calculator.files.map((file) => [file, undefined]));
    for (const file of calculator.tableFiles) {
      // A link that leads outside is refused even when the editor has it open.
      const saved = await this.saved(file);
      tables.set(file, typeof saved === 'object' ? saved : await this.contentOf(file));
    }
    this.update([...tables].filter(([file]) => !contents.has(file)));
  }

  private update(changes: Iterable<readonly [string, Content | undefined]>): void {
    if (!this.calculator.update(changes)) return;
    this.version++;
    if (this.findings.size > 0) this.findings = new Map();
  }

  private async contentOf(file: string): Promise<Content | undefined> {
    return this.open.get(file)?.getText() ?? this.saved(file);
  }

  private async saved(file: string): Promise<Content | undefined> {
    if (!this.disk.has(file)) this.disk.set(file, await this.files.read(this.uri, file));
    return this.disk.get(file);
  }
}
