import { commands, Uri } from 'vscode';
import type { Feature } from '../../feature.js';

const COMMAND = 'formulascript.explainDiagnostic';

/** The link on each diagnostic. It opens the page that the extension carries, so it needs no network. */
export const DIAGNOSTICS_PAGE = `command:${COMMAND}?%5B%22{code}%22%5D`;

export const explainDiagnostic: Feature = ({ context }) => [
  commands.registerCommand(COMMAND, (code: string) => {
    const page = Uri.joinPath(context.extensionUri, 'dist', 'diagnostics.md').with({ fragment: code });
    return commands.executeCommand('markdown.showPreviewToSide', page);
  }),
];
