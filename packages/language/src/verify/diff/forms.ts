import type { Calculator } from '../../calculator/calculator.js';
import type { Input } from '../../form/input.js';
import { essenceOf } from '../../format/publishing.js';
import { printable } from '../../values/display.js';
import { labelOf, listed } from '../wording.js';

/** The one form on which two versions are compared. */
export interface SharedForm {
  /** As the new version declares them, less the options that the old lacks; then those that only the old has. */
  readonly inputs: readonly Input[];
  /** The present name of each input that was renamed. */
  readonly aliases: ReadonlyMap<string, string>;
  /** What is different in the form itself. */
  readonly notes: readonly string[];
}

export const rangeOf = ({ min, max, step }: Input): string =>
  `from ${String(min ?? 'any value')} to ${String(max ?? 'any value')}${step ? ` in steps of ${step.toString()}` : ''}`;
const declarationOf = (input: Input): string =>
  JSON.stringify([input.type, input.label, input.options, rangeOf(input)]);

export function sharedForm(old: Calculator, present: Calculator): SharedForm {
  const [before, after] = [old, present].map(({ settings }) => new Map(settings?.inputs)) as [
    Map<string, Input>,
    Map<string, Input>,
  ];
  const removed = [...before.values()].filter(({ name }) => !after.has(name));
  const added = [...after.values()].filter(({ name }) => !before.has(name));
  const [aliases, notes] = [new Map<string, string>(), [] as string[]];
  for (const input of removed) {
    const isAlike = (other: Input): boolean => declarationOf(other) === declarationOf(input);
    const [match, ...others] = added.filter(isAlike);
    if (match && others.length === 0 && removed.filter(isAlike).length === 1) {
      aliases.set(input.name, match.name);
      before.set(match.name, input);
      notes.push(`The input ${printable(input.name)} is taken to be ${printable(match.name)} now.`);
    } else notes.push(`The input ${labelOf(input)} is gone.`);
  }
  const inputs = [...after.values()].map((input) => {
    const earlier = before.get(input.name);
    notes.push(...(earlier ? differences(earlier, input) : [`The input ${labelOf(input)} is new.`]));
    const options = input.options.filter(({ label }) => earlier?.options.some((option) => option.label === label));
    return options.length > 0 ? { ...input, options } : input;
  });
  for (const { name, maxRows, columns } of present.settings?.subtables.values() ?? []) {
    const earlier = old.settings?.subtables.get(name);
    if (earlier && earlier.maxRows !== maxRows)
      notes.push(`${printable(name)} could have ${earlier.maxRows} rows, and can have ${maxRows} now.`);
    for (const [cell, { input }] of columns) {
      const column = earlier?.columns.get(cell)?.input;
      if (column) notes.push(...differences(column, input));
    }
  }
  const [was, is] = [old, present].map(({ conditions }) =>
    conditions.requires.map(({ formula }) => essenceOf(formula)).join('\n'),
  );
  if (was !== is) notes.push('What the inputs must meet has changed. Those that are allowed now are compared.');
  return { inputs: [...inputs, ...removed.filter(({ name }) => !aliases.has(name))], aliases, notes };
}

function differences(before: Input, after: Input): string[] {
  const label = labelOf(after);
  if (before.type !== after.type) return [`${label} was of type ${before.type}, and is of type ${after.type} now.`];
  const onlyIn = (one: Input, other: Input): string =>
    listed(
      one.options.flatMap((option) =>
        other.options.some((each) => each.label === option.label) ? [] : printable(option.label),
      ),
    );
  const [gone, fresh] = [onlyIn(before, after), onlyIn(after, before)];
  return [
    rangeOf(before) !== rangeOf(after) && `${label} ran ${rangeOf(before)}, and runs ${rangeOf(after)} now.`,
    gone && `${label} no longer offers ${gone}.`,
    fresh && `${label} now also offers ${fresh}, for which there is no old price to compare.`,
  ].filter((note) => typeof note === 'string' && note !== '') as string[];
}
