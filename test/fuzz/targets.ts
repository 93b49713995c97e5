import { runInNewContext } from 'node:vm';
import { Editor } from '../protocol/client.js';
import { fuzzCommand, fuzzPublishing } from './command-line.js';
import { Dice } from './dice.js';
import { fuzzEdits } from './edits.js';
import { fuzzCalculator, fuzzFormula, fuzzSearch, fuzzTable } from './library.js';
import { fuzzServer } from './protocol.js';
import { fuzzWorkbook } from './workbooks.js';

type Note = (what: unknown) => void;

/** No timer can end a loop in this process, but a script's timeout can. */
const watched = (fuzz: (dice: Dice, note: Note) => void) => (dice: Dice, note: Note) =>
  runInNewContext('run()', { run: () => fuzz(dice, note) }, { timeout: 60_000 });

/** An editor that can do everything, and one that can do nothing, for which the server watches the disk itself. */
const CLIENTS = [{ initializationOptions: { valuesChanged: true, scenarios: true } }, { capabilities: {} }];
const editors = new Map<object, Editor>();

async function inServer(dice: Dice, note: Note): Promise<void> {
  const client = CLIENTS[Number(dice.oneIn(4))];
  const editor = editors.get(client) ?? (await new Editor().start(client));
  editors.set(client, editor);
  try {
    await fuzzServer(editor, dice, note);
  } catch (error) {
    // It may be hanging, or have more to say about this case.
    editor.kill();
    editors.delete(client);
    throw error;
  }
}

export async function stopServers(): Promise<void> {
  for (const editor of editors.values()) await editor.stop();
  editors.clear();
}

export const TARGETS = {
  formulas: watched(fuzzFormula),
  calculators: watched(fuzzCalculator),
  tables: watched(fuzzTable),
  edits: watched(fuzzEdits),
  searches: watched(fuzzSearch),
  workbooks: fuzzWorkbook,
  server: inServer,
  commands: fuzzCommand,
  publishing: fuzzPublishing,
};

export type Target = keyof typeof TARGETS;

/** Tries the case of one seed. If it fails, gives the cause, the case, and how to run it again. */
export async function attempt(
  target: Target,
  seed: number,
  floods = false,
): Promise<{ cause: string; report: string } | undefined> {
  let noted: unknown;
  try {
    await TARGETS[target](new Dice(seed, floods), (what) => (noted = what));
    return undefined;
  } catch (error) {
    const cause = String(error?.message ?? error);
    const detail = error?.code === 'ERR_ASSERTION' ? cause.slice(0, 3_000) : (error?.stack ?? cause);
    const again = `npm run fuzz -- --only ${target} --seed ${seed} --cases 1${floods ? ' --floods' : ''}`;
    return { cause, report: `${detail}\n${JSON.stringify(noted)?.slice(0, 5_000)}\nAgain: ${again}` };
  }
}
