import type { Content } from '@formulascript/language/text';

/** How the server reads what is not open in the editor. Folders are URIs that end with a slash. */
export interface Files {
  /** The names in a folder; none if it cannot be read. */
  list(folder: string): Promise<{ files: string[]; folders: string[] }>;
  /** A file by its path inside a folder; undefined when there is none. */
  read(folder: string, file: string): Promise<Content | undefined>;
  /** A text that changes whenever a file on disk does; undefined when there is no such file. */
  stamp?(folder: string, file: string): Promise<string | undefined>;
}
