import { closest, distance } from 'fastest-levenshtein';
import { Num } from '../../values/number.js';
import { wrongValue } from '../../values/convert.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { asin, cos, sin } from '../../values/float-math.js';
import { define } from '../define.js';
import { number, optional, parameterKind, withRole, type Parameter } from '../parameters.js';
import { between } from './kinds.js';
import { convertUnits, measureOf, unitNames } from './units.js';

const MEASURE_STEPS = 20;
const SUGGESTION_STEPS = 12_000;
const LONGEST_UNIT = 50;
const EARTH_RADIUS_METRES = 6_371_000;

function nearestUnit(written: string): string | undefined {
  const [names, lower] = [[...unitNames()], written.toLowerCase()];
  const nearest = names.find((name) => name.toLowerCase() === lower) ?? closest(lower, names);
  return distance(lower, nearest.toLowerCase()) <= lower.length / 3 ? nearest : undefined;
}

const unitName = parameterKind('text', (value, name, context) => {
  const wanted = 'the name of a unit, such as "km"';
  if (typeof value !== 'string' || value.length > LONGEST_UNIT) return wrongValue(name, wanted, value);
  if (unitNames().has(value)) return value;
  context.spend(SUGGESTION_STEPS);
  const nearest = nearestUnit(value);
  if (nearest === undefined) return wrongValue(name, wanted, value);
  return fail(
    '#VALUE!',
    `${name} must be the name of a unit, but it is ${describe(value)}. Did you mean "${nearest}"?`,
  );
});

const unit = (name: string, description: string): Parameter<string> => withRole('unit', unitName(name, description));
const latitude = between(-90, 90);
const longitude = between(-360, 360);

export const CONVERT = define({
  summary: 'Converts an amount from one unit to another: length, area, volume, weight, time, temperature and more.',
  differs:
    'Units have the names of the npm package "convert", such as "km", "miles", "lb" and "celsius". ' +
    'Spreadsheet codes such as "lbm" and "mn" do not work.',
  notes: 'Capitals matter in the name of a unit. Every unit that has an exact definition is exact.',
  status: 'documented',
  parameters: [
    number('number', 'The amount to convert.'),
    unit('from', 'The unit that it is in, such as "miles".'),
    unit('to', 'The unit wanted, such as "km".'),
  ],
  returns: 'number',
  computes: 'conversion',
  examples: [
    ['CONVERT(10, "miles", "km")', '16.09344'],
    ['CONVERT(72, "points", "in")', '1'],
    ['CONVERT(32, "fahrenheit", "celsius")', '0'],
    ['CONVERT(2, "kg", "liters")', '#VALUE!'],
  ],
  run: (amount, from, to, context) => {
    context.spend(MEASURE_STEPS + 2 * (amount.steps() - 1));
    return (
      convertUnits(amount, from, to) ??
      fail(
        '#VALUE!',
        `to must be a unit of ${measureOf(from)}, as "${from}" is, but "${to}" is a unit of ${measureOf(to)}.`,
      )
    );
  },
});

export const DISTANCE = define({
  summary: 'Gives the distance between two places as the crow flies.',
  notes: 'It takes the earth as a ball with a radius of 6,371 km.',
  parameters: [
    latitude('lat1', 'The latitude of the first place, in degrees.'),
    longitude('lng1', 'The longitude of the first place.'),
    latitude('lat2', 'The latitude of the second place.'),
    longitude('lng2', 'The longitude of the second place.'),
    optional(unit('unit', 'A unit of length, such as "km" or "miles". It is metres if left out.'), 'm'),
  ],
  returns: 'number',
  steps: 100,
  examples: [['ROUND(DISTANCE(52.37, 4.9, 48.86, 2.35, "km"))', '430']],
  run: (lat1, lng1, lat2, lng2, wanted, context) => {
    context.spend(2 * MEASURE_STEPS);
    const perDegree = Math.PI / 180;
    const square = (side: number): number => side * side;
    const haversine = (degrees: number): number => square(sin((degrees * perDegree) / 2));
    const narrowing = cos(lat1.toNumber() * perDegree) * cos(lat2.toNumber() * perDegree);
    const share = haversine(lat2.minus(lat1).toNumber()) + narrowing * haversine(lng2.minus(lng1).toNumber() % 360);
    const metres = 2 * EARTH_RADIUS_METRES * asin(Math.sqrt(Math.min(share, 1)));
    const apart = convertUnits(Num.of(metres), 'meters', wanted);
    return Num.ofFloat((apart ?? wrongValue('unit', 'a unit of length, such as "km"', wanted)).toNumber());
  },
});
