import type { Feature } from '../../feature.js';

export const editing: readonly Feature[] = [];
