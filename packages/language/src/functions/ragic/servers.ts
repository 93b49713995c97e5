import type { Builtin, Definition } from '../define.js';
import { any, number, repeating } from '../parameters.js';
import { defineSampled } from '../tables/samples.js';
import { loose } from './parameters.js';

const TOPIC = "Computed by the platform's servers";

const options = repeating(any('option', 'Whatever else the platform takes. It does not change the sample.'), 0);
const named = (name: string, definition: Definition): Builtin => ({
  ...definition,
  name,
  topic: TOPIC,
  status: definition.status ?? 'believed',
});

/** A function about the approval of a record. Ragic has a family of them, and any name in it can have a sample. */
export function approval(name: string): Builtin {
  const definition = defineSampled(name, name === 'APPROVAL.COUNT' ? '2' : '"F"', {
    summary: 'Tells about the approval of this record. Any other name that starts with APPROVAL. works the same way.',
    parameters: [options],
    examples: [[`${name}()`, '#N/A']],
  });
  return named(name, { ...definition, status: 'unsourced' });
}

const SPELLNUMBER = defineSampled('SPELLNUMBER', '"one hundred"', {
  summary: 'Writes a number out in words, as on a cheque.',
  parameters: [loose(number('number', 'The number to write out.')), options],
  examples: [['SPELLNUMBER(100)', '#N/A']],
});

const CURRENT_STEP = defineSampled('APPROVAL.CURRENTSTEPINDEX', '1', {
  summary: 'Gives the step that the approval of this record has reached. It is written without brackets.',
  parameters: [],
  examples: [['APPROVAL.CURRENTSTEPINDEX', '#N/A']],
});

export const servers: Builtin[] = [
  named('APPROVAL.CURRENTSTEPINDEX', { ...CURRENT_STEP, status: 'documented', bare: true }),
  named('SPELLNUMBER', SPELLNUMBER),
  approval('APPROVAL.COUNT'),
  approval('APPROVAL.STATUS'),
];
