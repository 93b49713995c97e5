/** Inputs and formulas that play no part in any result. Both are reported in calculator.json, where they are mended. */
import type { Reference } from '../analysis/analysis.js';
import { oncePer } from '../analysis/once.js';
import type { DiagnosticCode, SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { locate, type JsonPath } from '../files/json.js';
import type { Input, InputType } from '../form/input.js';
import type { Formula } from '../formula/formula.js';
import { addToSettings } from '../settings/edit.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Settings } from '../settings/settings.js';
import { quoted } from '../values/display.js';
import type { Calculator } from './calculator.js';

export const unusedInput: DiagnosticCode = {
  code: 'unused-input',
  severity: 'warning',
  explanation:
    'No formula or condition reads an input, so what a visitor enters there changes no price. In Ragic, text, date and time fields are left alone, as they may be only recorded.',
};

export const unusedFormula: DiagnosticCode = {
  code: 'unused-formula',
  severity: 'info',
  explanation:
    'Nothing reads a formula, and `outputs` lists others but not this one. It may be a charge that was left out of the total. If it is a result of its own, the fix lists it.',
};

const RECORDED: readonly InputType[] = ['text', 'text-field', 'date', 'datetime', 'time'];
/** Each fix reads the whole file again. */
const MOST_FORMULAS = 50;

export function unusedNames(calculator: Calculator, settings: Settings): SpanDiagnostic[] {
  const formulas = [...calculator.formulaFiles.keys()].flatMap((name) => calculator.formula(name) ?? []);
  const readers = [...formulas, ...calculator.conditions.all.map(({ formula }) => formula)];
  const isUnreadable = (file: string): boolean => calculator.whyUnreadable(file) !== undefined;
  if (
    formulas.length === 0 ||
    readers.some(mayReadAnything) ||
    [...calculator.formulaFiles.values()].some(isUnreadable)
  )
    return [];
  const read = new Set<string>();
  for (const formula of readers) for (const name of namesReadBy(formula)) read.add(name);

  const at = ({ code, severity }: DiagnosticCode, path: JsonPath, message: string): SpanDiagnostic[] => {
    const chosen = settings.severities.get(code) ?? severity;
    return chosen === 'off'
      ? []
      : [{ code, severity: chosen, message, ...locate(settings.root, path, 'key'), fixes: [] }];
  };
  const keepsRecords = formulas.some(({ dialect }) => dialect.keepsResults);
  const inputs = declaredInputs(settings).flatMap(([{ name, label, type }, path]) => {
    if (read.has(name) || calculator.formulaFiles.has(name) || (keepsRecords && RECORDED.includes(type))) return [];
    const called = label && label !== name ? `${name} (${quoted(label)})` : name;
    return at(unusedInput, path, `No formula reads ${called}, so it changes no result. Use it, or remove it.`);
  });

  const listsSome = Object.keys(settings.data.outputs ?? {}).length > 0;
  // A description is there to be shown, and has no value that anything could read.
  const unlisted = formulas.filter(
    ({ name = '', syntax }) => listsSome && !syntax.prose && !read.has(name) && !settings.outputs.has(name),
  );
  const results = unlisted.slice(0, MOST_FORMULAS).flatMap(({ name = '' }) => {
    const edits = addToSettings(calculator.textOf(SETTINGS_FILE), ['outputs'], [{ key: name, json: '{}' }]);
    const fixes = Array.isArray(edits) ? [{ title: `List ${name} in "outputs"`, edits }] : [];
    const message = `Nothing reads the formula ${name}, and "outputs" does not list it. Use it, or list it.`;
    return at(unusedFormula, ['outputs'], message).map((diagnostic) => ({ ...diagnostic, fixes }));
  });
  return [...inputs, ...results];
}

/** A name that is not known may be a misspelling of the one that seems unused. */
function mayReadAnything({ analysis, syntax }: Formula): boolean {
  const isUnknown = ({ node }: Reference): boolean => analysis.bindingOf(node).kind === 'unknown';
  return analysis.readsAnyName || syntax.broken || analysis.freeReferences.some(isUnknown);
}

/** `QA_label` counts as `QA`. A formula that reads its own saved value is not read by anything else for that. */
const namesReadBy = oncePer(({ analysis, surroundings, name: own }: Formula): string[] =>
  [...analysis.outsideNames]
    .filter((name) => name !== own)
    .map((name) => {
      const declared = surroundings.lookup(name);
      return declared?.role === 'derived' ? declared.owner : name;
    }),
);

function declaredInputs({ inputs, subtables }: Settings): (readonly [Input, JsonPath])[] {
  return [
    ...[...inputs].map(([name, input]) => [input, ['inputs', name]] as const),
    ...[...subtables].flatMap(([subtable, { columns }]) =>
      [...columns].map(([name, { input }]) => [input, ['subtables', subtable, 'columns', name]] as const),
    ),
  ];
}
