/**
 * How the server asks the editor for files that are on no disk. Only an editor that sets `readsFiles` in its
 * initialization options is asked.
 */

/** Takes a `ListFolderParams`, and gives a `FolderListing`. */
export const LIST_FOLDER = 'formulascript/listFolder';

export interface ListFolderParams {
  readonly folder: string;
}

export interface FolderListing {
  readonly files: string[];
  readonly folders: string[];
}

/** Takes a `ReadFileParams`, and gives a `FileReading`. */
export const READ_FILE = 'formulascript/readFile';

export interface ReadFileParams {
  readonly folder: string;
  /** A path inside the folder, with `/`. */
  readonly file: string;
  /** A larger file is not read. */
  readonly mostBytes: number;
}

export type FileReading =
  /** With `isLegacy`, the file is in no Unicode encoding, and its text is its bytes read as Windows-1252. */
  | { readonly kind: 'text'; readonly text: string; readonly isLegacy?: boolean }
  | { readonly kind: 'missing' | 'too-large' | 'link' | 'folder' }
  | { readonly kind: 'failed'; readonly cause: string };

/** Sent, with a `TableFiles`, when a calculator's tables are other files. Only to an editor that sets `tableFiles`. */
export const TABLE_FILES = 'formulascript/tableFiles';

export interface TableFiles {
  readonly folder: string;
  readonly uris: readonly string[];
}
