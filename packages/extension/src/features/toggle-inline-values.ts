import { commands, ConfigurationTarget, workspace } from 'vscode';
import type { Feature } from '../feature.js';

const SETTING = 'formulascript.inlineValues.enabled';

async function toggle(): Promise<void> {
  const settings = workspace.getConfiguration();
  // The workspace's value outranks the user's, so where there is one, changing the other would show nothing.
  const inWorkspace = settings.inspect(SETTING)?.workspaceValue !== undefined;
  const target = inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await settings.update(SETTING, !settings.get(SETTING), target);
}

export const toggleInlineValues: Feature = () => [commands.registerCommand('formulascript.toggleInlineValues', toggle)];
