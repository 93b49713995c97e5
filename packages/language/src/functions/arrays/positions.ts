import { fail } from '../../values/error.js';

export const COUNTS_FROM_ZERO = 'Positions count from 0, not from 1.';

/** Refuses a position that is not from 0 to `last`. */
export function checkPosition(name: string, position: number, last: number): void {
  if (last < 0) fail('#VALUE!', `array is empty, so ${name} cannot be ${position}.`);
  if (position < 0 || position > last) {
    fail('#VALUE!', `${name} must be from 0 to ${last}, but it is ${position}. Positions count from 0.`);
  }
}
