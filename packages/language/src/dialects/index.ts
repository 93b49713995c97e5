import type { Dialect } from '../formula/dialect.js';
import { formulaScript } from './formulascript.js';
import { ragic, ragicText } from './ragic.js';

export const DIALECTS: readonly Dialect[] = [formulaScript, ragic, ragicText];

export function dialectNamed(id: string): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.id === id);
}

export function dialectOfFile(fileName: string): Dialect | undefined {
  const lowerCase = fileName.toLowerCase();
  return DIALECTS.find(({ extension }) => lowerCase.endsWith(extension));
}

/** The dialect of a condition that stands beside some formula files: Ragic's only if they all are. */
export function conditionDialect(files: readonly string[]): Dialect {
  const isRagic = (file: string): boolean => dialectOfFile(file)?.catalogue === ragic.catalogue;
  return files.length > 0 && files.every(isRagic) ? ragic : formulaScript;
}
