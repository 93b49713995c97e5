import { Calculator, type Content } from '../../calculator/calculator.js';
import { checkingOrder, diagnosticsIn, linesOf } from '../../calculator/diagnostics.js';
import type { SpanDiagnostic } from '../../diagnostics/diagnostic.js';
import { addToSettings, type Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits, type Edit, type Range } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import { diagnosticsTouching } from '../diagnostics.js';
import { differences } from '../differences.js';
import { folderEdit, settingsRefusal, type FolderEdit } from '../edits.js';
import type { Folder, FolderFile } from '../folder.js';
import { formulasIn } from '../formula-at.js';
import { mentionsIn } from '../names/mentions.js';
import { spanOfRange } from '../ranges.js';
import { missingIn } from './missing.js';
import { declarationsFor, type Declaration } from './samples.js';

export interface DeclaringFix {
  readonly title: string;
  readonly edit: FolderEdit | Refusal;
  readonly isPreferred?: boolean;
}

/** What the host has stored in a folder, beyond what the `Folder` was given. */
export interface StoredFiles {
  readonly names: readonly string[];
  /** Without a calculator.json, a folder may have been given only the formulas that are open. These are the rest. */
  readonly unopened: readonly (readonly [file: string, content: Content])[];
}

export const MADE_UP =
  'The samples, option values and table rows are made up. Put in your own before you trust a price.';

export function isAboutUndeclared({ code }: SpanDiagnostic): boolean {
  return code === 'undeclared-input' || code === 'unknown-name';
}

/** The fixes that give a sample value to the names in a range that lack one. */
export function declaringFixes(at: FolderFile, range: Range, stored: StoredFiles): DeclaringFix[] {
  const { folder, file } = at;
  const { calculator } = folder;
  const formulas = formulasIn(calculator, file);
  if (formulas.length === 0 || settingsRefusal(folder)) return [];
  const about = diagnosticsTouching(at, spanOfRange(linesOf(calculator, file), range)).filter(isAboutUndeclared);
  if (about.length === 0) return [];

  const offer = (title: string, declarations: readonly Declaration[], isPreferred?: boolean): DeclaringFix[] => {
    const edits = editsFor(calculator, declarations, stored.names);
    return [{ title, edit: 'reason' in edits ? edits : folderEdit(folder, edits), isPreferred }];
  };

  if (!calculator.settings) {
    // Once there is a calculator.json, a name that it lacks is an error in any formula of the folder.
    const { declarations } = missingIn(withUnopened(calculator, stored), file);
    const purpose = declarations[0]
      ? ` with ${declarations[1] ? 'sample values' : 'a sample value'} for ${listed(declarations)}`
      : ', so that the formulas of this folder see each other';
    return offer(`Create ${SETTINGS_FILE}${purpose}`, declarations, true);
  }

  const starts = new Set(about.map(({ start }) => start));
  const mentions = mentionsIn(calculator, file).filter(({ start }) => starts.has(start));
  const targets = new Set(mentions.map(({ target }) => target));
  const { declarations, clues } = missingIn(calculator, file);
  // A name that looks misspelled may be declared all the same, but only by a fix of its own.
  const here = declarationsFor(calculator, clues).filter(({ names }) => names.some((name) => targets.has(name)));
  const isMore = declarations.some(({ key }) => key !== here[0]?.key);
  return [
    ...here.flatMap((each) => {
      const name = each.what === 'subtable' ? `of ${listed([each])}` : each.key;
      return offer(`Add the ${each.what} ${name} to ${SETTINGS_FILE}, with a made-up sample`, [each]);
    }),
    ...(isMore
      ? offer(
          `Add all that is missing to ${SETTINGS_FILE}, with made-up samples: ${listed(declarations)}`,
          declarations,
        )
      : []),
  ];
}

/**
 * The files that make a calculator of a folder: `settings` as its calculator.json, with samples added for the inputs of
 * the other formulas. Refused if a formula would get an error by it.
 */
export function firstFiles(folder: Folder, settings: string, stored: StoredFiles): FolderEdit | Refusal {
  const before = withUnopened(folder.calculator, stored);
  const after = before.copy();
  after.update([[SETTINGS_FILE, settings]]);
  const edits = editsFor(after, missingIn(after).declarations, stored.names);
  if ('reason' in edits) return edits;
  const texts = Array.from(edits, ([file, each]) => [file, applyEdits(after.textOf(file) ?? '', each)] as const);
  after.update(texts);

  for (const file of checkingOrder(after).filter((each) => before.formulaIn(each))) {
    const [had, has] = [before, after].map((each) =>
      diagnosticsIn(each, file).find(({ severity }) => severity === 'error'),
    );
    if (has && !had) {
      const what = `With a ${SETTINGS_FILE} the formulas of this folder see each other, and ${file} would get an error`;
      return { reason: printable(`${what}: ${has.message} Or move this formula to a folder of its own.`) };
    }
  }
  return folderEdit(
    folder,
    texts.map(([file, text]) => [file, [{ start: 0, end: 0, text }]]),
  );
}

function withUnopened(calculator: Calculator, { unopened }: StoredFiles): Calculator {
  const open = calculator.files.flatMap((file) => {
    const text = calculator.formulaIn(file)?.text;
    return text === undefined ? [] : [[file, text] as const];
  });
  return new Calculator([...unopened, ...open]);
}

export function editsFor(
  calculator: Calculator,
  declarations: readonly Declaration[],
  onDisk: readonly string[],
): Map<string, Edit[]> | Refusal {
  const before = calculator.textOf(SETTINGS_FILE) ?? '';
  const existing = new Map(onDisk.map((file) => [file.toLowerCase(), file]));
  const tables = new Map<string, Edit[]>();
  const byPath = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { path, sample } = declaration;
    const saved = sample && existing.get(sample.file.toLowerCase());
    if (sample && !saved) tables.set(sample.file, [{ start: 0, end: 0, text: sample.text }]);
    const group = byPath.get(JSON.stringify(path)) ?? [];
    group.push(saved ? { ...declaration, json: JSON.stringify(saved) } : declaration);
    byPath.set(JSON.stringify(path), group);
  }
  let text = calculator.settings || declarations.length === 0 ? before : `// ${MADE_UP}\n`;
  for (const group of byPath.values()) {
    const edits = addToSettings(text, (group[0] as Declaration).path, group);
    if ('reason' in edits) return edits;
    text = applyEdits(text, edits);
  }
  return new Map([[SETTINGS_FILE, differences(before, text || '{}\n')], ...tables]);
}

/** Such as `QA, QB and 3 more`. */
function listed(declarations: readonly Declaration[]): string {
  const names = declarations.flatMap(({ what, key, names }) => (what === 'subtable' ? names : key));
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}
