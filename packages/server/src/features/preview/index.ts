import { SETTINGS_FILE } from '@formulascript/language/ide';
import type { Action } from '@formulascript/language/view';
import type { Feature, Server } from '../../feature.js';
import {
  PREVIEW_ACT,
  PREVIEW_CHANGE,
  PREVIEW_SCENARIO,
  PREVIEW_SUBSCRIBE,
  PREVIEW_UNSUBSCRIBE,
  type ChangeParams,
  type ScenarioEdit,
  type ScenarioParams,
  type Subscription,
} from '../../protocol/preview.js';
import { workspaceEdit } from '../editing/workspace-edits.js';
import { Session } from './session.js';

const livePreview: Feature = (server) => {
  const { connection, workspace } = server;
  let session: Session | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  /** Each request waits for files, and must not be overtaken by the next meanwhile. */
  function inTurn<T>(work: () => Promise<T> | T): Promise<T | null> {
    const done = queue.then(work).then((result) => result ?? null);
    queue = done.catch(() => undefined);
    return done;
  }

  connection.onRequest(PREVIEW_SUBSCRIBE, ({ uri, memory }: Subscription) =>
    inTurn(() => (session ??= new Session(server, memory)).start(uri)),
  );
  connection.onRequest(PREVIEW_UNSUBSCRIBE, () =>
    inTurn(() => {
      session?.end();
      session = undefined;
      server.memory.dropChanges();
    }),
  );
  connection.onRequest(PREVIEW_ACT, (action: Action) => inTurn(() => session?.act(action)));
  connection.onRequest(PREVIEW_CHANGE, (params: ChangeParams) => inTurn(() => session?.change(params)));
  connection.onRequest(PREVIEW_SCENARIO, (params: ScenarioParams) => inTurn(() => scenarioEdit(server, params)));

  workspace.onChange((folder) => {
    if (!session?.changed(folder)) return;
    inTurn(async () => {
      await session?.find();
      session?.refresh();
    }).catch((error) => connection.console.error(String(error)));
  });
  return {};
};

async function scenarioEdit(server: Server, { uri, inputs }: ScenarioParams): Promise<ScenarioEdit> {
  const at = await server.workspace.locate(uri);
  if (!at) return { reason: 'Open a formula first.' };
  const { folder, file } = at;
  const stored = folder.hasSettings || folder.buffer ? undefined : await folder.stored();
  const scenario = await server.jobs.values.soon(folder, { kind: 'newScenario', file, inputs, stored });
  if (!scenario) return { reason: 'Its results could not be worked out.' };
  if ('reason' in scenario) return scenario;
  const edit = workspaceEdit(server, at.folder, scenario.edit);
  return 'reason' in edit ? edit : { edit, name: scenario.name, uri: at.folder.uriOf(SETTINGS_FILE) };
}

export const preview: readonly Feature[] = [livePreview];
