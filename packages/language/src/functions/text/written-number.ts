import { Num } from '../../values/number.js';

const HUNDRED = Num.of(100);
/** Commas must mark thousands, so that the 1,5 of much of the world is refused and never read as 15. */
const AMOUNT = /^([+-]?) ?([$€£¥]?) ?([+-]?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?) ?([%$€£¥]?)$/i;
/** Accountants bracket a negative amount, with its currency inside or outside. */
const BRACKETED = /^(?:([$€£¥]) ?)?\((.*)\)(?: ?([$€£¥]))?$/;
/** Room for the largest number, with commas and decimals. */
const LONGEST = 1_000;

/** Reads a number as people write it: `1,250.50`, `-$5`, `(5)`, `$(5)` or `15%`. */
export function readWrittenNumber(text: string): Num | undefined {
  const plain = Num.parse(text);
  if (plain || text.length > LONGEST) return plain;
  const [, first = '', inner, last = ''] = BRACKETED.exec(text) ?? [];
  const bracketed = inner !== undefined;
  const [, before = '', currency, after = '', digits = '', unit] =
    AMOUNT.exec(bracketed ? first + inner + last : text) ?? [];
  if (currency && unit) return undefined;
  // Two signs make this no number.
  const amount = Num.parse((bracketed ? '-' : '') + before + after + digits.replaceAll(',', ''));
  return unit === '%' ? amount?.dividedBy(HUNDRED) : amount;
}
