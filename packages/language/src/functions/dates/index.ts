import type { Builtin } from '../define.js';

export const dates: Builtin[] = [];
