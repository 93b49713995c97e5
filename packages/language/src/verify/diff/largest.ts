/** The largest changes of a result, as they are reported. */
import { groupDigits } from '../../values/display.js';
import { Ratio } from '../terms/ratio.js';
import type { Change } from './changes.js';
import { MEASURES, type Extremes, type Measure } from './extremes.js';

export interface Extreme extends Change {
  /** `difference` as a percentage of the old result, to two decimals. None where that was 0. */
  readonly percent?: string;
}

/** Each is null where no such change was found. A percentage leaves out the inputs for which the old result is 0. */
export interface Largest extends Readonly<Record<Measure, Extreme | null>> {
  /** That no inputs give a larger one; for null, that none give any. */
  readonly proved: Readonly<Record<Measure, boolean>>;
  /** All of it, a sentence each. */
  readonly summary: readonly string[];
}

export function largestOf(extremes: Extremes, isSound: boolean): Largest {
  const each = <T>(make: (measure: Measure) => T): Record<Measure, T> =>
    Object.fromEntries(MEASURES.map((measure) => [measure, make(measure)])) as Record<Measure, T>;
  const found = each((measure) => extremeOf(extremes, measure));
  const proved = each((measure) => isSound && extremes.isProved(measure));

  const summary = (['rise', 'fall'] as const).flatMap((way) => {
    const share = `${way}Percent` as const;
    const told = (extreme: Extreme, isProved: boolean, unit = ''): string =>
      `${isProved ? `The largest ${way}${unit}` : `The largest ${way}${unit} found (there may be larger)`}: ${extreme.message}`;
    const [amount, percent] = [found[way], found[share]];
    if (!amount) return proved[way] ? `It never ${way}s.` : `No ${way} was found, but there may be one.`;
    if (!percent) return told(amount, proved[way]);
    if (amount.percent === percent.percent) return told(amount, proved[way] && proved[share]);
    return [told(amount, proved[way]), told(percent, proved[share], ' in percent')];
  });
  return { ...found, proved, summary };
}

function extremeOf({ best, comparison }: Extremes, measure: Measure): Extreme | null {
  const found = best.get(measure);
  if (!found) return null;
  const change = comparison.changeAt(found.point, found.results);
  const [before, after] = found.results.map((each) => Ratio.ofNum(each)) as [Ratio, Ratio];
  if (before.sign() === 0) return change;
  const percent = after.minus(before).over(before.abs()).times(Ratio.whole(100)).toNum().round(2);
  const words = percent.isZero() ? 'under 0.01' : groupDigits(percent.abs().toString());
  return { ...change, percent: percent.toString(), message: change.message.replace(/\.$/, ` (${words}%).`) };
}
