import type { DiagnosticCode } from '../diagnostics/diagnostic.js';

/** What `verify` finds by searching the inputs. No rule raises these. */
export const VERIFY_CODES: readonly DiagnosticCode[] = [
  {
    code: 'can-fail',
    severity: 'error',
    explanation:
      'A visitor can enter something that makes the formula an error, or leaves it blank because a lookup finds nothing.',
  },
  {
    code: 'dead-branch',
    severity: 'warning',
    explanation:
      'Nothing that a visitor can enter leads to this branch. Most often an earlier condition already covers it, as when tiers are in the wrong order.',
  },
  {
    code: 'out-of-bounds',
    severity: 'error',
    explanation:
      'A visitor can enter something that takes the result below the `min` or above the `max` of its output.',
  },
  {
    code: 'price-drop',
    severity: 'warning',
    explanation:
      'Ordering more costs less: raising an input that the output lists under `risesWith` lowers the result.',
  },
];
