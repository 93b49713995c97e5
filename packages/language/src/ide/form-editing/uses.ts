/** What else in calculator.json speaks of an input, and has to go along when that changes. */
import type { Node } from 'jsonc-parser';
import { readJson, spanOf, valueOf, type JsonPath } from '../../files/json.js';
import { enteredIn, type Input, type InputType } from '../../form/input.js';
import { quoted } from '../../values/display.js';
import { isError, type Value } from '../../values/value.js';
import { listed } from '../../verify/wording.js';
import { mentionsOf } from '../names/search.js';
import { boxText } from './boxes.js';
import type { EntryList, OptionDraft } from './view.js';
import type { WorkingCopy } from './working-copy.js';

const ANY = undefined;
const PICKED: readonly InputType[] = ['choice', 'multi-choice', 'checkbox', 'boolean'];
const MOST_NAMED = 4;

/** `a, b, c and 7 more`. */
export function someOf(names: Iterable<string>): string {
  const all = [...new Set(names)];
  return listed(
    all.length > MOST_NAMED ? [...all.slice(0, MOST_NAMED - 1), `${all.length - MOST_NAMED + 1} more`] : all,
  );
}

export function inputIn({ calculator: { settings } }: WorkingCopy, list: EntryList, name: string): Input | undefined {
  if (list.subtable === undefined) return settings?.inputs.get(name);
  return settings?.subtables.get(list.subtable)?.columns.get(name)?.input;
}

export function givenAt(work: WorkingCopy, path: JsonPath): Value | undefined {
  const node = work.nodeAt(path);
  const data = node && readJson(work.text.slice(node.offset, spanOf(node).end)).data;
  return data === undefined ? undefined : valueOf(data);
}

/** The files of the formulas that use any of these names. */
export function usersOf({ folder, calculator }: WorkingCopy, names: readonly string[]): string[] {
  return [...calculator.formulaFiles.values()].filter((file) =>
    names.some((each) => mentionsOf({ folder, file }, each).length > 0),
  );
}

/** Where scenarios and sample rows give an input a value. */
export function valuesOfInput(work: WorkingCopy, { subtable }: EntryList, name: string): JsonPath[] {
  if (subtable === undefined) return work.matching('scenarios', ANY, 'inputs', name);
  return [
    ...work.matching('subtables', subtable, 'rows', ANY, name),
    ...work.matching('scenarios', ANY, 'rows', subtable, ANY, name),
  ];
}

/** The nodes of a value that are labels of options, each with the path of what it stands for. */
function labelsAt(work: WorkingCopy, path: JsonPath): { node: Node; path: JsonPath }[] {
  const value = work.nodeAt(path) as Node;
  if (!value.children) return [{ node: value, path }];
  return work.keysAt(path).map((key, index) => {
    const child = value.children?.[index] as Node;
    return { node: child.type === 'property' ? (child.children?.[0] as Node) : child, path: [...path, key] };
  });
}

/** Scenarios and rows follow the options that were renamed, and lose those that were removed. */
export function followLabels(
  work: WorkingCopy,
  list: EntryList,
  name: string,
  was: readonly OptionDraft[],
  options: readonly OptionDraft[],
): void {
  const now = new Map(was.map((old) => [old.label, options.find(({ index }) => index === old.index)?.label]));
  const labels = (): { node: Node; path: JsonPath; label: string }[] =>
    valuesOfInput(work, list, name)
      .flatMap((path) => labelsAt(work, path))
      .map((each) => ({ ...each, label: boxText(work.text, each.node) }));
  // An option that is removed and added again is still there.
  const isGone = (label: string): boolean =>
    now.has(label) &&
    now.get(label) === undefined &&
    !options.some((each) => each.label === label && each.index === undefined);
  const gone = labels().filter(({ label }) => isGone(label));
  dropValues(
    work,
    gone.map(({ path }) => path),
    someOf(gone.map(({ label }) => quoted(label))),
  );
  work.edit(
    labels().flatMap(({ node, label }) =>
      (now.get(label) ?? label) === label ? [] : { ...spanOf(node), text: JSON.stringify(now.get(label)) },
    ),
  );
}

/** Those that an input took before its type changed. */
export function dropUnfitValues(work: WorkingCopy, list: EntryList, name: string, before: Input | undefined): void {
  const input = inputIn(work, list, name);
  if (!input || !before || input.type === before.type) return;
  const fits = (each: Input, path: JsonPath): boolean => !isError(enteredIn(each, givenAt(work, path)));
  const unfit = valuesOfInput(work, list, name).filter((path) => fits(before, path) && !fits(input, path));
  dropValues(work, unfit, `The value of ${input.label ?? name}, which no longer fits,`);
}

export function dropValues(work: WorkingCopy, paths: readonly JsonPath[], what: string): void {
  const scenarios = new Set(paths.flatMap(([section, index = 0]) => (section === 'scenarios' ? index : [])));
  const names = [...scenarios].map((index) => scenarioName(work, index));
  const places = [
    ...(paths.some(([section]) => section !== 'scenarios') ? ['the sample rows'] : []),
    ...(names.length > 0 ? [`the scenario${names.length > 1 ? 's' : ''} ${someOf(names)}`] : []),
  ];
  if (places.length > 0) work.consequences.push(`${what} will be taken out of ${places.join(' and ')}.`);
  work.remove(paths);
}

export function scenarioName(work: WorkingCopy, index: string | number): string {
  return quoted(boxText(work.text, work.nodeAt(['scenarios', index, 'name'])) || `scenario ${Number(index) + 1}`);
}

/** The promises that an input of this type cannot be part of. Without a type, the input is gone. */
export function dropPromises(work: WorkingCopy, name: string, type?: InputType): void {
  const naming = (...pattern: (string | undefined)[]): JsonPath[] =>
    work.matching(...pattern).filter((path) => work.nodeAt(path)?.value === name);
  const canRise = type !== undefined && type !== 'text' && type !== 'text-field';
  const paths = [
    ...(canRise ? [] : naming('outputs', ANY, 'risesWith', ANY)),
    ...(type && PICKED.includes(type) ? [] : naming('outputs', ANY, 'inProportion', ANY)),
  ];
  const outputs = someOf(paths.map(([, output]) => String(output)));
  if (outputs) work.consequences.push(`It will be taken out of the promises of ${outputs}.`);
  work.remove(paths);
  work.remove(
    paths
      .map((path) => path.slice(0, -1))
      .filter(
        (path, index, all) =>
          work.keysAt(path).length === 0 && all.findIndex((each) => each.join() === path.join()) === index,
      ),
  );
  if (!type) work.remove(naming('intended', ANY, 'input').map((path) => path.slice(0, -1)));
}
