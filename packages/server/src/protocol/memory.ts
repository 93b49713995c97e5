/**
 * What the server holds that is in no file: the picked scenario, the form's values and the findings of each folder. A
 * client that gives `Memories` as `memories` in its initialization options is told each change, to give at the next start.
 */
import type { FolderMemory } from '@formulascript/language/ide';

/** By folder, the one last changed last. */
export type Memories = Readonly<Record<string, FolderMemory>>;

/** A notification to the client, with a `Remember`. */
export const REMEMBER = 'formulascript/remember';

export interface Remember {
  readonly folder: string;
  /** Without one, the folder is to be forgotten. */
  readonly memory?: FolderMemory;
}
