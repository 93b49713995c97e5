export type { Diagnostic, Fix } from './diagnostics/diagnostic.js';
export { compile, type CompiledFormula, type CompileOptions } from './library/compile.js';
export { format, type FormatOptions } from './library/format.js';
export type { EvaluateOptions, Inputs } from './library/options.js';
export type { Position, Range } from './syntax/lines.js';
export type { ErrorCode } from './values/error.js';
export type { HostValue as Input } from './values/host.js';
export { toJson, type JsonValue } from './values/json.js';
export type { Limits } from './values/limits.js';
export type { Result as Value } from './values/value.js';
export type { InputDeclaration } from './library/form.js';
export {
  loadCalculator,
  type CalculatorFiles,
  type CalculatorOptions,
  type InputFault,
  type LoadedCalculator,
} from './library/load-calculator.js';
export { diff, verify, type VerifyOptions } from './library/verify.js';
export type { Change, ChangeVerdict, Comparison } from './verify/diff/diff.js';
export type { Doubt } from './verify/question.js';
export type { Finding, Verdict, Verification } from './verify/verify.js';
