import { cannot } from '../refusal.js';
import { constantOf, NUMBER, type Term } from '../translate/term.js';
import { constant, risk } from '../translate/write.js';
import { excel, type Functions } from './define.js';

/** The platform's name for each of Excel's units. Excel's gallon and its parts are those of the United States. */
const NAMES: ReadonlyMap<unknown, string> = new Map(
  Object.entries({
    mm: 'mm',
    cm: 'cm',
    m: 'meters',
    km: 'km',
    in: 'inches',
    ft: 'feet',
    yd: 'yards',
    mi: 'miles',
    mg: 'mg',
    g: 'grams',
    kg: 'kg',
    ozm: 'ounces',
    lbm: 'pounds',
    stone: 'stones',
    cm2: 'square centimeters',
    m2: 'square meters',
    in2: 'square inches',
    ft2: 'square feet',
    yd2: 'square yards',
    ha: 'hectares',
    ml: 'ml',
    l: 'liters',
    L: 'liters',
    m3: 'cubic meters',
    ft3: 'cubic feet',
    yd3: 'cubic yards',
    gal: 'gallons',
    sec: 'seconds',
    mn: 'minutes',
    min: 'minutes',
    hr: 'hours',
    day: 'days',
    C: 'celsius',
    F: 'fahrenheit',
    K: 'kelvin',
  }),
);

function unit(term: Term): Term {
  const name = NAMES.get(String(constantOf(term)).replace('^', ''));
  return name ? constant(name) : cannot('CONVERT is translated only for common units that are written in the formula.');
}

export const UNITS: Functions = {
  CONVERT: excel('number value value', ([amount, from, to]: [Term, Term, Term]) => ({
    ...risk('CONVERT(a, b, c)', NUMBER, amount, unit(from), unit(to)),
    isLong: true,
  })),
};
