/** What has to be done on the platform to make it match the files. */
import type { Calculator } from '../../calculator/calculator.js';
import { publishedName } from '../../calculator/published-names.js';
import type { Input } from '../../form/input.js';
import { essenceOf, forPublishing } from '../../format/publishing.js';
import type { Formula } from '../../formula/formula.js';
import { displayShort, printable } from '../../values/display.js';
import { printer } from '../../verify/diff/fingerprint.js';
import { rangeOf } from '../../verify/diff/forms.js';
import { listed } from '../../verify/wording.js';
import type { Folder } from '../folder.js';
import { withPublishedNames } from './text.js';

export interface Paste {
  /** The platform's name for the formula. */
  readonly name: string;
  readonly text: string;
  readonly file: string;
}

export interface Setting {
  readonly kind: 'input' | 'table' | 'subtable' | 'requirement' | 'formula';
  /** The platform's name for it. A requirement has none. */
  readonly name?: string;
  readonly change: 'new' | 'changed' | 'gone' | 'same';
  /** It waits until the formulas are pasted, as an old one still uses what goes, or it reads a new one. */
  readonly afterPasting?: true;
  /** What to do, in a sentence. */
  readonly description: string;
}

export interface PasteList {
  /** The formulas, each after those that it uses. */
  readonly paste: readonly Paste[];
  /** What is set by hand. Every requirement is here, as no copy shows whether the platform enforces it. */
  readonly set: readonly Setting[];
  readonly warnings: readonly string[];
}

/** Something that the platform holds: what tells whether it has changed, and how to make it so. */
interface Held {
  readonly kind: Setting['kind'];
  readonly name: string;
  readonly state: unknown;
  readonly words: string;
}

/** Without a published version that is whole, it lists everything. */
export function pasteList({ calculator, published, publishedDamage }: Folder): PasteList {
  const print = printer();
  const key = ({ kind, name }: Held): string => `${kind} ${name}`;
  const before = new Map((published ? heldBy(published.calculator) : []).map((each) => [key(each), each]));
  const now = heldBy(calculator);
  const changeOf = (held: Held): Setting['change'] => {
    const earlier = before.get(key(held));
    return !earlier ? 'new' : print(earlier.state) === print(held.state) ? 'same' : 'changed';
  };

  const outdated = new Set(
    now.filter((held) => held.kind === 'formula' && changeOf(held) !== 'same').map(({ name }) => name),
  );
  const paste = calculator.graph.order.flatMap((own): Paste[] => {
    const [name, file] = [publishedName(calculator, own), calculator.formulaFiles.get(own) as string];
    return outdated.has(name) ? [{ name, text: forPublishing(publishedFormula(calculator, own)).trim(), file }] : [];
  });
  const names = new Set(now.map(({ name }) => name));
  // A name that goes to something else has to be free first.
  const waits = ({ kind, name }: Held, change: Setting['change']): boolean =>
    kind === 'requirement' ? change !== 'gone' : change === 'gone' && !names.has(name);
  const setting = (held: Held, change: Setting['change'], description: string): Setting => ({
    kind: held.kind,
    ...(held.kind !== 'requirement' && { name: held.name }),
    change,
    ...(waits(held, change) && { afterPasting: true }),
    description: printable(description),
  });
  const kept = new Set(now.map(key));
  const changed = now.flatMap((held) => {
    const change = changeOf(held);
    if (held.kind === 'requirement')
      return setting(held, change, `${change === 'same' ? 'Keep refusing' : 'Refuse'} inputs unless ${held.words}`);
    if (change === 'same') return [];
    // Pasting a formula sets neither the type of its field nor its place.
    if (held.kind === 'formula')
      return held.words === (before.get(key(held))?.words ?? '')
        ? []
        : setting(held, change, `Set up the field ${held.name}: ${held.words || 'no type is given for it now'}.`);
    return setting(
      held,
      change,
      `${change === 'new' ? 'Add' : 'Change'} the ${held.kind} ${held.name}: ${held.words}.`,
    );
  });
  // What uses another goes before it.
  const gone = [...before.values()].reverse().flatMap((held) => {
    if (kept.has(key(held))) return [];
    return setting(
      held,
      'gone',
      held.kind === 'requirement' ? `No longer require ${held.name}.` : `Remove the ${held.kind} ${held.name}.`,
    );
  });
  const set = [
    ...gone.filter(({ afterPasting }) => !afterPasting),
    ...changed,
    ...gone.filter(({ afterPasting }) => afterPasting),
  ];
  return { paste, set, warnings: [...(publishedDamage ? [publishedDamage] : []), ...warningsOf(calculator)] };
}

const publishedFormula = (calculator: Calculator, name: string): Formula =>
  withPublishedNames(calculator, calculator.formula(name) as Formula);

function heldBy(calculator: Calculator): Held[] {
  const { settings } = calculator;
  const placed = (name: string, words: string | undefined): string => {
    const subtable = calculator.subtableOf(name)?.name;
    return [words, subtable && `in the subtable ${subtable}`].filter(Boolean).join(', ');
  };
  const input = (each: Input): Held => {
    const { type, label, options, min, max, step } = each;
    return {
      kind: 'input',
      name: publishedName(calculator, each.name),
      state: [type, label, options, min, max, step, calculator.subtableOf(each.name)?.name],
      words: placed(each.name, inputInWords(each)),
    };
  };
  return [
    ...[...(settings?.inputs.values() ?? [])].map(input),
    ...[...(settings?.subtables.values() ?? [])].flatMap(({ name, maxRows, columns }): Held[] => [
      { kind: 'subtable', name, state: maxRows, words: `at most ${maxRows} rows` },
      ...[...columns].flatMap(([cell, field]) =>
        cell === field.input.name && !calculator.formula(cell) ? input(field.input) : [],
      ),
    ]),
    ...[...(settings?.tables ?? [])].map(([name, file]): Held => {
      const { headers, rows } = calculator.table(name) ?? {};
      return {
        kind: 'table',
        name: publishedName(calculator, name),
        state: [headers, rows],
        words: `load it from ${file}`,
      };
    }),
    ...calculator.graph.order.map((name): Held => {
      const words = placed(name, settings?.outputs.get(name)?.type);
      const state = [essenceOf(publishedFormula(calculator, name)), words];
      return { kind: 'formula', name: publishedName(calculator, name), state, words };
    }),
    ...calculator.conditions.requires.map(({ formula, message }): Held => {
      const name = essenceOf(withPublishedNames(calculator, formula));
      return { kind: 'requirement', name, state: message, words: `${name}, with the message: ${message}` };
    }),
  ];
}

function inputInWords(input: Input): string {
  const { type, label, options, min, max, step } = input;
  const offered = options.map((option) =>
    option.value === option.label ? option.label : `${option.label} (${displayShort(option.value)})`,
  );
  return [
    label === undefined ? type : `${label}, ${type}`,
    ...((min ?? max ?? step) === undefined ? [] : [rangeOf(input)]),
    ...(offered.length > 0 ? [`offering ${listed(offered)}`] : []),
  ].join(', ');
}

function warningsOf(calculator: Calculator): string[] {
  if ([...calculator.declared].every(({ name }) => publishedName(calculator, name) === name)) return [];
  return calculator.graph.order
    .filter((name) => calculator.formula(name)?.analysis.readsAnyName)
    .map(
      (name) =>
        `${printable(name)} works out a name as it runs. "publishAs" cannot change that one, so check it yourself.`,
    );
}
