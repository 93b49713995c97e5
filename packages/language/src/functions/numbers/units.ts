/** Units of measure. The only file that imports convert. */
import { convert, getMeasureKind, MeasureKind, type Unit } from 'convert';
import { conversions } from 'convert/conversions';
import { Num } from '../../values/number.js';

const POUND = '0.45359237';
const GRAVITY = '9.80665';
const PI = '3.141592653589793238462643383279503';
const CUBIC_INCH = '0.000016387064';

/**
 * The units for which the library has only a rounded size, by their definitions in the first unit of their kind: the
 * factors to multiply, and those to divide by.
 */
const DEFINITIONS: Readonly<Record<string, readonly [times: string, over?: string]>> = {
  turn: [`2 ${PI}`],
  degree: [PI, '180'],
  gradian: [PI, '200'],
  arcminute: [PI, '10800'],
  arcsecond: [PI, '648000'],
  mǔ: ['2000', '3'],
  'pound of force': [`${POUND} ${GRAVITY}`],
  kip: [`1000 ${POUND} ${GRAVITY}`],
  poundal: [`${POUND} 0.3048`],
  'foot-candle': ['1', '0.3048 0.3048'],
  'US survey foot': ['1200', '3937'],
  parsec: ['648000 149597870700', PI],
  pica: ['0.0254', '6'],
  point: ['0.0254', '72'],
  'short hundredweight': [`100000 ${POUND}`],
  'long hundredweight': [`112000 ${POUND}`],
  horsepower: [`550 0.3048 ${POUND} ${GRAVITY}`],
  torr: ['101325', '760'],
  millitorr: ['101325', '760000'],
  'pound per square inch': [`${POUND} ${GRAVITY}`, '0.0254 0.0254'],
  'inch of water': [`1000 0.0254 ${GRAVITY}`],
  'inch of mercury': [`13595.1 0.0254 ${GRAVITY}`],
  fahrenheit: ['5', '9'],
  celsius: ['1'],
  rankine: ['5', '9'],
  'cubic mile': ['1609.344 1609.344 1609.344'],
  'board foot': [`144 ${CUBIC_INCH}`],
  'measurement ton': [`40 1728 ${CUBIC_INCH}`],
  'US dry barrel': [`7056 ${CUBIC_INCH}`],
};

/** How far above absolute zero a scale of temperature starts, in its own degrees. */
const ZEROS: Readonly<Record<string, string>> = { fahrenheit: '459.67', celsius: '273.15' };

/** An amount in one unit is `(amount + before) × times / over - after` in another. */
export interface Conversion {
  readonly before: Num;
  readonly times: Num;
  readonly over: Num;
  readonly after: Num;
}

let names: ReadonlySet<string> | undefined;
const found = new Map<string, Map<string, Conversion | undefined>>();

/** Every name and symbol that CONVERT takes. */
export function unitNames(): ReadonlySet<string> {
  names ??= new Set(
    [...conversions.values()].flatMap(({ units }) => units.flatMap((unit) => [...unit.names, ...unit.symbols])),
  );
  return names;
}

/** What a unit of that list measures, such as `length`. */
export function measureOf(unit: string): string {
  const kind = getMeasureKind(unit);
  const [name = ''] = Object.entries(MeasureKind).find(([, value]) => value === kind) ?? [];
  return name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

const productOf = (factors: string): Num =>
  factors.split(' ').reduce((product, factor) => product.times(Num.parse(factor) as Num), Num.ONE);

function sizeOf(unit: string, kind: MeasureKind): { times: Num; over: Num; zero: Num } {
  const units = conversions.get(kind)?.units ?? [];
  const [name = unit] = units.find(({ names, symbols }) => names.includes(unit) || symbols.includes(unit))?.names ?? [];
  // Any other size is a short decimal, which a float spells exactly.
  const size = (): string => Num.of(convert(1, name as Unit).to(units[0]?.names[0] as Unit)).toString();
  const [times, over = '1'] = Object.hasOwn(DEFINITIONS, name) ? (DEFINITIONS[name] ?? ['1']) : [size()];
  return { times: productOf(times), over: productOf(over), zero: productOf(ZEROS[name] ?? '0') };
}

function workOut(from: string, to: string): Conversion | undefined {
  const isTime = [from, to].some((unit) => getMeasureKind(unit) === MeasureKind.Time);
  // Beside a unit of time, "m" means minutes.
  const [source = '', target = ''] = [from, to].map((unit) => (isTime && unit === 'm' ? 'minute' : unit));
  const kind = getMeasureKind(source);
  if (kind === undefined || kind !== getMeasureKind(target)) return undefined;
  const [a, b] = [sizeOf(source, kind), sizeOf(target, kind)];
  const [times, over] = [a.times.times(b.over), a.over.times(b.times)];
  const factor = times.dividedBy(over).seen();
  const isShort = factor.toString().length < 20 && factor.times(over).equals(times);
  return { before: a.zero, times: isShort ? factor : times, over: isShort ? Num.ONE : over, after: b.zero };
}

/** Takes units of that list. Undefined when they measure different things. */
export function conversionOf(from: string, to: string): Conversion | undefined {
  let targets = found.get(from);
  if (!targets) found.set(from, (targets = new Map()));
  if (!targets.has(to)) targets.set(to, workOut(from, to));
  return targets.get(to);
}

export function convertUnits(amount: Num, from: string, to: string): Num | undefined {
  const { before, times, over, after } = conversionOf(from, to) ?? {};
  return before && times && over && after && amount.plus(before).times(times).dividedBy(over).minus(after);
}
