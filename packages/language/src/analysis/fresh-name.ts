import type { Analysis } from './analysis.js';

/** A name for a new intermediate result that nothing in the formula or around it has: the stem, or it and a number. */
export function freshName({ syntax, surroundings, catalogue, outsideNames }: Analysis, stem: string): string {
  const written = new Set(outsideNames);
  for (const { tokens } of syntax.statements)
    for (const { text } of tokens) if (text.startsWith(stem)) written.add(text);
  let name = stem;
  for (let number = 2; written.has(name) || surroundings.lookup(name) || catalogue.find(name); number++) {
    name = `${stem}_${number}`;
  }
  return name;
}
