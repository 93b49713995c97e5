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
      'A visitor can enter something that takes the result below the `min` or above the `max` of its output. As advice: a result without a `min` can be both positive and negative.',
  },
  {
    code: 'price-drop',
    severity: 'warning',
    explanation:
      'Ordering more costs less: raising an input that the output lists under `risesWith` lowers the result. As advice: a result that otherwise rises with an input takes a step down.',
  },
  {
    code: 'out-of-proportion',
    severity: 'warning',
    explanation:
      'One option or box multiplies the result by over ten, as a misplaced decimal point would. It is advice, unless the output lists the input under `inProportion`.',
  },
  {
    code: 'float-drift',
    severity: 'warning',
    explanation:
      'The platform may give another result for some inputs, as it appears to calculate in binary floats: there `CEILING(50 * 1.1)` is 56, not 55. It is advice. A single cent from a rounding is only `info`, and is told once for a calculator. This is a model, and was not tested against either service.',
  },
];
