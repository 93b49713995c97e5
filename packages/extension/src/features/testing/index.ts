import { CALCULATOR_CHANGED, type CalculatorChanged } from '@formulascript/server/protocol';
import {
  CancellationTokenSource,
  commands,
  EventEmitter,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  type CancellationToken,
} from 'vscode';
import { State } from 'vscode-languageclient';
import type { Feature } from '../../feature.js';
import { coverageDetails } from './coverage.js';
import { runRequest } from './run.js';
import { showListing } from './tree.js';

/** Takes a calculator's folder, and runs its scenarios in the Test Explorer. */
export const SHOW_SCENARIOS = 'formulascript.showScenarios';

/** A continuous run waits for a pause in typing, as a half-typed formula fails everything. */
const PAUSE_MS = 500;

/** Shows the scenarios of every calculator in the Test Explorer. */
export const testing: Feature = ({ client }) => {
  const controller = tests.createTestController('formulascript', 'Scenarios');
  const changes = new EventEmitter<string>();

  function runOnChange(request: TestRunRequest, token: CancellationToken): void {
    let changed = new Set<string>();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let running = new CancellationTokenSource();
    const stop = (): void => {
      clearTimeout(timer);
      running.cancel();
    };
    const runChanged = async (): Promise<void> => {
      const own = (running = new CancellationTokenSource());
      // VS Code adds the results of a request that it has seen before to that first run, where they no longer show.
      const fresh = new TestRunRequest(request.include, request.exclude, request.profile, true);
      await runRequest(client, controller, fresh, own.token, changed);
      // What an edit has cut short is run again with the next.
      if (!own.token.isCancellationRequested) changed = new Set();
    };
    const listener = changes.event((folder) => {
      stop();
      changed.add(folder);
      timer = setTimeout(() => void runChanged(), PAUSE_MS);
    });
    token.onCancellationRequested(() => {
      listener.dispose();
      stop();
    });
  }

  const handle = (request: TestRunRequest, token: CancellationToken): Promise<void> | void =>
    request.continuous ? runOnChange(request, token) : runRequest(client, controller, request, token);
  const plain = controller.createRunProfile('Run', TestRunProfileKind.Run, handle, true, undefined, true);
  const covering = controller.createRunProfile('Run with Coverage', TestRunProfileKind.Coverage, handle, true);
  covering.loadDetailedCoverage = async (_run, file) => coverageDetails(file);

  return [
    controller,
    changes,
    client.onNotification(CALCULATOR_CHANGED, ({ folder, listing }: CalculatorChanged) => {
      if (listing !== undefined) showListing(controller, folder, listing);
      const calculator = controller.items.get(folder);
      if (!calculator) return;
      controller.invalidateTestResults(calculator);
      changes.fire(folder);
    }),
    // A server that starts again tells of the calculators that are there now, and not of those that have gone.
    client.onDidChangeState(({ newState }) => void (newState === State.Starting && controller.items.replace([]))),
    commands.registerCommand(SHOW_SCENARIOS, async (folder: string) => {
      const calculator = controller.items.get(folder);
      if (!calculator) return;
      await commands.executeCommand('workbench.view.testing.focus');
      await runRequest(client, controller, new TestRunRequest([calculator], undefined, plain));
    }),
  ];
};
