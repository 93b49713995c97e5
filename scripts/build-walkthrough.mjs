// Cuts the manual's first lesson into the pages of the editor's walkthrough, so that the two cannot part.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inRepository } from './tools.mjs';

/** Writes `1.md`, `2.md` and so on, with their pictures. */
export function writeWalkthrough(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const lesson = readFileSync(inRepository('docs/first-calculator.md'), 'utf8')
    // The rest of the manual is not shipped, so a link keeps only its words.
    .replace(/(?<!!)\[([^\]]+)\]\([^)]+\)/g, '$1');
  const sections = lesson.split(/^(?=## )/m);
  const workbook = sections.find((each) => each.startsWith('## Starting from a workbook'));
  for (const section of sections) {
    const step = /^## (\d+)\./.exec(section)?.[1];
    if (step) writeFileSync(path.join(folder, `${step}.md`), step === '1' ? section + workbook : section);
  }
  for (const [, picture] of lesson.matchAll(/\]\((images\/[^)]+)\)/g))
    cpSync(inRepository('docs', picture), path.join(folder, picture));
}
