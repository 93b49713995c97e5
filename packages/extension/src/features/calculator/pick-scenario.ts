import {
  CHOOSE_SCENARIO,
  SCENARIO_CHOICE,
  type ChooseScenarioParams,
  type ScenarioChoice,
} from '@formulascript/server/protocol';
import { commands, StatusBarAlignment, window } from 'vscode';
import type { Feature } from '../../feature.js';
import { withoutIcons } from '../../plain-text.js';
import { followValues } from '../../values-changed.js';
import { focusedPreviewFile } from '../preview/focus.js';

const COMMAND = 'formulascript.pickScenario';
const SAMPLES = 'Sample inputs';

/** Shows in the status bar, and lets the user pick, the scenario that the inline values use. */
export const pickScenario: Feature = ({ client }) => {
  const item = window.createStatusBarItem('formulascript.scenario', StatusBarAlignment.Right, 100);
  item.name = 'FormulaScript Scenario';
  item.tooltip = 'Pick the inputs that the inline values use';
  item.command = COMMAND;

  async function current(): Promise<ScenarioChoice | null> {
    const uri = focusedPreviewFile() ?? window.activeTextEditor?.document.uri.toString();
    return uri === undefined ? null : client.sendRequest(SCENARIO_CHOICE, { uri });
  }

  async function show(): Promise<void> {
    const choice = await current();
    if (!choice) return item.hide();
    item.text = `$(beaker) ${withoutIcons(choice.chosen ?? SAMPLES)}${choice.changed ? ', changed in the preview' : ''}`;
    item.show();
  }

  async function pick(): Promise<void> {
    const choice = await current();
    if (!choice) return void window.showInformationMessage('Open a formula that has a calculator.json beside it.');
    const items = [
      { label: SAMPLES, description: 'The "value" of each input in calculator.json', name: undefined },
      ...choice.scenarios.map(({ name, inputs }) => ({
        label: withoutIcons(name),
        description: withoutIcons(inputs),
        name,
      })),
    ];
    const picked = await window.showQuickPick(items, { placeHolder: 'Show the values for…', matchOnDescription: true });
    if (picked)
      await client.sendRequest(CHOOSE_SCENARIO, {
        uri: choice.folder,
        name: picked.name,
      } satisfies ChooseScenarioParams);
  }

  return [item, followValues(client, show), commands.registerCommand(COMMAND, pick)];
};
