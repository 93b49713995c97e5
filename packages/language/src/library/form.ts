import type { Surroundings } from '../analysis/surroundings.js';
import { formFields, type Field } from '../calculator/fields.js';
import { dataOfValue } from '../calculator/json.js';
import type { InputType } from '../calculator/schema.js';
import { calculatorProblem, settingsOf } from '../calculator/settings.js';
import type { Problem } from '../rules/rule.js';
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
export interface Form {
  readonly fields: ReadonlyMap<string, Field>;
  readonly surroundings: Surroundings;
  /** What is wrong with the declarations. They have no text, so these stand at the start of the formula. */
  readonly problems: readonly Problem[];
}

export function readForm(inputs: Readonly<Record<string, InputDeclaration>>): Form {
  const problems: Problem[] = [];
  const add = (message: string, severity: Problem['severity'] = 'error'): void => {
    problems.push({ ...calculatorProblem({ start: 0, end: 0 }, message), severity });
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
    problems,
    surroundings: { closed: true, lookup: (name) => fields.get(name)?.declared, all: () => declared },
  };
}
