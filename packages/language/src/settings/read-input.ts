import { valueOf, type Data, type JsonPath } from '../files/json.js';
import { whyNotEnterable } from '../form/enterable.js';
import { WITH_OPTIONS, WITH_RANGE } from '../form/input-types.js';
import { enter, magnitudeOf, type Input, type InputType, type Option } from '../form/input.js';
import { quoted } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import { itemsOf, type Report } from './conform.js';
import type { InputData } from './schema.js';

/** An input from its declaration. What is wrong in it is reported and left out. */
export function readInput(name: string, data: InputData, path: JsonPath, report: Report): Input {
  const type = data.type ?? impliedType(data);
  const options = readOptions(type, data, path, report);
  const read = (key: 'value' | 'min' | 'max', as: InputType = type): Value | undefined =>
    data[key] === undefined ? undefined : enterOrReport({ name, type: as, options }, data[key], [...path, key], report);

  const ranged = WITH_RANGE.includes(type);
  const boundType = type === 'order-list' ? 'number' : type;
  const [min, max] = ranged ? [read('min', boundType) ?? undefined, read('max', boundType) ?? undefined] : [];
  const [low, high] = [magnitudeOf(min), magnitudeOf(max)];
  const crossed = low && high && low.compare(high) > 0;
  if (crossed) report([...path, 'max'], `The maximum of ${name} is below its minimum.`);
  const step = ranged && data.step && data.step.sign() > 0 ? data.step : undefined;
  if (ranged && data.step && !step) report([...path, 'step'], 'A step must be above zero.');

  const given = read('value');
  const standIn = type === 'choice' ? options[0]?.label : type === 'order-list' ? undefined : min;
  const input = {
    name,
    type,
    label: data.label,
    options,
    sample: given === undefined ? standIn : given,
    min,
    max,
    step,
  };
  const reason = given === undefined || crossed ? undefined : whyNotEnterable(input, given);
  if (reason) report([...path, 'value'], `No visitor can enter this sample: ${reason}`, { severity: 'warning' });
  return input;
}

export function enterOrReport(
  input: Parameters<typeof enter>[0],
  given: Data,
  path: JsonPath,
  report: Report,
): Value | undefined {
  try {
    return enter(input, valueOf(given));
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    report(path, thrown.message);
    return undefined;
  }
}

function impliedType({ options, value }: InputData): InputType {
  if (options) return Array.isArray(value) ? 'multi-choice' : 'choice';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'number';
}

function readOptions(type: InputType, data: InputData, path: JsonPath, report: Report): Option[] {
  if (!WITH_OPTIONS.includes(type)) {
    if (data.options) report([...path, 'options'], `An input of type ${type} has no options.`, { part: 'key' });
    return [];
  }
  if (!data.options?.length)
    report(
      [...path, 'options'],
      `An input of type ${type} needs "options", such as [{ "label": "Small", "value": 5 }].`,
    );
  const options = new Map<string, Option>();
  for (const [{ label, value = label }, index] of itemsOf(data.options)) {
    if (options.has(label))
      report([...path, 'options', index, 'label'], `There is already an option ${quoted(label)}.`);
    else options.set(label, { label, value });
    const given = data.options?.[index]?.value !== undefined;
    if (!(value instanceof Num) && (type === 'order-list' || (type === 'multi-choice' && given))) {
      report(
        [...path, 'options', index, 'value'],
        `The value of ${quoted(label)} must be a number, as it is added up.`,
      );
    }
  }
  return [...options.values()];
}
