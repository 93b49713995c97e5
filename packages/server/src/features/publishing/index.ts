import type { Feature } from '../../feature.js';

export const publishing: readonly Feature[] = [];
