import { compile, toJson } from '../../packages/language/src/index.js';

/** A formula's result as one line: a number's digits, or an error's code and message. */
export function resultOf(formula, inputs = {}, options = {}) {
  const result = toJson(compile(formula).evaluate(inputs, options));
  return result.type === 'error' ? `${result.code} ${result.message}` : String(result.value);
}
