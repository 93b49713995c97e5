import { PUBLISH_TEXT, type PublishText, type PublishTextParams } from '@formulascript/server/protocol';
import { commands, env, window } from 'vscode';
import type { Feature } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';

const COPY_ANYWAY = 'Copy Anyway';
const SHOW_PROBLEMS = 'Show Problems';

export const copyForPublishing: Feature = ({ client }) => {
  async function copy(oneLine: boolean): Promise<void> {
    const uri = window.activeTextEditor?.document.uri.toString();
    const found =
      uri && (await client.sendRequest<PublishText>(PUBLISH_TEXT, { uri, oneLine } satisfies PublishTextParams));
    if (!found) return void window.showInformationMessage('Open the formula that you want to copy.');

    const [first, ...others] = found.errors;
    if (first !== undefined) {
      const count = others.length === 0 ? 'an error' : `${found.errors.length} errors`;
      const answer = await window.showWarningMessage(
        `This formula has ${count}. ${withoutLinks(first)}`,
        SHOW_PROBLEMS,
        COPY_ANYWAY,
      );
      if (answer === SHOW_PROBLEMS) await commands.executeCommand('workbench.actions.view.problems');
      if (answer !== COPY_ANYWAY) return;
    }
    await env.clipboard.writeText(found.text);
    window.setStatusBarMessage('$(check) The formula is on the clipboard.', 4_000);
  }

  return [
    commands.registerCommand('formulascript.copyForPublishing', () => copy(false)),
    commands.registerCommand('formulascript.copyForPublishingOnOneLine', () => copy(true)),
  ];
};
