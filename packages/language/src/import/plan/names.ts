/** Turns labels into names that are valid, different from each other, and fit for a file on any disk. */

import { isName } from '../../calculator/cross-check.js';
import { HELPERS, PARAMETERS } from '../translate/helpers.js';

const MOST_WORDS = 6;
const LONGEST = 40;
const SIGNS: Readonly<Record<string, string>> = { '%': ' percent ', '#': ' number ', '&': ' and ' };
const FILLERS = /^(the|a|an|of|your|is)$/;
/** Words of the language, and names that Windows keeps for devices. */
const RESERVED = /^(for|in|where|con|prn|aux|nul|(com|lpt|item)\d+|[a-z])$/;

export function stemOf(label: string | undefined): string | undefined {
  if (!label) return undefined;
  const words = (text: string): string[] =>
    text
      .normalize('NFKC')
      .replace(/[%#&]/g, (sign) => SIGNS[sign] ?? '')
      .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, '$1 $2')
      .replace(/['’]/g, '')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  const text = label.slice(0, 200);
  const all = words(text);
  const unbracketed = all.length > 4 ? words(text.replace(/\([^)]*\)/g, ' ')) : [];
  let kept = unbracketed.length > 0 ? unbracketed : all;
  if (kept.length > 3) kept = kept.filter((word) => !FILLERS.test(word));
  // The end of a long label often tells it from its neighbours.
  if (kept.length > MOST_WORDS) kept = [...kept.slice(0, 2), ...kept.slice(2 - MOST_WORDS)];
  const firstWord = kept.findIndex((word) => !/^\d/.test(word));
  if (firstWord < 0) return undefined;
  const ordered = [...kept.slice(firstWord), ...kept.slice(0, firstWord)];
  while (ordered.length > 2 && ordered.join('_').length > LONGEST) ordered.splice(1, 1);
  const stem = [...ordered.join('_')].slice(0, LONGEST).join('');
  return isName(`${stem}_2`) ? stem : undefined;
}

/** Gives the first of some stems that is free, or else the first with a number. */
export type Namer = (...stems: (string | undefined)[]) => string;

export function namer(): Namer {
  const taken = new Set([...Object.keys(HELPERS), ...PARAMETERS]);
  const counts = new Map<string, number>();
  // A choice brings a name that ends in _label with it.
  const isFree = (name: string): boolean =>
    !taken.has(name) && isName(name) && !RESERVED.test(name) && !name.endsWith('_label');
  return (...given) => {
    const stems = given.filter((stem) => stem !== undefined);
    const stem = stems[0] ?? 'value';
    let name = stems.find(isFree);
    while (!name || !isFree(name)) {
      counts.set(stem, (counts.get(stem) ?? 1) + 1);
      name = `${stem}_${counts.get(stem)}`;
    }
    taken.add(name);
    return name;
  };
}
