import type { Feature } from '../../feature.js';
import { completion } from './completion.js';
import { diagnostics } from './diagnostics.js';
import { hover } from './hover.js';
import { inlayHints } from './inlay-hints.js';
import { scenarioChoice } from './scenario-choice.js';
import { signatureHelp } from './signature-help.js';

/** What helps to read and to type a formula. */
export const reading: readonly Feature[] = [diagnostics, inlayHints, hover, completion, signatureHelp, scenarioChoice];
