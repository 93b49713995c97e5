/** Keeps the texts that do something when a visitor types them, such as coupon codes, off a page without the form. */
import type { Calculator } from '../../calculator/calculator.js';
import type { Input } from '../../form/input.js';
import { displayShort, printable } from '../../values/display.js';
import { isArray, type Value } from '../../values/value.js';
import { isTyped } from '../../verify/inputs/dimension.js';
import { textsFor } from '../../verify/inputs/texts.js';

export const HIDDEN = '•••';
/** Shorter texts may be ordinary words, so they are hidden only between quotes and in the names of scenarios. */
const SHORTEST_WORD = 3;
/** A text as long as this is hidden in a scenario's name even where it is part of a word. */
const SHORTEST_GLUED = 4;
/** The keys of what we wrote ourselves. */
const OURS = new Set(['outcome', 'verdict', 'heading', 'state']);

interface Secrets {
  /** All that the search may type. A message has those between quotes. */
  readonly tried: readonly string[];
  /** What an owner may have written elsewhere too. */
  readonly codes: readonly string[];
}

const isText = (value: Value | undefined): value is string => typeof value === 'string';
const hasLetter = (text: string): boolean => /\p{L}/u.test(text);
const textsOf = (value: Value | undefined): string[] =>
  isArray(value) ? value.flatMap(textsOf) : isText(value) ? [value] : [];

function secretsOf(calculators: readonly Calculator[]): Secrets {
  const all = calculators.flatMap(({ settings }) => settings ?? []);
  const inputs = all.flatMap(({ inputs: own, subtables }) => [
    ...own.values(),
    ...[...subtables.values()].flatMap(({ columns }) => [...columns.values()].map(({ input }) => input)),
  ]);
  const rows = all.flatMap(({ scenarios, subtables }) => [
    ...scenarios.flatMap((each) => [each.inputs, ...[...each.rows.values()].flat()]),
    ...[...subtables.values()].flatMap((each) => each.rows),
  ]);
  const typed = ({ name, sample }: Input): string[] => [sample, ...rows.map((row) => row.get(name))].flatMap(textsOf);
  const boxes = inputs.filter(isTyped);
  const [own, searched] = [boxes.flatMap(typed), boxes.flatMap((input) => textsFor(calculators, input))];
  // The search's texts end after the first rows of a long table.
  const known = new Set(searched);
  const cells = calculators
    .flatMap((calculator) => [...(calculator.settings?.tables.keys() ?? [])].map((name) => calculator.table(name)))
    .map((table) => textsOf(table?.rows))
    .filter((texts) => texts.some((text) => known.has(text)))
    .flat();
  const offered = new Set(inputs.flatMap(({ options }) => options.map(({ label }) => label.toLowerCase())));
  // The search also types the numbers of the formulas, and those are prices and quantities.
  const codes = [...own, ...[...searched, ...cells].filter(hasLetter)].map((text) => text.trim());
  return {
    tried: [...own, ...searched, ...cells].filter((text) => text.trim() !== ''),
    codes: codes.filter((text) => text !== '' && !offered.has(text.toLowerCase())),
  };
}

/** Only letters and digits count, so `Spring 10` is `SPRING10`. */
const signsOf = (text: string): RegExpExecArray[] => [...text.matchAll(/[\p{L}\p{N}]/gu)];
const plain = (signs: readonly RegExpExecArray[]): string => signs.map(([sign]) => sign.toLowerCase()).join('');

/** Gives a function that hides these codes. One with at least `glued` signs is hidden inside a word too. */
function hiderOf(codes: readonly string[], glued: number): (text: string) => string {
  const all = codes.map(signsOf).filter(({ length }) => length > 0);
  const wanted = new Set(all.map(plain));
  const lengths = [...new Set(all.map(({ length }) => length))].sort((a, b) => b - a);
  return (text) => {
    const signs = signsOf(text);
    const startOf = (at: number): number => signs[at]?.index ?? -1;
    const endOf = (at: number): number => startOf(at) + (signs[at]?.[0].length ?? 0);
    const isApart = (at: number): boolean => at === 0 || endOf(at - 1) !== startOf(at);
    let [shown, done] = ['', 0];
    for (let at = 0; at < signs.length; at++) {
      const length = lengths.find(
        (each) =>
          at + each <= signs.length &&
          (each >= glued || (isApart(at) && isApart(at + each))) &&
          wanted.has(plain(signs.slice(at, at + each))),
      );
      if (length === undefined) continue;
      shown += text.slice(done, startOf(at)) + HIDDEN;
      done = endOf((at += length - 1));
    }
    return shown + text.slice(done);
  };
}

export function withoutSecrets<T>(data: T, calculators: readonly Calculator[]): T {
  const { tried, codes } = secretsOf(calculators);
  if (tried.length === 0) return data;
  const inName = hiderOf(codes, SHORTEST_GLUED);
  const names = calculators
    .flatMap(({ settings }) => settings?.scenarios ?? [])
    .map(({ name }) => printable(name))
    .map((name) => [name, inName(name)] as const)
    .filter(([name, shown]) => name !== shown)
    .sort(([a], [b]) => b.length - a.length);
  const quoted = new Set(tried.map((text) => displayShort(text).toLowerCase()));
  const inWords = hiderOf(
    codes.filter((code) => hasLetter(code) && code.length >= SHORTEST_WORD),
    Infinity,
  );
  const hide = (text: string, key: string): string =>
    inWords(
      names
        .reduce(
          (rest, [name, shown]) => withName(rest, name, shown),
          key === 'name' ? (new Map(names).get(text) ?? text) : text,
        )
        .replace(/"[^"]*(?=")/g, (each) => (quoted.has(`${each}"`.toLowerCase()) ? `"${HIDDEN}` : each)),
    );
  return JSON.parse(JSON.stringify(data), (key, value) => (isText(value) && !OURS.has(key) ? hide(value, key) : value));
}

/** A scenario's name stands alone, before a colon or between quotes. One that is a number must not be taken for a price. */
function withName(text: string, name: string, shown: string): string {
  if (text === name && hasLetter(name)) return shown;
  return (text.startsWith(`${name}: `) ? shown + text.slice(name.length) : text).replaceAll(
    `"${name}"`,
    () => `"${shown}"`,
  );
}
