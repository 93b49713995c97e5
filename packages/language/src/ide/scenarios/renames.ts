/**
 * Recognises a scenario, an input or a subtable under a new name, however it got it: the old name is gone, and exactly
 * one new name is declared in the same way. So it also follows a name that is typed over, letter by letter.
 */
import type { Calculator } from '../../calculator/calculator.js';
import { jsonText } from '../../form/input-text.js';
import type { Input } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import type { Scenario } from '../../settings/settings.js';
import { applyEdits } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import type { Value } from '../../values/value.js';
import { fingerprintOf } from '../fingerprint.js';
import { freeNames } from '../preview/slots.js';

/** The columns of subtables and the free names of lone formulas count as inputs. */
export type NameKind = 'scenario' | 'input' | 'subtable';

/** How some names were last seen. */
export interface Sighting {
  /** By name, a fingerprint of the rest of its declaration. */
  readonly shapes: readonly (readonly [name: string, shape: string])[];
  /** All the names of that kind. None of them is a new name for another. */
  readonly known: readonly string[];
}

/** A shape is worked out only when it is asked for. */
type Declarations = readonly (readonly [name: string, shape: () => string])[];

const shapes = new WeakMap<object, string>();

function shapeOf(declared: object, text: () => string): string {
  if (!shapes.has(declared)) shapes.set(declared, fingerprintOf(text()));
  return shapes.get(declared) as string;
}

function inputText({ type, label, options, sample, min, max, step }: Input): string {
  const listed = options.map((option) => [option.label, option.value]);
  return jsonText([type, label, listed, sample, min, max, step].map((part): Value => part ?? null));
}

/** The names of its inputs and results are left out, as they may be renamed at the same time. */
function scenarioText({ inputs, expect, rows, today }: Scenario): string {
  const cells = [...rows.values()].map((list) => list.map((row) => [...row.values()]));
  return jsonText([[...inputs.values()], [...expect.values()], cells, today ?? null]);
}

/** A free name is declared by where it is used. */
function freeNamesIn(formula: Formula): Declarations {
  const { analysis, text } = formula;
  const names = freeNames(formula);
  const withoutNames = (): string => {
    const parts = analysis.references.flatMap(({ node, statement }) => {
      if (analysis.bindingOf(node).kind !== 'outside') return [];
      return { ...inFile(statement, node), text: `\0${names.indexOf(node.name)}` };
    });
    return applyEdits(
      text,
      parts.sort((a, b) => a.start - b.start),
    );
  };
  return names.map((name, index) => [name, () => `${shapeOf(formula, withoutNames)} ${index}`]);
}

function declarationsOf(calculator: Calculator, kind: NameKind): Declarations {
  const { settings } = calculator;
  if (!settings) {
    const formulas = kind === 'input' ? calculator.files.flatMap((file) => calculator.formulaIn(file) ?? []) : [];
    return formulas.flatMap(freeNamesIn);
  }
  if (kind === 'scenario')
    return settings.scenarios.map((each) => [each.name, () => shapeOf(each, () => scenarioText(each))]);
  const subtables = [...settings.subtables.values()];
  if (kind === 'subtable')
    return subtables.map((each) => [each.name, () => shapeOf(each, () => [each.label, ...each.columns.keys()].join())]);
  const columns = subtables.flatMap((each) => [...each.columns].map(([name, { input }]) => [name, input] as const));
  return [...settings.inputs, ...columns].map(([name, input]) => [name, () => shapeOf(input, () => inputText(input))]);
}

/** Looks for some names in a calculator. Gives the new name of each that was renamed, and what to pass in next time. */
export function followNames(
  calculator: Calculator,
  kind: NameKind,
  names: readonly string[],
  last: Sighting | undefined,
): { renamed: ReadonlyMap<string, string>; sighting: Sighting | undefined } {
  const renamed = new Map<string, string>();
  if (names.length === 0) return { renamed, sighting: undefined };
  const declarations = declarationsOf(calculator, kind);
  const declared = new Map(declarations.toReversed());
  const [known, before] = [new Set(last?.known), new Map(last?.shapes)];
  const added = declarations.filter(([name]) => !known.has(name) && !names.includes(name));
  const seen = new Map<string, string>();
  let isAnyMissing = false;
  for (const name of names) {
    const shape = declared.get(name)?.() ?? before.get(name);
    if (shape === undefined) continue;
    const [match, another] = declared.has(name) ? [] : added.filter(([, other]) => other() === shape);
    if (match && !another && !seen.has(match[0])) renamed.set(name, match[0]);
    else isAnyMissing ||= !declared.has(name);
    seen.set(renamed.get(name) ?? name, shape);
  }
  // Half-typed JSON hides other names too, and those are not new when they come back.
  const hidden = isAnyMissing ? [...known].filter((name) => !declared.has(name) && !renamed.has(name)) : [];
  return { renamed, sighting: { shapes: [...seen], known: [...declared.keys(), ...hidden] } };
}
