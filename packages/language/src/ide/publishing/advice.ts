/** The two answers to a piece of advice, which calculator.json keeps: a promise, or that it is intended. */
import type { Calculator } from '../../calculator/calculator.js';
import { addToSettings, type Refusal } from '../../settings/edit.js';
import type { Edit } from '../../syntax/lines.js';
import type { Finding } from '../../verify/verify.js';

export type Advice = Pick<Finding, 'code' | 'formula' | 'input'>;

/** No promise can be made about the platform's floats. */
export const canBePromised = ({ code }: Advice): boolean => code !== 'float-drift';

/** The key of an output that makes the promise. It lists `input`, or else is 0. */
export function promiseFor({ code, input }: Advice): { key: 'min' | 'risesWith' | 'inProportion'; input?: string } {
  return code === 'out-of-bounds'
    ? { key: 'min' }
    : { key: code === 'price-drop' ? 'risesWith' : 'inProportion', input };
}

export function isPromised({ settings }: Calculator, advice: Advice): boolean {
  if (!canBePromised(advice)) return false;
  const output = settings?.outputs.get(advice.formula);
  const { key, input } = promiseFor(advice);
  return key === 'min' ? output?.min !== undefined : (output?.[key]?.includes(input ?? '') ?? false);
}

export function isIntended({ settings }: Calculator, { code, formula, input }: Advice): boolean {
  const intended = settings?.data.intended ?? [];
  return intended.some((each) => each?.code === code && each.formula === formula && (each.input ?? input) === input);
}

/** Its item of "intended". */
export function intendedJson({ code, formula, input }: Advice): string {
  const given = Object.entries({ code, formula, input }).filter(([, value]) => value !== undefined);
  return `{ ${given.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(', ')} }`;
}

export function addIntended(text: string | undefined, advice: Advice): Edit[] | Refusal {
  return addToSettings(text, ['intended'], [{ json: intendedJson(advice) }]);
}

export function addPromise(text: string | undefined, advice: Advice): Edit[] | Refusal {
  const { key, input } = promiseFor(advice);
  const output = ['outputs', advice.formula];
  if (input === undefined) return addToSettings(text, output, [{ key, json: '0' }]);
  // A new list goes on one line. That is refused where the output has the list already.
  const json = JSON.stringify(input);
  const asNewList = addToSettings(text, output, [{ key, json: `[${json}]` }]);
  return 'reason' in asNewList ? addToSettings(text, [...output, key], [{ json }]) : asNewList;
}
