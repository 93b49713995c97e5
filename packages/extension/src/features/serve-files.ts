import { decode } from '@formulascript/language/text';
import {
  LIST_FOLDER,
  READ_FILE,
  type FileReading,
  type FolderListing,
  type ListFolderParams,
  type ReadFileParams,
} from '@formulascript/server/protocol';
import { FileType, Uri, workspace, type FileSystemError } from 'vscode';
import type { Feature } from '../feature.js';

async function list({ folder }: ListFolderParams): Promise<FolderListing> {
  const entries = await workspace.fs.readDirectory(Uri.parse(folder.replace(/([^/])\/$/, '$1')));
  // A link to a folder is left out of the folders, as it may lead round in a circle.
  const names = (folders: boolean): string[] =>
    entries.filter(([, type]) => (type === FileType.Directory) === folders).map(([name]) => name);
  return { files: names(false), folders: names(true) };
}

async function read({ folder, file, mostBytes }: ReadFileParams): Promise<FileReading> {
  try {
    let uri = Uri.parse(folder);
    let stat;
    for (const step of file.split('/')) {
      uri = Uri.joinPath(uri, step);
      stat = await workspace.fs.stat(uri);
      if (stat.type & FileType.SymbolicLink) return { kind: 'link' };
    }
    if (stat?.type !== FileType.File) return { kind: 'folder' };
    if (stat.size > mostBytes) return { kind: 'too-large' };
    const { text, encoding } = decode(await workspace.fs.readFile(uri));
    return { kind: 'text', text, isLegacy: encoding === 'windows-1252' };
  } catch (error) {
    const { code, message } = error as FileSystemError;
    return code === 'FileNotFound' || code === 'FileNotADirectory'
      ? { kind: 'missing' }
      : { kind: 'failed', cause: message };
  }
}

/** Reads for the server what it cannot reach itself: a virtual workspace, and in a browser every file. */
export const serveFiles: Feature = ({ client }) => [
  client.onRequest(LIST_FOLDER, list),
  client.onRequest(READ_FILE, read),
];
