import type { Builtin } from '../define.js';

export const text: Builtin[] = [];
