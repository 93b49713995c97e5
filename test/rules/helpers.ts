import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { compile } from '../../packages/language/src/index.js';
import { display } from '../../packages/language/src/values/display.js';

export const formulaOf = (text: string) => Formula.of(text, formulaScript);

export const problemsOf = (text: string) =>
  formulaOf(text)
    .diagnostics()
    .filter(({ severity }) => severity !== 'info');

export const codesOf = (text: string) => problemsOf(text).map(({ code }) => code);

export const valueOf = (text: string, inputs = {}) =>
  display(compile(text).evaluate(inputs, { now: new Date('2026-03-09T14:30Z') }));
