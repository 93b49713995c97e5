import { wrongValue } from '../../values/convert.js';
import { integer, type Parameter } from '../parameters.js';

/** A whole number from `least` up. It may be huge, so check it before looping over it. */
export function atLeast(least: number, name: string, description: string): Parameter<number> {
  const whole = integer(name, description);
  return {
    ...whole,
    read: (value, context) => {
      const found = whole.read(value, context);
      return found >= least ? found : wrongValue(name, `${least} or more`, value);
    },
  };
}
