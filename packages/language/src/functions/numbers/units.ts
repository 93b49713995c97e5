/** Units of measure. The only file that imports convert. */
import { convert, getMeasureKind, MeasureKind, type Unit } from 'convert';
import { conversions } from 'convert/conversions';
import { Num } from '../../values/number.js';

let names: ReadonlySet<string> | undefined;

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

/** Takes units of that list. Undefined when they measure different things. */
export function convertUnits(amount: number, from: string, to: string): Num | undefined {
  const kinds = [getMeasureKind(from), getMeasureKind(to)];
  // Beside a unit of time, "m" means minutes.
  const minutes = kinds.includes(MeasureKind.Time) && (from === 'm' || to === 'm');
  if (kinds[0] !== kinds[1] && !minutes) return undefined;
  const inTarget = (value: number, unit: string): number => convert(value, unit as Unit).to(to as Unit);
  const result = Num.ofFloat(inTarget(amount, from));
  if (kinds[0] !== MeasureKind.Temperature) return result;
  // Temperatures pass through hundreds of kelvins, whose float error would show in a result near zero.
  return result.round(14 - String(Math.ceil(inTarget(1000, 'K')) - 1).length);
}
