import { Uri, workspace, type ExtensionContext } from 'vscode';

/** The text of a file that the build made, wherever the extension is installed. */
export async function builtFile(context: ExtensionContext, file: string): Promise<string> {
  return new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', file)));
}
