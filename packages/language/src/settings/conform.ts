import * as v from 'valibot';
import { didYouMean, nearest } from '../analysis/nearest.js';
import type { Severity } from '../analysis/surroundings.js';
import { isObject, type Data, type JsonPath } from '../files/json.js';
import { quoted } from '../values/display.js';

/** Notes an error in calculator.json. `meant` is the word that most likely belongs there. */
export type Report = (
  path: JsonPath,
  message: string,
  detail?: { part?: 'key'; meant?: string; severity?: Severity },
) => void;

/** The parts of Valibot's schemas that hold other schemas. */
interface Schema extends v.GenericSchema {
  readonly wrapped?: Schema;
  readonly entries?: Readonly<Record<string, Schema>>;
  readonly value?: Schema;
  readonly item?: Schema;
  readonly options?: readonly unknown[];
  readonly message?: string;
}

/**
 * The part of some data that fits a schema, with a report of the rest. Valibot's own parser would refuse the whole for
 * one error, and drop keys such as `prototype`. An item of a list that does not fit leaves a gap, so that paths hold.
 */
export function conform<T extends v.GenericSchema>(
  schema: T,
  data: Data,
  path: JsonPath,
  report: Report,
): v.InferOutput<T> | undefined {
  const { wrapped, entries, value, item, options, message, type } = schema as Schema;
  if (wrapped) return conform(wrapped, data, path, report);
  const form = type === 'union' && isObject(data) && (options as Schema[]).find((option) => option.entries);
  if (form) return conform(form, data, path, report);
  if (item && Array.isArray(data)) return data.map((each, index) => conform(item, each, [...path, index], report));
  if ((entries ?? value) && isObject(data)) {
    const kept: Record<string, unknown> = Object.create(null);
    for (const [key, each] of Object.entries(data)) {
      const inner = value ?? (entries && Object.hasOwn(entries, key) ? entries[key] : undefined);
      const fitted = inner && conform(inner, each, [...path, key], report);
      if (fitted !== undefined) kept[key] = fitted;
      if (!inner) reportKey(key, Object.keys(entries ?? {}), path, report);
    }
    const missing = Object.entries(entries ?? {}).find(([key, inner]) => !inner.wrapped && !(key in kept))?.[0];
    if (missing !== undefined && !(missing in data)) report(path, `${quoted(missing)} is missing here.`);
    return missing === undefined ? kept : undefined;
  }
  if (!entries && !value && v.is(schema, data)) return data;
  const meant = type === 'picklist' && typeof data === 'string' ? nearest(data, options as string[]) : undefined;
  const last = path.at(-1);
  const subject = last === undefined ? 'The file' : typeof last === 'string' ? quoted(last) : 'Each item';
  report(path, `${subject} must be ${message}.${didYouMean(meant)}`, { meant });
  return undefined;
}

function reportKey(key: string, known: readonly string[], path: JsonPath, report: Report): void {
  const meant = nearest(key, known);
  const advice = meant ? didYouMean(meant) : ` The keys are ${known.filter((each) => each !== '$schema').join(', ')}.`;
  report([...path, key], `There is no key ${quoted(key)} here.${advice}`, { part: 'key', meant });
}

/** The items of a conformed list, without its gaps, each with its index. */
export function itemsOf<T>(list: readonly (T | undefined)[] | undefined): [T, number][] {
  return (list ?? []).flatMap((item, index): [T, number][] => (item === undefined ? [] : [[item, index]]));
}
