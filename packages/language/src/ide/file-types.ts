import { dialectOfFile, DIALECTS } from '../dialects/index.js';

/** A dialect, as a host knows it. */
export interface FileType {
  /** The editor's language id, and the value of `--dialect`. */
  readonly id: string;
  readonly extension: string;
}

export const FILE_TYPES: readonly FileType[] = DIALECTS.map(({ id, extension }) => ({ id, extension }));

export function fileTypeNamed(id: string | undefined): FileType | undefined {
  return FILE_TYPES.find((type) => type.id === id);
}

export function fileTypeOf(file: string): FileType | undefined {
  return fileTypeNamed(dialectOfFile(file)?.id);
}
