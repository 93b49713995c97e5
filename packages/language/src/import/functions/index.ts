import { ARRAYS } from './arrays.js';
import { CONDITIONAL } from './conditional.js';
import { DATES } from './dates.js';
import type { ExcelFunction } from './define.js';
import { LOGIC } from './logic.js';
import { LOOKUPS } from './lookups.js';
import { NUMBERS } from './numbers.js';
import { TEXTS } from './text.js';
import { TOTALS } from './totals.js';
import { UNITS } from './units.js';

export const EXCEL_FUNCTIONS: ReadonlyMap<string, ExcelFunction> = new Map(
  [LOGIC, NUMBERS, TOTALS, CONDITIONAL, LOOKUPS, ARRAYS, TEXTS, DATES, UNITS].flatMap((group) => Object.entries(group)),
);

const REASONS: Readonly<Record<string, string>> = {
  OFFSET: 'OFFSET picks its cells as it runs. Use INDEX instead.',
  INDIRECT: 'INDIRECT picks its cells as it runs. Use INDEX, CHOOSE or a lookup instead.',
};

export const functionNamed = (name: string): ExcelFunction | undefined => EXCEL_FUNCTIONS.get(name);

export function whyNot(name: string): string {
  return (
    REASONS[name] ??
    `${name} is not translated: it is a macro, or a function of Excel's that the importer does not know.`
  );
}
