import type { Builtin } from '../define.js';

export const numbers: Builtin[] = [];
