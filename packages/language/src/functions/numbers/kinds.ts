/** Parameters that take only some numbers, so that the error can name the parameter. */
import { CHARACTERS_PER_STEP } from '../../values/context.js';
import { asNumber, wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { number, parameterKind, type Parameter } from '../parameters.js';

export type Maker<T> = (name: string, description: string) => Parameter<T>;

/** Fails with, say, `rate must be above zero, but it is -2.` */
export function outOfRange(subject: string, wanted: string, value: Num): never {
  return fail('#NUM!', `${subject} must be ${wanted}, but it is ${displayShort(value)}.`);
}

/** A number that must pass a test; `wanted` says which in words. */
export function numberThat(wanted: string, passes: (value: Num) => boolean): Maker<Num> {
  return (name, description) => {
    const plain = number(name, description);
    return {
      ...plain,
      read: (value, context) => {
        const read = plain.read(value, context);
        return passes(read) ? read : outOfRange(name, wanted, read);
      },
    };
  };
}

export function between(low: number, high: number): Maker<Num> {
  const [least, most] = [Num.of(low), Num.of(high)];
  return numberThat(`from ${low} to ${high}`, (value) => value.compare(least) >= 0 && value.compare(most) <= 0);
}

export const positive: Maker<Num> = numberThat('above zero', (value) => value.sign() > 0);

export const notNegative: Maker<Num> = numberThat('zero or more', (value) => value.sign() >= 0);

export const oneOrMore: Maker<Num> = numberThat('1 or more', (value) => value.compare(Num.ONE) >= 0);

/** Gives the divisor back, unless it is zero. */
export function nonZero(subject: string, value: Num): Num {
  return value.isZero() ? fail('#DIV/0!', `${subject} is 0, and nothing can be divided by zero.`) : value;
}

/** A switch, written as a boolean or a number. Unlike in a condition, the text "0" is off and other words are refused. */
export const flag: Maker<boolean> = parameterKind('condition', (value, name, context) => {
  if (typeof value === 'boolean' || value === null) return value === true;
  if (typeof value === 'string') context.spend(value.length / CHARACTERS_PER_STEP);
  return !(asNumber(value) ?? wrongValue(name, 'true, false, 1 or 0', value)).isZero();
});

/** A switch for which spreadsheets refuse any other number. */
export const zeroOrOne: Maker<boolean> = (name, description) => {
  const plain = flag(name, description);
  return {
    ...plain,
    read: (value, context) => {
      const isOn = plain.read(value, context);
      const amount = isOn ? asNumber(value) : undefined;
      return amount && !amount.equals(Num.ONE) ? outOfRange(name, '0 or 1', amount) : isOn;
    },
  };
};
