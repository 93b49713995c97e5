import { define } from '../define.js';
import { any, condition, lazy, optional } from '../parameters.js';

export const IF = define({
  summary: 'Gives one value when a condition is true and another when it is not.',
  notes: 'Only the chosen value is calculated. False, 0, empty text and blank count as false.',
  status: 'documented',
  parameters: [
    condition('condition', 'The test, such as QA > 100.'),
    optional(lazy(any('then', 'The result when the test is true; true if left out.')), () => true),
    optional(lazy(any('else', 'The result when it is not; false if left out.')), () => false),
  ],
  returns: 'any',
  examples: [
    ['IF(120 > 100, "bulk", "standard")', '"bulk"'],
    ['IF(1 > 2)', 'false'],
  ],
  run: (holds, then, otherwise) => (holds ? then() : otherwise()),
});
