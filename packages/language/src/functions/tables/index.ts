import type { Builtin } from '../define.js';

export const tables: Builtin[] = [];
