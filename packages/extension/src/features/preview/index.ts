import type { Feature } from '../../feature.js';

export const preview: readonly Feature[] = [];
