/** Suggested scenarios once they are found: which still stand, and adding one. */
import type { Calculator } from '../../calculator/calculator.js';
import { isObject, readJson, valueOf, type Data } from '../../files/json.js';
import { jsonText } from '../../form/input-text.js';
import { addScenario, type Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits } from '../../syntax/lines.js';
import { quoted } from '../../values/display.js';
import { fingerprintOf } from '../fingerprint.js';
import type { Folder } from '../folder.js';
import type { FormEdit } from '../form-editing/history.js';
import type { BranchView, Suggestion, SuggestionsView } from '../preview/view.js';

export interface Suggestions {
  /** How many branches the formulas have. */
  readonly branches: number;
  /** Each with its text for calculator.json, on one line. */
  readonly scenarios: readonly (Suggestion & { readonly json: string })[];
  /** The branches that no scenario takes, and for which no inputs were found. */
  readonly unreached: readonly BranchView[];
  readonly ranOutOfTime: boolean;
  /** A fingerprint of all that they rest on. */
  readonly basis: string;
}

/** Adding one of the suggestions, or taking that back, leaves the basis of the others as it is. */
export function basisOf(
  calculator: Calculator,
  suggested: Suggestions['scenarios'],
): { basis: string; added: Set<string> } {
  const written = (data: Data | undefined): string => jsonText(valueOf(data ?? null));
  const { data, broken } = readJson(calculator.textOf(SETTINGS_FILE) ?? '');
  const { scenarios, ...rest } = isObject(data) ? data : {};
  const names = new Map(suggested.map(({ name, json }) => [written(readJson(json).data), name]));
  const saved = (Array.isArray(scenarios) ? scenarios : []).map(written);
  const files = calculator.files.map((file) => [
    file,
    file === SETTINGS_FILE ? written(rest) : calculator.textOf(file),
  ]);
  return {
    basis: fingerprintOf(JSON.stringify([files, broken, saved.filter((each) => !names.has(each))])),
    added: new Set(saved.flatMap((each) => names.get(each) ?? [])),
  };
}

/** Those that are yet to be confirmed. Nothing once an edit has outdated them. */
export function standingSuggestions({ calculator }: Folder, found: Suggestions): SuggestionsView | undefined {
  const { basis, added } = basisOf(calculator, found.scenarios);
  if (basis !== found.basis) return undefined;
  const { branches, unreached, ranOutOfTime } = found;
  return {
    state: 'found',
    branches,
    unreached,
    ranOutOfTime,
    scenarios: found.scenarios.filter(({ name }) => !added.has(name)),
  };
}

export function suggestionEdit(folder: Folder, found: Suggestions | undefined, name: string): FormEdit | Refusal {
  const standing = found && standingSuggestions(folder, found);
  const isOffered = standing?.state === 'found' && standing.scenarios.some((each) => each.name === name);
  const json = isOffered ? found?.scenarios.find((each) => each.name === name)?.json : undefined;
  if (json === undefined)
    return { reason: 'The calculator has changed since this was suggested, so it was not added.' };
  const before = folder.textOf(SETTINGS_FILE) ?? '';
  const edits = addScenario(before, json);
  if ('reason' in edits) return edits;
  const files = [{ file: SETTINGS_FILE, before, after: applyEdits(before, edits) }];
  return { title: `Added the scenario ${quoted(name)}`, notes: [], files };
}
