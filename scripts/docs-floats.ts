import type { Catalogue } from '../packages/language/src/functions/catalogue.js';
import { code, page, table, type Page } from './docs-markdown.js';

/** The functions with the trait `decimalOnly`, by dialect and topic. */
export function floatsPage(catalogues: Readonly<Record<string, Catalogue>>): Page {
  const sections = Object.entries(catalogues).flatMap(([dialect, { all }]) => {
    const uncovered = all.filter(({ decimalOnly }) => decimalOnly);
    const rows = [...new Set(uncovered.map(({ topic }) => topic))].map((title) => [
      title,
      uncovered
        .filter(({ topic }) => topic === title)
        .map(({ name }) => code(name))
        .sort()
        .join(', '),
    ]);
    return [`## ${dialect}`, table(['Topic', 'Functions'], rows)];
  });
  return page('docs/floats-uncovered.md', [
    '# Functions that floats do not cover',
    'The last digits of these functions depend on methods that the platforms do not publish. In [float arithmetic](floats.md) they work as they always do, and a number that they give becomes the nearest float. So a difference that begins inside one of them is not found.',
    ...sections,
  ]);
}
