import { MOST_BYTES, quoted, tooLarge, type Content } from '@formulascript/language/text';
import type { Connection } from 'vscode-languageserver';
import type { Files } from './files.js';
import {
  LIST_FOLDER,
  READ_FILE,
  type FileReading,
  type FolderListing,
  type ListFolderParams,
  type ReadFileParams,
} from './protocol/files.js';

/** Reads `file:` URIs from the disk, where there is one, and all others through the editor, if it offers that. */
export function filesOf(connection: Connection, editorReads: () => boolean, disk: Files | undefined): Files {
  const editor: Files = {
    async list(folder) {
      const listing = editorReads()
        ? await connection
            .sendRequest<FolderListing>(LIST_FOLDER, { folder } satisfies ListFolderParams)
            .catch(() => undefined)
        : undefined;
      return listing ?? { files: [], folders: [] };
    },
    async read(folder, file) {
      if (!editorReads()) return undefined;
      const reading = await connection
        .sendRequest<FileReading>(READ_FILE, { folder, file, mostBytes: MOST_BYTES } satisfies ReadFileParams)
        .catch((error: Error): FileReading => ({ kind: 'failed', cause: error.message }));
      return contentOf(file, reading);
    },
  };
  const holding = (folder: string): Files => (disk && folder.startsWith('file:') ? disk : editor);
  return {
    list: (folder) => holding(folder).list(folder),
    read: (folder, file) => holding(folder).read(folder, file),
    stamp: disk?.stamp,
  };
}

function contentOf(file: string, reading: FileReading): Content | undefined {
  switch (reading.kind) {
    case 'text':
      return reading.isLegacy ? { legacy: reading.text } : reading.text;
    case 'missing':
      return undefined;
    case 'too-large':
      return tooLarge(file, Infinity);
    case 'link':
      // An editor does not tell where a link leads, so one that leaves the folder cannot be told from the others.
      return { unreadable: `${quoted(file)} is a link, which cannot be followed here. Put the file itself there.` };
    case 'folder':
      return { unreadable: `${quoted(file)} is not a file.` };
    case 'failed':
      return { unreadable: `${quoted(file)} cannot be read: ${reading.cause}` };
  }
}
