import { formulaNameOf } from '@formulascript/language/calculator/calculator.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { Server } from '../../feature.js';
import type { Folder } from '../../folder.js';
import {
  EMPTY_VIEW,
  PREVIEW_UPDATE,
  type Action,
  type Memory,
  type Remembered,
  type Status,
  type View,
} from '../../protocol/preview.js';
import { splitUri } from '../../uris.js';
import { basisOf, chartOf, draw, type Axis } from './chart.js';
import { Desk } from './desk.js';
import { formOf } from './form.js';
import { Pacer } from './pacer.js';
import { findingsOf, resultsOf, stepsOf } from './results.js';
import { changesOnly } from './sender.js';
import { asLabel } from './slots.js';

/** The time that one curve may take, in all its slices. */
const CURVE_MS = 1_500;
const MOST_FOLDERS_REMEMBERED = 20;

/** One open preview. It sends the form and the results at once, and the tree and the curve as they get done. */
export class Session {
  private uri: string | undefined;
  private desk: Desk | undefined;
  private readonly desks = new Map<string, Desk>();
  private readonly remembered: Map<string, Remembered>;
  private readonly pacer: Pacer;
  private send: (parts: Partial<View>) => void = () => undefined;
  /** What the drawing that the panel has was made from. */
  private drawn: readonly unknown[] = [];

  constructor(
    private readonly server: Server,
    memory: Memory | undefined,
  ) {
    this.uri = memory?.uri;
    this.remembered = new Map(Object.entries(memory?.folders ?? {}));
    this.pacer = new Pacer((error) => server.connection.console.error(String(error)));
  }

  async start(uri: string | undefined): Promise<void> {
    this.send = () => undefined;
    if (uri !== undefined && uri !== this.uri) await this.follow(uri);
    await this.find();
    this.send = changesOnly((update) => void this.server.connection.sendNotification(PREVIEW_UPDATE, update));
    this.drawn = [];
    this.refresh();
  }

  /** Values that no form shows any longer would mislead, so the editor goes back to the scenario or the samples. */
  end(): void {
    this.pacer.stop();
    for (const { folder } of this.desks.values()) {
      folder.choice = { scenario: folder.choice.scenario };
      this.server.workspace.touch(folder);
    }
  }

  async act(action: Action): Promise<void> {
    const { workspace } = this.server;
    if ('uri' in action && !(await this.follow(action.uri)) && action.kind === 'inputs') return;
    await this.find();
    const { desk } = this;
    const before = desk?.folder.choice;
    desk?.act(action);
    if (!desk || desk.folder.choice === before) return this.refresh();
    workspace.touch(desk.folder);
    await workspace.settle();
  }

  /** Gives whether the file that is shown may have come or gone, so that `find` is due. */
  changed(folder: Folder): boolean {
    if (folder === this.desk?.folder) this.refresh();
    return !this.desk?.formula && this.uri !== undefined;
  }

  /** Looks for the file that is shown, which after a restart may reach the server later than the subscription. */
  async find(): Promise<void> {
    const located = this.uri === undefined ? undefined : await this.server.workspace.locate(this.uri);
    const stays = this.desk && this.server.workspace.folders.get(this.desk.folder.uri) === this.desk.folder;
    // A calculator stays in view when the file that led to it is deleted or renamed.
    if (!located) return void (this.desk = stays ? this.desk : undefined);
    const { folder, file } = located;
    let desk = this.desks.get(folder.uri);
    if (desk?.folder !== folder) {
      const before = folder.choice;
      this.desks.set(folder.uri, (desk = new Desk(folder, this.remembered.get(folder.uri))));
      if (folder.choice !== before) this.server.workspace.touch(folder);
    }
    if (!folder.calculator.formula(desk.result ?? '')) desk.result = formulaNameOf(file);
    this.desk = desk;
  }

  refresh(): void {
    const { desk } = this;
    desk?.catchUp();
    const formula = desk?.formula;
    if (!desk || !formula) {
      this.pacer.stop();
      this.drawn = [];
      return this.send({ ...EMPTY_VIEW, memory: this.memory() });
    }
    // A result that was chosen for the user must not give way to another when it fails.
    desk.result = formula.name;
    const { folder, slots } = desk;
    const { chart, axis } = chartOf(desk, slots, formula);
    const findings = findingsOf(folder, formula, axis?.slot);
    const { form, boxes } = formOf(desk, slots);
    const status = statusOf(
      folder,
      formula,
      desk.mistakes.size > 0,
      Object.values(boxes).some(({ wrong }) => wrong),
    );
    this.send({ status, form, boxes, results: resultsOf(folder, formula), chart, findings, memory: this.memory() });

    const basis = axis ? basisOf(folder, formula, axis) : [];
    const isDrawn = axis !== undefined && basis.every((part, index) => part === this.drawn[index]);
    const marks = findings.flatMap(({ x }) => x ?? []);
    this.pacer.start(
      (spent) => this.finish(desk, formula, isDrawn ? undefined : { axis, basis, marks }, spent),
      () => this.send({ redrawing: !isDrawn }),
    );
  }

  private *finish(
    desk: Desk,
    formula: Formula,
    due: { axis: Axis | undefined; basis: unknown[]; marks: number[] } | undefined,
    spent: () => number,
  ): Generator<void> {
    this.send(stepsOf(desk, formula));
    if (!due) return this.send({ redrawing: false });
    yield;
    const drawing = due.axis ? yield* draw(desk.folder, formula, due.axis, due.marks, () => spent() > CURVE_MS) : null;
    this.drawn = due.basis;
    this.send({ drawing, redrawing: false });
  }

  /** Gives whether the file is one to show. */
  private async follow(uri: string): Promise<boolean> {
    const located = await this.server.workspace.locate(uri);
    if (!located) return false;
    const result = formulaNameOf(located.file) ?? (located.folder === this.desk?.folder ? this.desk.result : undefined);
    this.uri = uri;
    await this.find();
    if (this.desk && result !== undefined) this.desk.result = result;
    return true;
  }

  private memory(): Memory {
    const { desk, remembered } = this;
    if (desk) {
      remembered.delete(desk.folder.uri);
      remembered.set(desk.folder.uri, desk.remembered);
    }
    for (const uri of remembered.keys()) if (remembered.size > MOST_FOLDERS_REMEMBERED) remembered.delete(uri);
    return { uri: this.uri, folders: Object.fromEntries(remembered) };
  }
}

function statusOf(folder: Folder, formula: Formula, hasMistakes: boolean, wrong: boolean): Status {
  const { calculator, choice } = folder;
  const { settings } = calculator;
  const uri = folder.uriOf(calculator.formulaFiles.get(formula.name ?? '') ?? '');
  const broken = `${SETTINGS_FILE} has a mistake in how it is written, so part of the form may be missing.`;
  return {
    uri,
    title: asLabel(splitUri(settings ? folder.uri : uri).file),
    scenario: folder.scenario?.name,
    changed: choice.changes !== undefined || hasMistakes,
    wrong,
    notice: settings?.refusal ?? (settings?.broken ? broken : undefined),
  };
}
