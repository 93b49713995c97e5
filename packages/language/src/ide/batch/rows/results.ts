import { typesOf } from '../../../analysis/types.js';
import type { Calculator } from '../../../calculator/calculator.js';
import { SETTINGS_FILE } from '../../../settings/schema.js';
import { ANYTHING, isOnly } from '../../../types/type.js';
import type { Given } from '../given.js';

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/**
 * Whether a result may hold more than ASCII, as it can be text and the calculator has such text. A formula can also make
 * a character from its number, so with `unseen` any result that is sure to be text counts.
 */
export function resultsMayNeedMark(
  calculator: Calculator,
  formulas: readonly string[],
  given: Given,
  unseen: boolean,
): boolean {
  const types = formulas
    .map((name) => calculator.formula(name)?.analysis)
    .map((analysis) => (analysis ? typesOf(analysis).result : ANYTHING))
    .filter((type) => !isOnly(type, 'number', 'boolean', 'date', 'blank'));
  if (types.length === 0) return false;
  if (unseen && types.some((type) => isOnly(type, 'text', 'blank'))) return true;
  const { inputs, subtables, scenarios, samples } = calculator.settings?.data ?? {};
  const entered = JSON.stringify([given, inputs, subtables, scenarios, samples], (key, value) =>
    key === 'name' ? undefined : value,
  );
  return (
    !isAscii(entered) ||
    calculator.files.some((file) => file !== SETTINGS_FILE && !isAscii(calculator.textOf(file) ?? ''))
  );
}
