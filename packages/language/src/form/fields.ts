import type { Declared } from '../analysis/surroundings.js';
import type { FieldReading } from '../formula/dialect.js';
import { nameOfPart, type Part } from '../types/parts.js';
import { asErrorValue } from '../values/error.js';
import { Num } from '../values/number.js';
import { isArray, isError, kindOf, RecordValue, type Kind, type Result, type Value } from '../values/value.js';
import { enteredIn, secondsOf, type Input, type Option } from './input.js';

/** A name that an input gives to formulas. */
export interface Field {
  readonly declared: Declared;
  readonly input: Input;
  /** Its value, from what was entered. Without a `reading`, it is as FormulaScript sees it. */
  readonly read: (entered: Value, reading?: FieldReading) => Value;
}

type Maker = (part: Part | undefined, kind: Kind | undefined, read: Field['read'], more?: Partial<Declared>) => Field;

const DAY_SECONDS = 86_400;
/** These are 0 when they are not filled in, so they are never blank. */
const FLAGS: readonly string[] = ['checkbox', 'text-field', 'order-list'];

const flag = (holds: boolean): Num => (holds ? Num.ONE : Num.ZERO);
const amountOf = ({ value }: Option): Num => (value instanceof Num ? value : Num.ZERO);
const sum = (amounts: readonly Num[]): Num => amounts.reduce((total, amount) => total.plus(amount), Num.ZERO);

/** The input's own name, then the names that come with it. */
export function fieldsOf(input: Input): Field[] {
  const { name, type, label } = input;
  const field: Maker = (part, kind, read, more) => ({
    declared: {
      name: nameOfPart(name, part),
      role: part ? 'derived' : 'input',
      owner: name,
      part,
      label,
      kind,
      inputType: type,
      ...(part ? {} : rangeOf(input)),
      ...more,
    },
    input,
    read: (entered, reading) => {
      const empty = entered === null || entered === '' || (isArray(entered) && entered.length === 0);
      return empty && reading?.keepsEmpty && !part && !FLAGS.includes(type) ? null : read(entered, reading);
    },
  });
  switch (type) {
    case 'number':
      return [field(undefined, 'number', (entered) => entered ?? Num.ZERO)];
    case 'text':
      return [field(undefined, 'text', (entered) => entered ?? '')];
    case 'boolean':
      return [field(undefined, 'boolean', (entered) => entered ?? false)];
    case 'date':
    case 'datetime':
      return [field(undefined, 'date', (entered) => entered)];
    case 'time':
      return [
        field(undefined, 'number', (entered, reading) =>
          Num.of(typeof entered === 'string' ? secondsOf(entered) : 0).dividedBy(
            Num.of(reading?.timeUnit ?? DAY_SECONDS),
          ),
        ),
      ];
    case 'checkbox':
      return [
        field(undefined, 'number', (entered) => flag(entered === true)),
        field({ kind: 'label' }, 'text', (entered) => (entered === true ? 'Yes' : 'No'), { labels: ['Yes', 'No'] }),
      ];
    case 'text-field':
      return [
        field(undefined, 'number', (entered) => flag(entered !== null && entered !== '')),
        field({ kind: 'text' }, 'text', (entered) => entered ?? ''),
      ];
    case 'choice':
      return choiceFields(input, field);
    case 'multi-choice':
      return multiChoiceFields(input, field);
    case 'order-list':
      return orderFields(input, field);
  }
}

function rangeOf({ type, options, min, max, step, sample }: Input): Partial<Declared> {
  if (type !== 'number') return options.length > 0 ? { options } : {};
  const [least, most, usual] = [min, max, sample].map((each) => (each instanceof Num ? each : undefined));
  return { range: { min: least, max: most, step, sample: usual } };
}

function choiceFields(input: Input, field: Maker): Field[] {
  const values = new Map<Value, Value>(input.options.map(({ label, value }) => [label, value]));
  const kinds = new Set(input.options.map(({ value }) => kindOf(value)));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  const texts = kind === 'text' ? { labels: input.options.map(({ value }) => value as string) } : {};
  return [
    field(undefined, kind, (entered) => values.get(entered) ?? (kind === 'text' ? '' : Num.ZERO), texts),
    field({ kind: 'label' }, 'text', (entered) => entered ?? '', { labels: input.options.map(({ label }) => label) }),
    ...optionFields(input, field, (entered, label) => entered === label),
  ];
}

function multiChoiceFields(input: Input, field: Maker): Field[] {
  const has = (entered: Value, label: string): boolean => isArray(entered) && entered.includes(label);
  return [
    field(undefined, 'number', (entered, reading) =>
      reading?.listsChosen ? entered : sum(input.options.filter(({ label }) => has(entered, label)).map(amountOf)),
    ),
    field({ kind: 'label' }, 'text', (entered) => (isArray(entered) ? entered.join(', ') : '')),
    ...optionFields(input, field, has),
  ];
}

function optionFields(input: Input, field: Maker, isChosen: (entered: Value, label: string) => boolean): Field[] {
  return input.options.map(({ label, value }, index) =>
    field(
      { kind: 'option', position: index },
      value instanceof Num ? 'number' : undefined,
      (entered) => (isChosen(entered, label) ? value : Num.ZERO),
      {
        label: `${input.label ?? input.name}: ${label}`,
      },
    ),
  );
}

function orderFields(input: Input, field: Maker): Field[] {
  const quantity = (entered: Value, { label }: Option): Num =>
    ((entered instanceof RecordValue && entered.fields.get(label)) || Num.ZERO) as Num;
  const line = (entered: Value, option: Option): Num => quantity(entered, option).times(amountOf(option));
  return [
    field(undefined, 'number', (entered) => sum(input.options.map((option) => line(entered, option)))),
    field({ kind: 'quantity' }, 'number', (entered) => sum(input.options.map((option) => quantity(entered, option)))),
    ...input.options.map((option, index) =>
      field({ kind: 'line', position: index }, 'number', (entered) => line(entered, option), {
        label: `${input.label ?? input.name}: ${option.label}`,
      }),
    ),
  ];
}

/** Every name of a form. An input that is declared outright wins over a name that comes with another. */
export function formFields(inputs: Iterable<Input>): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const input of inputs) {
    for (const field of fieldsOf(input)) {
      if (field.declared.role === 'input' || !fields.has(field.declared.name)) fields.set(field.declared.name, field);
    }
  }
  return fields;
}

/** A name of the form, from what was given for its input or else from the sample. */
export function readField(field: Field, given: Result | undefined, reading?: FieldReading): Result {
  if (given instanceof Num && field.input.type === 'number') return given;
  return readEntered(field, enteredIn(field.input, given), reading);
}

export function readEntered({ read }: Field, entered: Result, reading?: FieldReading): Result {
  if (isError(entered)) return entered;
  try {
    return read(entered, reading);
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}
