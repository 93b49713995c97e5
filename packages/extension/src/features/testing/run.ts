import {
  RUN_SCENARIOS,
  type RunScenariosParams,
  type ScenarioCoverage,
  type ScenarioFailure,
  type ScenarioResult,
} from '@formulascript/server/protocol';
import {
  CancellationTokenSource,
  Location,
  TestMessage,
  TestRunProfileKind,
  type TestRunRequest,
  type CancellationToken,
  type TestController,
  type TestItem,
  type TestRun,
  type Uri,
} from 'vscode';
import { ProgressType, type BaseLanguageClient } from 'vscode-languageclient';
import { fileCoverage, gapsIn } from './coverage.js';
import { scenariosAsked } from './tree.js';

const RESULT = new ProgressType<ScenarioResult>();
const MARKS = { passed: '✓', failed: '✗', errored: '✗', unchecked: '?' } as const;
let requests = 0;

/** Runs what a request asks for, of all calculators or of those in `folders`. */
export async function runRequest(
  client: BaseLanguageClient,
  controller: TestController,
  request: TestRunRequest,
  token?: CancellationToken,
  folders?: ReadonlySet<string>,
): Promise<void> {
  const asked = [...controller.items]
    .filter(([folder]) => folders?.has(folder) ?? true)
    .map(([folder, calculator]) => ({ folder, scenarios: scenariosAsked(request, calculator) }))
    .filter(({ scenarios }) => scenarios.length > 0);
  if (asked.length === 0) return;

  const run = controller.createTestRun(request);
  const stop = new CancellationTokenSource();
  const listeners = [token, run.token].map((each) => each?.onCancellationRequested(() => stop.cancel()));
  for (const { scenarios } of asked) for (const scenario of scenarios) run.enqueued(scenario);
  const coverage = request.profile?.kind === TestRunProfileKind.Coverage;
  for (const { folder, scenarios } of asked) {
    if (!stop.token.isCancellationRequested)
      await runCalculator(client, run, { folder, coverage }, scenarios, stop.token);
  }
  for (const listener of listeners) listener?.dispose();
  run.end();
}

async function runCalculator(
  client: BaseLanguageClient,
  run: TestRun,
  what: Pick<RunScenariosParams, 'folder' | 'coverage'>,
  scenarios: readonly TestItem[],
  token: CancellationToken,
): Promise<void> {
  const waiting = new Map(scenarios.map((scenario) => [scenario.id, scenario]));
  const params: RunScenariosParams = {
    ...what,
    ids: [...waiting.keys()],
    partialResultToken: `scenarios ${++requests}`,
  };
  const results = client.onProgress(RESULT, params.partialResultToken, (result) => {
    const scenario = waiting.get(result.id);
    waiting.delete(result.id);
    if (scenario) report(client, run, scenario, result);
  });
  try {
    const files = await client.sendRequest<ScenarioCoverage>(RUN_SCENARIOS, params, token);
    for (const file of files) {
      run.addCoverage(fileCoverage(client, file));
      for (const line of gapsIn(file)) run.appendOutput(`${line}\r\n`);
    }
    for (const scenario of waiting.values()) run.skipped(scenario);
  } catch (error) {
    if (token.isCancellationRequested) return;
    const message = new TestMessage(`The scenario could not be run. ${(error as Error).message}`);
    for (const scenario of waiting.values()) run.errored(scenario, message);
  } finally {
    results.dispose();
  }
}

function report(client: BaseLanguageClient, run: TestRun, scenario: TestItem, result: ScenarioResult): void {
  const { state, failures, milliseconds } = result;
  const messages = failures.map((failure) => {
    const message = messageOf(failure);
    message.location = new Location(scenario.uri as Uri, client.protocol2CodeConverter.asRange(failure.range));
    return message;
  });
  const lines = [
    `${MARKS[state]} ${result.name}`,
    ...(state === 'unchecked' ? ['    It has no "expect", so it checks nothing.'] : []),
    ...failures.map(({ message }) => `    ${message}`),
  ];
  run.appendOutput(`${lines.join('\r\n')}\r\n`);
  if (state === 'passed') run.passed(scenario, milliseconds);
  else if (state === 'unchecked') run.skipped(scenario);
  else run[state](scenario, messages, milliseconds);
}

function messageOf({ message, comparison }: ScenarioFailure): TestMessage {
  if (!comparison) return new TestMessage(message);
  const { expected, actual, working } = comparison;
  // The editor shows only the two sides of a comparison, so the working goes below the result.
  return TestMessage.diff(message, expected, working ? `${actual}\n\nWorked out from:\n${working}` : actual);
}
