import type { Builtin } from '../define.js';

export const finance: Builtin[] = [];
