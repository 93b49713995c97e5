import { commands } from 'vscode';
import type { Feature } from '../feature.js';

export const restartServer: Feature = ({ client }) => [
  commands.registerCommand('formulascript.restartServer', async () => {
    // Stopping fails when the server is too busy to answer, and the client then ends it by force.
    if (client.isRunning()) await client.stop().catch(() => undefined);
    await client.start();
  }),
];
