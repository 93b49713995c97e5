import type { Surroundings } from '../analysis/surroundings.js';
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { dataOfValue } from '../files/json.js';
import { formFields, type Field } from '../form/fields.js';
import type { InputType } from '../form/input.js';
import { settingsOf } from '../settings/settings.js';
import { asErrorValue } from '../values/error.js';
import { fromHost, type HostValue } from '../values/host.js';
import { LIMITS } from '../values/limits.js';

/** An input as calculator.json declares it. */
export interface InputDeclaration {
  readonly type?: InputType;
  readonly label?: string;
  readonly value?: HostValue;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly step?: number;
  readonly options?: readonly { readonly label: string; readonly value?: number | string | boolean }[];
}

/** The inputs that a program declares for a formula. */
export interface DeclaredForm {
  readonly fields: ReadonlyMap<string, Field>;
  readonly surroundings: Surroundings;
  /** What is wrong with the declarations. They have no text, so these stand at the start of the formula. */
  readonly diagnostics: readonly SpanDiagnostic[];
}

export function readForm(inputs: Readonly<Record<string, InputDeclaration>>): DeclaredForm {
  const diagnostics: SpanDiagnostic[] = [];
  const add = (message: string, severity: SpanDiagnostic['severity'] = 'error'): void => {
    diagnostics.push({ ...calculatorError({ start: 0, end: 0 }, message), severity });
  };
  let fields = new Map<string, Field>();
  try {
    const data = dataOfValue(fromHost({ inputs }, LIMITS));
    const settings = settingsOf(data, undefined, [], (path, message, detail) =>
      add(`In ${path.join('.')}: ${message}`, detail?.severity),
    );
    fields = formFields(settings.inputs.values());
  } catch (thrown) {
    add(`In inputs: ${asErrorValue(thrown).message}`);
  }
  const declared = [...fields.values()].map((field) => field.declared);
  return {
    fields,
    diagnostics,
    surroundings: { closed: true, lookup: (name) => fields.get(name)?.declared, all: () => declared },
  };
}
