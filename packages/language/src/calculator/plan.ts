import { valueOf } from '../files/json.js';
import type { Field } from '../form/fields.js';
import type { InputType } from '../form/input.js';
import type { Subtable } from '../form/subtables.js';
import type { FieldReading } from '../formula/dialect.js';
import type { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Slots } from '../values/context.js';
import { interned } from '../values/interned.js';
import type { Value } from '../values/value.js';
import type { Calculator } from './calculator.js';
import type { Graph } from './graph.js';

/** A formula, with what its calculator says about it. */
export interface Planned {
  readonly formula: Formula;
  /** Kept by `readsOf`. */
  reads: Reads | undefined;
  readonly name: string;
  /** Its place among the plan's formulas, or -1 if it is none of them, as a condition is not. */
  readonly index: number;
  /** The formulas to evaluate before it. */
  readonly uses: Planned[];
  readonly reading: FieldReading;
  readonly isInCycle: boolean;
  /** Why it cannot be evaluated at all. */
  readonly refusal: string | undefined;
  /** The subtable of which it is a column. */
  readonly subtable: Subtable | undefined;
  /** The type of its field, and the value that calculator.json has saved for it. */
  readonly type: InputType | undefined;
  readonly saved: Value | undefined;
}

/** Where the value of a name comes from. */
export type Source =
  | { readonly kind: 'field'; readonly from: Field; readonly place: number }
  | { readonly kind: 'column'; readonly from: Subtable }
  | { readonly kind: 'formula'; readonly from: Planned }
  | { readonly kind: 'table'; readonly from: Value };

/** The slots in which one compilation of a formula keeps other formulas, and the fields of the form. */
export interface Reads {
  readonly slots: Slots;
  readonly formulas: { readonly slot: number; readonly index: number }[];
  readonly fields: { readonly slot: number; readonly field: Field; readonly place: number }[];
}

/** All that calculating needs of one version of a calculator and that no input changes, looked up once. */
export interface Plan {
  /** In order of name. */
  readonly formulas: readonly Planned[];
  /** An order to evaluate them all in, where none has to wait for another. There is none if one picks a name as it runs. */
  readonly order: readonly Planned[] | undefined;
  readonly byName: ReadonlyMap<string, Planned>;
  /** By name, the place of each input among them all. */
  readonly places: ReadonlyMap<string, number>;
  /** Undefined for a name that stands for nothing, for a table that cannot be read, and without calculator.json. */
  sourceOf(name: string): Source | undefined;
}

export function planOf(calculator: Calculator): Plan {
  const { graph, settings } = calculator;
  const formulas = [...calculator.formulaFiles.keys()].map((name, index) =>
    planned(calculator, calculator.formula(name) as Formula, index),
  );
  const byName = new Map(formulas.map((each) => [each.name, each]));
  for (const each of formulas) link(each, graph.uses, byName);
  // A formula that picks a name as it runs may go round in a circle, and then it matters where that starts.
  const picksNames = formulas.some(({ formula }) => settings && formula.analysis.readsAnyName);
  const places = new Map([...(settings?.inputs.keys() ?? [])].map((name, place) => [name, place]));
  // Only the names that are read get a source, as a plan is made again after every edit.
  const sources = new Map<string, Source>();
  return {
    formulas,
    order: picksNames ? undefined : graph.order.map((name) => byName.get(name) as Planned),
    byName,
    places,
    sourceOf(name) {
      let source = sources.get(name);
      if (!source && settings && (source = findSource(calculator, name, byName, places)))
        sources.set(interned(name), source);
      return source;
    },
  };
}

/** The same facts for any formula, also one that is not the calculator's own. */
export function plannedFor(calculator: Calculator, formula: Formula): Planned {
  const { byName } = calculator.plan;
  const own = byName.get(formula.name ?? '');
  return own?.formula === formula ? own : link(planned(calculator, formula, -1), calculator.graph.uses, byName);
}

/** Such an input may be long, so it is left until a branch needs it. */
const LISTS: readonly InputType[] = ['multi-choice', 'order-list'];

export function readsOf(plan: Plan, planned: Planned, slots: Slots): Reads {
  if (planned.reads?.slots === slots) return planned.reads;
  const reads: Reads = { slots, formulas: [], fields: [] };
  for (const name of planned.formula.analysis.outsideNames) {
    const slot = slots.find(name);
    const source = plan.sourceOf(name);
    if (slot === undefined) continue;
    if (source?.kind === 'formula') reads.formulas.push({ slot, index: source.from.index });
    if (source?.kind === 'field' && !LISTS.includes(source.from.input.type))
      reads.fields.push({ slot, field: source.from, place: source.place });
  }
  return (planned.reads = reads);
}

function planned(calculator: Calculator, formula: Formula, index: number): Planned {
  const { settings } = calculator;
  const name = interned(formula.name ?? '');
  const output = settings?.outputs.get(name);
  return {
    formula,
    reads: undefined,
    name,
    index,
    uses: [],
    reading: formula.dialect.fields,
    isInCycle: calculator.graph.cycles.has(name),
    // A condition has no file of its own.
    refusal: settings?.refusal ?? calculator.whyUnreadable(calculator.formulaFiles.get(name) ?? SETTINGS_FILE),
    subtable: calculator.subtableOf(name),
    type: output?.type,
    saved: output?.previous === undefined ? undefined : valueOf(output.previous),
  };
}

function link(each: Planned, uses: Graph['uses'], byName: Plan['byName']): Planned {
  for (const used of each.isInCycle ? [] : (uses.get(each.name) ?? [])) each.uses.push(byName.get(used) as Planned);
  return each;
}

function findSource(
  calculator: Calculator,
  name: string,
  byName: Plan['byName'],
  places: Plan['places'],
): Source | undefined {
  const field = calculator.fields.get(name);
  if (field) return { kind: 'field', from: field, place: places.get(field.input.name) as number };
  const declared = calculator.lookup(name);
  const subtable = declared?.role === 'column' ? calculator.subtableOf(name) : undefined;
  if (subtable) return { kind: 'column', from: subtable };
  if (declared?.role === 'formula') return { kind: 'formula', from: byName.get(name) as Planned };
  return declared?.contents && { kind: 'table', from: declared.contents };
}
