import type { Content } from '@formulascript/language/text';

/** How the server reads what is not open in the editor. Folders are URIs that end with a slash. */
export interface Files {
  /** The names in a folder; none if it cannot be read. */
  list(folder: string): Promise<{ files: string[]; folders: string[] }>;
  /** A file by its path inside a folder; undefined when there is none. */
  read(folder: string, file: string): Promise<Content | undefined>;
  /** Reports changes in a folder, for editors that do not. Gives the function that stops it. */
  watch?(folder: string, changed: (file: string | undefined) => void): () => void;
}
