// The page and the server both import this file, so they cannot disagree about a price.
import { loadCalculator, toJson } from 'formulascript';

/** The formula comes from a user, so it gets far fewer steps than the library would allow. */
const LIMITS = { steps: 100_000 };

/** The price as exact digits, or the reasons why there is none. Without inputs, it prices the samples. */
export function quote({ settings, formula }, inputs = {}) {
  const calculator = loadCalculator({ 'calculator.json': settings, 'price.formula': formula });
  const mistakes = calculator.diagnostics.filter(({ severity }) => severity === 'error');
  const faults = [...mistakes, ...calculator.checkInputs(inputs, { limits: LIMITS })];
  if (faults.length > 0) return { problems: faults.map(({ message }) => message) };

  const price = toJson(calculator.evaluate(inputs, { limits: LIMITS }).price);
  if (price.type === 'error') return { problems: [price.message] };
  if (price.type !== 'number' || price.value.startsWith('-'))
    return { problems: ['A price must be a number, 0 or more.'] };
  return { price: price.value };
}
