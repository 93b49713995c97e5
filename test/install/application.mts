// A user's program. It is copied beside the installed package, checked against its types, and run.
import { compile, format, loadCalculator, toJson, type Diagnostic, type JsonValue, type Value } from 'formulascript';
import { convertFormula, type ConvertedFormula, type Refused } from 'formulascript/import';

/** True only for the very same type, so a declaration that has decayed to `any` fails. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const formula = compile('IF(QA > 100, QA * 0.8, QA)', { inputs: { QA: { type: 'number', min: 1 } } });
const value = formula.evaluate({ QA: 250 }, { now: new Date(0), seed: 1, limits: { steps: 1_000 } });
const calculator = loadCalculator({ 'calculator.json': '{}', 'total.formula': 'TEXT(0.1 + 0.2, "0.00")' });

export const typed: [
  Same<typeof value, Value>,
  Same<ReturnType<typeof toJson>, JsonValue>,
  Same<typeof formula.diagnostics, readonly Diagnostic[]>,
  Same<Diagnostic['severity'], 'error' | 'warning' | 'info' | 'hint'>,
  Same<Diagnostic['range']['start']['line'], number>,
  Same<ReturnType<typeof format>, string>,
  Same<0 extends 1 & Value ? 'untyped' : 'typed', 'typed'>,
] = [true, true, true, true, true, true, true];

const converted = convertFormula('=INT(A1)');
export const typedImport: Same<typeof converted, ConvertedFormula | Refused> = true;
if ('reason' in converted) throw new Error(converted.reason);

console.log(
  JSON.stringify([
    toJson(value),
    Object.values(calculator.evaluate()).map(toJson),
    format('A1+1', { dialect: 'ragic' }),
    compile('ROND(1)').diagnostics.map(({ code }) => code),
  ]),
);
