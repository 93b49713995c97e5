/** Tells the names that only lack a declaration from those that are mistakes, which declaring them would hide. */
import { distance } from 'fastest-levenshtein';
import { nearest } from '../../analysis/nearest.js';
import { operandsOf } from '../../analysis/operations.js';
import { typosOf } from '../../analysis/typos.js';
import { parentOf } from '../../analysis/uses.js';
import type { Calculator } from '../../calculator/calculator.js';
import { reachable } from '../../calculator/graph.js';
import type { SpanDiagnostic } from '../../diagnostics/diagnostic.js';
import type { Formula } from '../../formula/formula.js';
import { isOfFamily } from '../../operators/operator.js';
import { isNull } from '../../rules/foreign-names.js';
import { isSpreadsheetParameter } from '../../rules/spreadsheet-words.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { isFieldName } from '../../syntax/fields.js';
import { nameOfPart, partSpelledBy } from '../../types/parts.js';
import { formulasIn } from '../formula-at.js';
import { likelyPart } from '../names/meaning.js';
import { cluesIn, type Clues, type Use } from './clues.js';
import { declarationsFor, type Declaration } from './samples.js';
import { isNeighbour, isPlainSlip, slipsAmong, type NewName } from './slips.js';

export interface Missing {
  readonly declarations: readonly Declaration[];
  /** The names that are left out, each with a sentence that says why. */
  readonly doubts: ReadonlyMap<string, string>;
  readonly clues: ReadonlyMap<string, Clues>;
}

const ownerOf = (name: string): string =>
  (likelyPart(name) ?? (/_[A-Z]$/.test(name) ? partSpelledBy(name, 'column') : undefined))?.owner ?? name;

/** The part that a name such as `QB_lable` was meant to be. `labels` is a word too, so it counts only beside the part. */
function misspelledPart(name: string, clues: ReadonlyMap<string, Clues>): string | undefined {
  const [, owner = '', ending = ''] = /^(.+)_([^_]+)$/.exec(name) ?? [];
  return (['label', 'text'] as const)
    .map((kind) => ({ kind, meant: nameOfPart(owner, { kind }) }))
    .find(
      ({ kind, meant }) =>
        meant !== name && (isPlainSlip(ending, kind) || (clues.has(meant) && distance(name, meant) === 1)),
    )?.meant;
}

/** Each name by itself, and each owner of parts with all their uses. */
function newNames(free: readonly Clues[], nameOf: (name: string) => string): NewName[] {
  const names = new Map<string, NewName>();
  for (const { name: written, uses, usages } of free) {
    const name = nameOf(written);
    const { count = 0, isTable = false } = names.get(name) ?? {};
    names.set(name, { name, count: count + uses.length, isTable: isTable || usages.has('table') });
  }
  return [...names.values()];
}

