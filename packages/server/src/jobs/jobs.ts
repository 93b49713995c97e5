import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Server } from '../feature.js';
import { Answers } from './answers.js';
import { importApart, type Import } from './imports.js';
import { JobQueue } from './queue.js';
import type { StartThread } from './thread.js';

/** Work that is over sooner than this needs no notice. */
const NOTICE_AFTER_MS = 500;

/** An editor shows the old values while it waits. One that asks again when values change need not wait long. */
const STALE_MS = 400;

/** The long work of the server. Each kind has its own thread, so that none waits for another. */
export interface Jobs {
  readonly values: Answers;
  readonly curves: JobQueue;
  readonly scenarios: JobQueue;
  readonly checks: JobQueue;
  /** Gives null, at once, if it is called off. */
  import(what: Import, signal: AbortSignal): Promise<unknown>;
  readonly suggestions: JobQueue;
  readonly forms: JobQueue;
  /** The milliseconds after which an editor gets an answer without the heavy values. Without it, the editor waits. */
  readonly patience: number | undefined;
  /** Whether a thread is at work, or was a moment ago. */
  isBusy(): boolean;
}

export function createJobs(
  { connection, workspace, client }: Pick<Server, 'connection' | 'workspace' | 'client'>,
  startThread: StartThread,
): Jobs {
  const values = new JobQueue(startThread);
  const others = {
    curves: new JobQueue(startThread),
    scenarios: new JobQueue(startThread),
    checks: new JobQueue(startThread),
    suggestions: new JobQueue(startThread),
    forms: new JobQueue(startThread),
  };
  return {
    ...others,
    values: new Answers(workspace, values, noticeOfWork(connection)),
    import: (what, signal) => importApart(startThread, what, signal),
    patience: client.initializationOptions?.valuesChanged ? STALE_MS : undefined,
    isBusy: () => [values, ...Object.values(others)].some(({ idleFor }) => idleFor < 1_000),
  };
}

/** While values are missing, so are the errors among them. A list of problems that is empty meanwhile must not reassure. */
function noticeOfWork(connection: Connection): (work: Promise<unknown>) => void {
  let waiting = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let notice: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let hasFailed = false;

  async function show(): Promise<WorkDoneProgressServerReporter> {
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin('FormulaScript', undefined, 'Working out values');
    return progress;
  }
  function fail({ message }: Error): void {
    if (!hasFailed) connection.window.showErrorMessage(`Some values could not be worked out. ${message}`);
    hasFailed = true;
  }
  function end(): void {
    if (--waiting > 0) return;
    clearTimeout(timer);
    void notice?.then((progress) => progress?.done());
    [notice, hasFailed] = [undefined, false];
  }

  return (work) => {
    if (waiting++ === 0) timer = setTimeout(() => (notice = show().catch(() => undefined)), NOTICE_AFTER_MS);
    void work.catch(fail).then(end);
  };
}
