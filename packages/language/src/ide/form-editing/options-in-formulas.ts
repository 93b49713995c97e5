/** Formulas know an option by its label, as in `QA_label = "Gloss"`, and by its place, as in `QA_OB`. */
import type { Calculator } from '../../calculator/calculator.js';
import { diagnosticsIn } from '../../calculator/diagnostics.js';
import { inputsRead } from '../../calculator/faults.js';
import { quotedText } from '../../emit/emit.js';
import { escaped } from '../../files/json-string.js';
import { spanOf } from '../../files/json.js';
import type { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits, type Edit } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import { walk, type Span } from '../../syntax/tree.js';
import { nameOfPart, positionOf } from '../../types/parts.js';
import { quoted } from '../../values/display.js';
import { isArray, type Value } from '../../values/value.js';
import { formulasIn } from '../formula-at.js';
import { mentionsIn } from '../names/mentions.js';
import { pathOfList } from './drafts.js';
import { someOf } from './uses.js';
import type { Draft, EntryList, OptionDraft } from './view.js';
import { refuse, type WorkingCopy } from './working-copy.js';

interface Text extends Span {
  readonly value: string;
}

/** Rewrites the formulas for the options as they are about to be. What it cannot be sure of, the user is asked about. */
export function followOptions(work: WorkingCopy, list: EntryList, was: Draft, options: readonly OptionDraft[]): void {
  const { name = '' } = was.texts;
  const old = was.options ?? [];
  const places = old.map((_, place) => options.findIndex(({ index }) => index === place));
  const renamed = new Map<string, string>();
  for (const [place, { label }] of old.entries()) {
    const now = options[places[place] ?? -1]?.label ?? label;
    if (now !== label) renamed.set(label, now);
  }
  if (renamed.size > 0) followLabels(work, list, was, renamed);
  if (places.some((now, place) => now !== place)) followPlaces(work, name, old, places, options.length);
}

function followPlaces(
  work: WorkingCopy,
  name: string,
  old: readonly OptionDraft[],
  places: readonly number[],
  count: number,
): void {
  const { calculator } = work;
  for (const file of calculator.files) {
    const edits = mentionsIn(calculator, file).flatMap(({ start, end, target }): Edit[] => {
      const { owner, part } = (typeof target === 'string' && calculator.lookup(target)) || {};
      const position = positionOf(part);
      if (owner !== name || !part || !('position' in part) || position === undefined) return [];
      const now = places[position] ?? position;
      if (now < 0 && position < count) {
        const use = `${file} uses ${String(target)}, which is ${quoted(old[position]?.label ?? '')}`;
        refuse(`${use}. It would come to mean another option, so take it out of the formula first.`, 'options');
      }
      return now < 0 || now === position ? [] : [{ start, end, text: nameOfPart(name, { ...part, position: now }) }];
    });
    work.edit(edits, file);
    if (formulasIn(calculator, file).some(({ analysis }) => analysis.readsAnyName))
      work.consequences.push(`${file} puts a name together from text, and may get another option than before.`);
  }
}

function followLabels(work: WorkingCopy, list: EntryList, was: Draft, renamed: ReadonlyMap<string, string>): void {
  const { calculator } = work;
  const probe = withoutLabels(work, list, was, renamed);
  const doubts = new Map<string, string[]>();
  const doubt = (label: string, file: string): void => void doubts.set(label, [...(doubts.get(label) ?? []), file]);
  const meantBy = (text: string, mayBePiece: boolean): string[] =>
    [...renamed].flatMap(([label, now]) => (mayMean(text, label, now, mayBePiece) ? label : []));

  for (const file of calculator.files) {
    const [texts, probed] = [textsIn(calculator, file), textsIn(probe, file)];
    if (texts.length === 0) continue;
    const [marked, markedNow] = [calculator, probe].map((each) => new Set(diagnosticsIn(each, file).map(keyOf)));
    const readsInput = formulasIn(calculator, file).some((formula) =>
      inputsRead(calculator, { formula }).includes(was.texts.name ?? ''),
    );
    const edits = texts.flatMap((text, index): Edit[] => {
      const label = renamed.get(text.value);
      const isCompared = markedNow?.has(keyOf(probed[index] ?? text)) && !marked?.has(keyOf(text));
      const written = label !== undefined && isCompared ? quotedText(label) : undefined;
      if (written) return [{ ...text, text: file === SETTINGS_FILE ? escaped(written) : written }];
      for (const each of meantBy(text.value, readsInput)) doubt(each, file === SETTINGS_FILE ? 'a condition' : file);
      return [];
    });
    work.edit(edits, file);
  }
  for (const [table, file] of calculator.settings?.tables ?? []) {
    const { contents = null, headers = [] } = calculator.lookup(table) ?? {};
    for (const cell of new Set([...cellsOf(contents), ...headers]))
      for (const label of meantBy(cell, false)) doubt(label, file ?? table);
  }
  for (const [label, files] of doubts) {
    const advice = `If it means this option there, change it to ${quoted(renamed.get(label) ?? '')} too, or it will no longer match.`;
    work.consequences.push(
      `Text like ${quoted(label)} also stands in ${someOf(files)}, where it is not changed. ${advice}`,
    );
  }
}

/** A text may hold a label among other words, as a key such as `Gloss A4` does, or be a piece that is looked for in it. */
function mayMean(text: string, label: string, newLabel: string, mayBePiece: boolean): boolean {
  const wordsOf = (each: string): string =>
    each
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim();
  const [words, old] = [wordsOf(text), wordsOf(label)];
  if (words === '' || old === '') return text === label;
  if (` ${words} `.includes(` ${old} `)) return true;
  return (
    mayBePiece && old.includes(words) && label.toLowerCase().indexOf(words) !== newLabel.toLowerCase().indexOf(words)
  );
}

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
const cellsOf = (value: Value): string[] => (isArray(value) ? value.flatMap(cellsOf) : [String(value)]);

/** With these labels gone, the rules mark each text that is compared with one of them, as it can no longer match. */
function withoutLabels(
  work: WorkingCopy,
  list: EntryList,
  was: Draft,
  labels: ReadonlyMap<string, string>,
): Calculator {
  const edits = (was.options ?? []).flatMap(({ label }, index) => {
    const node =
      labels.has(label) && work.nodeAt([...pathOfList(list), was.texts.name ?? '', 'options', index, 'label']);
    return node ? { ...spanOf(node), text: JSON.stringify(`\ufffc option ${index}`) } : [];
  });
  const probe = work.calculator.copy();
  probe.update([[SETTINGS_FILE, applyEdits(work.text, edits)]]);
  return probe;
}

/** The texts in quotes, at their places in the file. */
function textsIn(calculator: Calculator, file: string): Text[] {
  const within = ({ syntax }: Formula): Text[] => {
    const texts: Text[] = [];
    for (const statement of syntax.statements) {
      walk(statement.body, (node) => {
        if (node.kind === 'literal' && typeof node.value === 'string')
          texts.push({ ...inFile(statement, node), value: node.value });
      });
    }
    return texts;
  };
  if (file !== SETTINGS_FILE) return formulasIn(calculator, file).flatMap(within);
  return calculator.conditions.all.flatMap(({ formula, source }) => within(formula).map(source.inFile));
}
