import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { number, optional, text } from '../parameters.js';
import { FLOAT_STEPS } from './floats.js';
import { outOfRange } from './kinds.js';

const SEEDED = 'Here it follows a seed, so that a preview holds still. On the platform it will give other results.';
const ID_LENGTH = 16;
const HASH_STEPS = 50;

/** Cut rather than rounded to 15 decimals, so that it never reaches 1. */
function fraction(context: Context): Num {
  context.spend(FLOAT_STEPS);
  return Num.ofDigits(BigInt(Math.floor(context.random() * 1e15)), 15);
}

export const RAND = define({
  summary: 'Gives a random number from 0 up to, but not including, 1.',
  notes: SEEDED,
  dependsOn: 'chance',
  parameters: [],
  returns: 'number',
  computes: 'random-fraction',
  knownAs: ['RANDOM'],
  examples: [['FLOOR(RAND())', '0']],
  run: fraction,
});

export const RANDBETWEEN = define({
  summary: 'Gives a random whole number between two numbers, both included.',
  notes: SEEDED,
  dependsOn: 'chance',
  parameters: [number('low', 'The smallest number allowed.'), number('high', 'The largest number allowed.')],
  returns: 'number',
  examples: [
    ['RANDBETWEEN(1, 6) <= 6', 'true'],
    ['RANDBETWEEN(6, 1)', '#NUM!'],
  ],
  run: (low, high, context) => {
    if (low.compare(high) > 0) outOfRange('high', 'at least as much as low', high);
    const [first, last] = [low.round(0, 'ceiling'), high.round(0, 'floor')];
    const choices = last.minus(first).plus(Num.ONE);
    return first.plus(choices.times(fraction(context)).round(0, 'down'));
  },
});

export const RANDOMID = define({
  summary: 'Gives a random code of letters and digits, such as a reference for a quote.',
  notes: SEEDED,
  dependsOn: 'chance',
  parameters: [optional(text('key', 'A name for the code: the same key gives the same code. Left out, each is new.'))],
  returns: 'text',
  steps: 100,
  examples: [
    ['RANDOMID("quote") = RANDOMID("quote")', 'true'],
    ['RANDOMID() = RANDOMID()', 'false'],
  ],
  run: (key, context) => {
    context.spend(HASH_STEPS + (key?.length ?? 0) / 2);
    const source = key === undefined ? [context.random(), context.random()] : [context.environment.seed ?? 0, key];
    return bytesToHex(sha256(utf8ToBytes(source.join(' ')))).slice(0, ID_LENGTH);
  },
});
