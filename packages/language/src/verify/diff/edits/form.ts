/** What was edited in calculator.json, as far as it bears on what can be ordered or on what that costs. */
import type { Calculator } from '../../../calculator/calculator.js';
import { childAt, locate, spanOf, type JsonPath } from '../../../files/json.js';
import { whyNotEnterable } from '../../../form/enterable.js';
import type { Input } from '../../../form/input.js';
import { essenceOf } from '../../../format/publishing.js';
import { SETTINGS_FILE } from '../../../settings/schema.js';
import { positionOf } from '../../../types/parts.js';
import { displayShort, printable } from '../../../values/display.js';
import { Num } from '../../../values/number.js';
import { RecordValue, type Value } from '../../../values/value.js';
import { labelOf } from '../../wording.js';
import type { Versions } from '../changes.js';
import { printer } from '../fingerprint.js';
import { rangeOf } from '../forms.js';
import { excerpt, type Edited, type Offer } from './edit.js';

type Paths = readonly [old: JsonPath, present: JsonPath];

export function formEdits(versions: Versions): Edited[] {
  const { old, present, form } = versions;
  const edits: Edited[] = [];
  const earlierName = (name: string): string => [...form.aliases].find(([, now]) => now === name)?.[0] ?? name;
  for (const input of present.settings?.inputs.values() ?? []) {
    const earlier = old.settings?.inputs.get(earlierName(input.name));
    const path = ['inputs', input.name];
    if (earlier) edits.push(...inputEdits(versions, earlier, input, [['inputs', earlier.name], path]));
    else edits.push(offered(present, path, `The input ${labelOf(input)} is new.`));
  }
  for (const input of old.settings?.inputs.values() ?? []) {
    if (present.settings?.inputs.has(form.aliases.get(input.name) ?? input.name)) continue;
    edits.push({ file: SETTINGS_FILE, description: `The input ${labelOf(input)} is gone.`, offer: {} });
  }
  for (const { name, maxRows, columns } of present.settings?.subtables.values() ?? []) {
    const earlier = old.settings?.subtables.get(name);
    const rows = `${printable(name)} could have ${earlier?.maxRows} rows, and can have ${maxRows} now.`;
    if (earlier && earlier.maxRows !== maxRows) edits.push(offered(present, ['subtables', name, 'maxRows'], rows));
    for (const [cell, { input }] of columns) {
      const [column, path] = [earlier?.columns.get(cell)?.input, ['subtables', name, 'columns', cell]];
      if (column) edits.push(...inputEdits(versions, column, input, [path, path]));
    }
  }
  return [...edits, ...columnEdits(versions), ...requirementEdits(versions), ...otherEdits(versions)];
}

/** The columns that came or went. One that moved to another subtable did both. */
function columnEdits({ old, present }: Versions): Edited[] {
  const lacking = (one: Calculator, other: Calculator, news: string): Edited[] =>
    [...(one.settings?.subtables.values() ?? [])].flatMap(({ name, columns }) =>
      [...columns].flatMap(([cell, { input }]) => {
        const isListed = cell !== input.name || one.formula(cell) !== undefined;
        if (isListed || other.settings?.subtables.get(name)?.columns.has(cell)) return [];
        const description = `The column ${labelOf(input)} of ${printable(name)} is ${news}.`;
        return offered(present, ['subtables', name, 'columns', cell], description);
      }),
    );
  return [...lacking(present, old, 'new'), ...lacking(old, present, 'gone')];
}

function inputEdits(versions: Versions, old: Input, present: Input, paths: Paths): Edited[] {
  const [label, print] = [labelOf(present), printer()];
  if (old.type !== present.type)
    return [
      offered(versions.present, paths[1], `${label} was of type ${old.type}, and is of type ${present.type} now.`),
    ];
  const below = (was: JsonPath, is: JsonPath): Paths => [
    [...paths[0], ...was],
    [...paths[1], ...is],
  ];
  const only = (version: 'old' | 'present', value: Value | undefined): Offer => {
    const { name } = version === 'old' ? old : present;
    const entered = present.type === 'order-list' && typeof value !== 'object' ? undefined : value;
    return entered === undefined
      ? {}
      : { only: { version, inputs: new Map([[name, paths[1][0] === 'inputs' ? entered : [entered]]]) } };
  };

  const edits: Edited[] = [];
  if (rangeOf(old) !== rangeOf(present)) {
    const [gained, lost] = [onlyIn(present, old), onlyIn(old, present)];
    const offer = gained === undefined ? only('old', lost) : only('present', gained);
    edits.push(
      offered(versions.present, paths[1], `${label} ran ${rangeOf(old)}, and runs ${rangeOf(present)} now.`, offer),
    );
  }
  const places = new Map(old.options.map((option, index) => [option.label, index]));
  present.options.forEach((option, index) => {
    const [place, name] = [places.get(option.label), printable(option.label)];
    const earlier = old.options[place ?? -1];
    if (place === undefined || !earlier) {
      const offer = only('present', ordered(present, option.label));
      edits.push(
        offered(versions.present, [...paths[1], 'options', index], `${label} now also offers ${name}.`, offer),
      );
    } else if (print(earlier.value) !== print(option.value)) {
      const description = `The option ${name} of ${label} went from ${displayShort(earlier.value)} to ${displayShort(option.value)}.`;
      edits.push(replaced(versions, below(['options', place], ['options', index]), description));
    }
  });
  const labels = new Set(present.options.map((option) => option.label));
  for (const option of old.options.filter((each) => !labels.has(each.label))) {
    const description = `${label} no longer offers ${printable(option.label)}.`;
    edits.push(offered(versions.present, paths[1], description, only('old', ordered(old, option.label))));
  }
  const kept = present.options.flatMap((option) => places.get(option.label) ?? []);
  const isReordered = kept.some((place, index) => place < (kept[index - 1] ?? 0));
  const isShifted = present.options.some((option, index) => (places.get(option.label) ?? index) !== index);
  if (isReordered || (isShifted && readsByPlace(versions.present, present))) {
    const description = `The options of ${label} ${isReordered ? 'are in another order' : 'have moved to other places'}.`;
    edits.push(replaced(versions, below(['options'], ['options']), description));
  }
  return edits;
}

