import type { Builtin } from '../define.js';

export const arrays: Builtin[] = [];
