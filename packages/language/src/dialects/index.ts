import type { Dialect } from '../formula/dialect.js';
import { formulaScript } from './formulascript.js';

export const DIALECTS: readonly Dialect[] = [formulaScript];

export function dialectNamed(id: string): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.id === id);
}

export function dialectOfFile(fileName: string): Dialect | undefined {
  const lowerCase = fileName.toLowerCase();
  return DIALECTS.find(({ extension }) => lowerCase.endsWith(extension));
}
