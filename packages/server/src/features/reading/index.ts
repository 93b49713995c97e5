import type { Feature } from '../../feature.js';
import { diagnostics } from './diagnostics.js';
import { inlayHints } from './inlay-hints.js';

/** What helps to read and to type a formula. */
export const reading: readonly Feature[] = [diagnostics, inlayHints];