/** What all the formulas of a folder lack, as they would see it with a calculator.json. Those of `first` lead. */
export function missingIn(given: Calculator, first = SETTINGS_FILE): Missing {
  const calculator = given.settings ? given : given.copy();
  if (!given.settings) calculator.update([[SETTINGS_FILE, '{}']]);
  const clues = cluesIn([...new Set([first, ...calculator.files])].flatMap((file) => formulasIn(calculator, file)));
  const free = [...clues.values()].filter(({ name }) => !calculator.lookup(name));
  const known = [...calculator.formulaFiles.keys(), ...(calculator.settings?.inputs.keys() ?? [])];
  const tables = [...(calculator.settings?.tables.keys() ?? [])];
  // Ragic's cells are all alike.
  const words = free.filter(({ name }) => !isFieldName(name) && !misspelledPart(name, clues));
  const ownerSlips = slipsAmong(newNames(words, ownerOf));
  const slips = slipsAmong(
    newNames(words, (name) => name).filter(({ name }) => likelyPart(name) || ownerOf(name) === name),
  );
  const usual = new Map<string, string>();
  for (const { name } of free.toSorted((a, b) => b.uses.length - a.uses.length))
    if (!usual.has(name.toLowerCase())) usual.set(name.toLowerCase(), name);

  const reported = new Map<Formula, Map<number, SpanDiagnostic>>();
  function diagnosticAt({ formula, statement, node }: Use): SpanDiagnostic | undefined {
    if (!reported.has(formula)) {
      const unknown = formula.diagnostics().filter(({ code }) => code === 'unknown-name');
      reported.set(formula, new Map(unknown.map((each) => [each.start, each])));
    }
    return reported.get(formula)?.get(statement.offset + node.start);
  }

  /** `price.formula` cannot have meant itself by `prices`, and a table is no slip for a number. */
  function couldMean({ formula, node }: Use, meant: string): boolean {
    const other = calculator.lookup(meant);
    if (isNeighbour(node.name, meant)) return false;
    const usages = clues.get(node.name)?.usages;
    if (other?.role === 'input' && usages?.has('table')) return false;
    if (other?.role === 'table' && (likelyPart(node.name) || (usages?.size && !usages.has('table')))) return false;
    return !reachable([meant], (name) => calculator.graph.uses.get(name)).has(formula.name ?? '');
  }

  function doubtAt(use: Use): string | undefined {
    const { formula, statement, node } = use;
    const { analysis, dialect } = formula;
    const meant = dialect.fields.columns ? undefined : typosOf(analysis).meant.get(node);
    if (meant) return couldMean(use, meant) ? `It looks like a misspelling of ${meant}.` : undefined;
    const diagnostic = diagnosticAt(use);
    const isNoInput =
      isNull(node) || isSpreadsheetParameter(analysis, node) || (dialect.fields.columns && !isFieldName(node.name));
    if (isNoInput || diagnostic?.fixes.length) return diagnostic?.message ?? 'It is no name for an input.';
    const parent = parentOf(statement, node);
    const sides = parent && isOfFamily(analysis.operators, parent, 'equality') ? operandsOf(parent) : [];
    const isBesideLabel = sides.some((side) => side.kind === 'name' && likelyPart(side.name)?.part?.kind === 'label');
    return isBesideLabel && !likelyPart(node.name) ? 'It looks like an option without its quotes.' : undefined;
  }

  function doubtOf({ name, uses }: Clues): string | undefined {
    const owner = ownerOf(name);
    const role = calculator.lookup(owner)?.role;
    const doubt = uses.map(doubtAt).find(Boolean);
    if (doubt) return doubt;
    if (role && role !== 'formula') return `The ${role} ${owner} has no such part.`;
    // A name in quotes, or the owner of a part, has had no check of its own.
    const near =
      uses.length === 0 || (owner !== name && !role)
        ? nearest(owner, likelyPart(name) ? known : [...known, ...tables])
        : undefined;
    const isSlip = near && !isNeighbour(owner, near) && distance(owner.toLowerCase(), near.toLowerCase()) < 2;
    // A part is no slip for its neighbour, as `QB_OB` is none for `QB_OA`.
    const slip = ownerSlips.get(owner) ?? (owner === name ? slips.get(name) : undefined) ?? misspelledPart(name, clues);
    if (slip && (ownerSlips.get(slip) === owner || slips.get(slip) === name))
      return `Either ${ownerSlips.has(owner) ? owner : name} or ${slip} looks misspelled.`;
    const spelled = usual.get(name.toLowerCase());
    const meant = isSlip ? near : spelled === name ? (slip ?? name) : spelled;
    return meant === name ? undefined : `It looks like a misspelling of ${meant}.`;
  }

  const doubts = new Map<string, string>();
  for (const each of free) {
    const doubt = doubtOf(each);
    if (doubt) doubts.set(each.name, doubt);
  }
  const sure = new Map([...clues].filter(([name]) => !doubts.has(name)));
  return { declarations: declarationsFor(calculator, sure), doubts, clues };
}