/** Whether a formula uses a name such as QB_OA, which goes by an option's place. */
function readsByPlace(calculator: Calculator, { name }: Input): boolean {
  return [...calculator.formulaFiles.keys()].some((formula) =>
    [...(calculator.formula(formula)?.analysis.outsideNames ?? [])].some((used) => {
      const { owner, part } = calculator.lookup(used) ?? {};
      return owner === name && positionOf(part) !== undefined;
    }),
  );
}

/** A value at or next to an end of one range that the other does not take. */
function onlyIn(one: Input, other: Input): Value | undefined {
  const next = one.min instanceof Num && one.step ? one.min.plus(one.step) : undefined;
  const takes = (input: Input, value: Value): boolean => whyNotEnterable(input, value) === undefined;
  return [one.max, one.min, next].find((value) => value !== undefined && takes(one, value) && !takes(other, value));
}

function ordered({ type, min }: Input, label: string): Value {
  if (type !== 'order-list') return type === 'multi-choice' ? [label] : label;
  return new RecordValue(new Map([[label, min instanceof Num && min.sign() > 0 ? min : Num.ONE]]));
}

function requirementEdits({ old, present }: Versions): Edited[] {
  const [before, after] = [old, present].map(({ conditions }) =>
    conditions.requires.map(({ formula }) => essenceOf(formula)),
  ) as [string[], string[]];
  const told = (what: string): Edited => offered(present, ['requires'], what);
  return [
    ...after.filter((text) => !before.includes(text)).map((text) => told(`The inputs must now meet ${excerpt(text)}.`)),
    ...before
      .filter((text) => !after.includes(text))
      .map((text) => told(`The inputs need no longer meet ${excerpt(text)}.`)),
  ];
}

function otherEdits(versions: Versions): Edited[] {
  const { old, present } = versions;
  const print = printer();
  const edits: Edited[] = [];
  const compare = (path: JsonPath, read: (calculator: Calculator) => unknown, what: string): void => {
    if (print(read(old)) !== print(read(present))) edits.push(replaced(versions, [path, path], `${what} has changed.`));
  };
  compare(['today'], ({ settings }) => settings?.today, 'The date that the clock is fixed at');
  compare(['samples'], ({ settings }) => settings?.samples, "What stands in for the platform's own functions");
  for (const name of [...present.formulaFiles.keys()].filter((each) => old.formula(each))) {
    compare(
      ['outputs', name, 'type'],
      ({ settings }) => settings?.outputs.get(name)?.type,
      `The type of the field ${printable(name)}`,
    );
    compare(
      ['outputs', name, 'previous'],
      ({ settings }) => settings?.outputs.get(name)?.previous,
      `The saved value of ${printable(name)}`,
    );
  }
  return edits;
}

function offered({ settings }: Calculator, path: JsonPath, description: string, offer: Offer = {}): Edited {
  return { file: SETTINGS_FILE, offset: locate(settings?.root, path).start, description, offer };
}

/** It can be taken back where both versions have something at the path. */
function replaced({ old, present }: Versions, paths: Paths, description: string): Edited {
  const [before, after] = [old, present].map(({ settings }, version) => {
    const node = paths[version]?.reduce((parent, step) => parent && childAt(parent, step), settings?.root);
    return node && spanOf(node);
  });
  const undo = before &&
    after && [{ ...after, text: old.textOf(SETTINGS_FILE)?.slice(before.start, before.end) ?? '' }];
  return { file: SETTINGS_FILE, offset: locate(present.settings?.root, paths[1]).start, description, undo };
}
