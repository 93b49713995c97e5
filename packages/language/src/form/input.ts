import { didYouMean, nearest } from '../analysis/nearest.js';
import { spelled } from '../functions/spelled.js';
import { asDate, wrongValue } from '../values/convert.js';
import { DateValue, DAY_MS } from '../values/date.js';
import { digitsAt } from '../values/digits.js';
import { quoted } from '../values/display.js';
import { asErrorValue, fail } from '../values/error.js';
import { Num } from '../values/number.js';
import { isArray, isError, RecordValue, type Result, type Value } from '../values/value.js';

export interface Option {
  readonly label: string;
  readonly value: Value;
}

/** One element of the form. Its sample and bounds are in the form that `enter` gives. */
export interface Input {
  readonly name: string;
  readonly type: InputType;
  readonly label: string | undefined;
  readonly options: readonly Option[];
  /** Undefined when the declaration gives none, nor a minimum or an option to stand in. */
  readonly sample: Value | undefined;
  readonly min: Value | undefined;
  readonly max: Value | undefined;
  readonly step: Num | undefined;
}

type Element = Pick<Input, 'name' | 'type' | 'options'>;

const TIME = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$/;
/** A time that is already as `enter` gives it. */
const PLAIN_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d$/;
const YES = new Set(['true', 'yes', 'y', 'on', 'x', '1']);
const NO = new Set(['false', 'no', 'n', 'off', '0']);

/**
 * What a visitor entered, in one form for each type: a number, a text, a boolean, a date, a time as `09:30`, a label, an
 * array of labels, a record of quantities, or null for empty. Fails with an error value that names the input.
 */
export function enter(input: Element, given: Value): Value {
  const { name, type } = input;
  if (given instanceof Num && type === 'number') return given;
  if (given === null || (given === '' && type !== 'text' && type !== 'text-field' && !hasOption(input, given)))
    return null;
  switch (type) {
    case 'number':
      return numberOf(name, given);
    case 'text':
    case 'text-field':
      return typeof given === 'string' || given instanceof Num ? given.toString() : wrongValue(name, 'text', given);
    case 'boolean':
    case 'checkbox':
      return booleanOf(name, given);
    case 'date':
    case 'datetime':
      return (
        asDate(given) ??
        yearFirst(given) ??
        wrongValue(name, `a date such as "2026-01-15${type === 'date' ? '' : 'T09:30'}"`, given)
      );
    case 'time':
      return timeOf(name, given);
    case 'choice':
      return labelOf(input, given);
    case 'multi-choice':
      return labelsOf(input, given);
    case 'order-list':
      return quantitiesOf(input, given);
  }
}

/** In the order of the options. */
function labelsOf(input: Element, given: Value): string[] {
  const chosen = new Set<string>();
  for (const each of isArray(given) ? given : [given]) chosen.add(labelOf(input, each));
  const labels: string[] = [];
  for (const { label } of input.options) if (chosen.has(label)) labels.push(label);
  return labels;
}

function quantitiesOf(input: Element, given: Value): RecordValue {
  const { name } = input;
  if (!(given instanceof RecordValue)) return wrongValue(name, 'labels with quantities, such as {"Mug": 2}', given);
  return new RecordValue(
    new Map(
      [...given.fields].map(([label, quantity]) => [
        labelOf(input, label),
        numberOf(`The quantity of ${quoted(label)} in ${name}`, quantity ?? Num.ZERO),
      ]),
    ),
  );
}

/** The same, with a failure as its result. What was left out is the sample, or else empty. */
export function enteredIn(input: Input, given: Result | undefined): Result {
  if (given === undefined || isError(given)) return given ?? input.sample ?? null;
  try {
    return enter(input, given);
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}

/** `2026/01/15`, as Ragic writes dates. */
function yearFirst(given: Value): DateValue | undefined {
  const date = typeof given === 'string' ? spelled(given) : undefined;
  return date instanceof DateValue ? date : undefined;
}

function numberOf(subject: string, given: Value): Num {
  if (given instanceof Num) return given;
  return (typeof given === 'string' ? Num.parse(given.trim()) : undefined) ?? wrongValue(subject, 'a number', given);
}

function booleanOf(name: string, given: Value): boolean {
  if (typeof given === 'boolean') return given;
  const word = typeof given === 'string' || given instanceof Num ? given.toString().trim().toLowerCase() : '';
  return YES.has(word) || (NO.has(word) ? false : wrongValue(name, 'true or false', given));
}

function timeOf(name: string, given: Value): string {
  if (typeof given === 'string' && PLAIN_TIME.test(given)) return given;
  const written = given instanceof DateValue ? new Date(given.ms % DAY_MS).toISOString().slice(11, 19) : given;
  const [, hours = '', minutes, seconds = '00'] = (typeof written === 'string' && TIME.exec(written.trim())) || [];
  if (minutes === undefined || Number(hours + minutes + seconds) > 240_000)
    wrongValue(name, 'a time such as "09:30"', given);
  return `${hours.padStart(2, '0')}:${minutes}${seconds === '00' ? '' : `:${seconds}`}`;
}

/** The seconds since midnight of a time as `enter` gives it. */
export function secondsOf(time: string): number {
  const end = time.indexOf(':');
  const minutes = digitsAt(time, 0, end) * 60 + digitsAt(time, end + 1, end + 3);
  return minutes * 60 + digitsAt(time, end + 4, time.length);
}

function hasOption({ options }: Element, label: string): boolean {
  for (const option of options) if (option.label === label) return true;
  return false;
}

function labelOf(input: Element, given: Value): string {
  if (typeof given !== 'string' && !(given instanceof Num))
    return wrongValue(input.name, 'the label of an option', given);
  const label = typeof given === 'string' ? given : given.toString();
  return hasOption(input, label) ? label : noOption(input, label);
}

function noOption(input: Element, label: string): never {
  const labels = input.options.map((option) => option.label);
  const listed = labels.slice(0, 8).map(quoted).join(', ') + (labels.length > 8 ? ', …' : '');
  const advice = didYouMean(nearest(label, labels)) || (labels.length > 0 ? ` It has ${listed}.` : '');
  return fail('#VALUE!', `${input.name} has no option ${quoted(label)}.${advice}`);
}

/** An entered number, date or time on one scale: itself, days or minutes. That is also the unit of its `step`. */
export function magnitudeOf(entered: Value | undefined): Num | undefined {
  if (entered instanceof DateValue) return entered.toDayNumber();
  if (typeof entered === 'string' && TIME.test(entered)) return Num.of(secondsOf(entered)).dividedBy(Num.of(60));
  return entered instanceof Num ? entered : undefined;
}

export const INPUT_TYPES = [
  'number',
  'text',
  'boolean',
  'date',
  'datetime',
  'time',
  'choice',
  'multi-choice',
  'checkbox',
  'text-field',
  'order-list',
] as const;

export type InputType = (typeof INPUT_TYPES)[number];
