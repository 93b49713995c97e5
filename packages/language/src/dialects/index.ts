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
