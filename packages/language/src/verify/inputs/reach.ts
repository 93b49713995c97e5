/** What some formulas depend on, and which of its points a visitor can enter. */
import { possibleBuiltin } from '../../analysis/analysis.js';
import type { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Requirement } from '../../calculator/conditions.js';
import { reachable } from '../../calculator/graph.js';
import { whyNotEnterable } from '../../form/enterable.js';
import type { Formula } from '../../formula/formula.js';
import { movesWith } from '../builtins.js';
import { ZERO } from '../terms/basics.js';
import type { Point, Term, Test, Variable } from '../terms/term.js';
import { all, any, exactlyBelow } from '../terms/tests.js';
import { isTyped, type Dimension } from './dimension.js';
import type { Space } from './space.js';

export interface Reach {
  /** The formulas themselves, and those that they use. */
  readonly formulas: ReadonlySet<string>;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly Variable[];
  /** Those that bear on these inputs, also through one another. What they read is among the dimensions. */
  readonly requirements: readonly Requirement[];
  /** Why no search can cover all that a visitor may enter. */
  readonly unbounded: string | undefined;
  /** Why the same inputs may not always give the same result. */
  readonly unsteady: string | undefined;
  /** It is steady, and no point stands for other texts or rows. So trying every point settles everything. */
  readonly isRepeatable: boolean;
}

/** The named formulas among these, and all that they use. */
export function formulasBehind(calculator: Calculator, roots: readonly Formula[]): Set<string> {
  const named = roots.flatMap((formula) =>
    [formula.name ?? '', ...formula.analysis.outsideNames].filter(
      (name, index) => calculator.formula(name) && (index === 0 || calculator.lookup(name)?.role === 'formula'),
    ),
  );
  const formulas = reachable(named, (name) => calculator.graph.uses.get(name));
  const all = [...roots, ...[...formulas].map((name) => calculator.formula(name) as Formula)];
  return all.some(({ analysis }) => analysis.readsAnyName) ? new Set(calculator.formulaFiles.keys()) : formulas;
}

function ownReach(space: Space, calculator: Calculator, roots: readonly Formula[]): Reach {
  const { settings } = calculator;
  const formulas = formulasBehind(calculator, roots);
  const all = [...roots, ...[...formulas].map((name) => calculator.formula(name) as Formula)];
  const readsAny = all.some(({ analysis }) => analysis.readsAnyName);
  const read = new Set(all.flatMap(({ analysis }) => [...analysis.outsideNames]));
  const isRead = (name: string): boolean => readsAny || read.has(name);
  const fields = [...(settings ? calculator.fields : space.freeFields)].flatMap(([name, field]) =>
    isRead(name) ? [field] : [],
  );
  const subtables = [...(settings?.subtables.values() ?? [])].filter(({ columns }) =>
    [...columns.keys()].some((name) => isRead(name) || formulas.has(name)),
  );
  // One column at least must be entered, to give the subtable its rows.
  const cells = subtables.flatMap(({ columns }) => {
    const entered = [...columns.keys()].filter((name) => !calculator.formulaFiles.has(name));
    return entered.some(isRead) ? entered.filter(isRead) : entered.slice(0, 1);
  });
  const names = [...fields.map(({ input }) => input.name), ...cells];
  const dimensions = [...new Set(names.flatMap((name) => space.dimensionOf(name) ?? []))];
  const moving = all.flatMap(({ analysis }) =>
    analysis.references.flatMap(({ node }) => {
      const builtin = possibleBuiltin(analysis.bindingOf(node));
      return (builtin && movesWith(builtin, settings?.today !== undefined)) || [];
    }),
  );
  // A text field that is only asked whether it is filled in has no more to it than that.
  const readsText = fields.some(({ input, declared }) => isTyped(input) && declared.kind === 'text');
  const counts = subtables.map(({ name }) => space.countOf(name));
  return {
    formulas,
    dimensions,
    variables: [...new Set([...counts, ...dimensions.flatMap(({ variables }) => variables)])],
    requirements: [],
    unbounded: dimensions.find(({ unbounded, input, rows }) => unbounded && (!rows || isRead(input.name)))?.unbounded,
    unsteady: moving[0],
    isRepeatable: moving.length === 0 && !readsText && subtables.length === 0,
  };
}

export function together(reaches: readonly Reach[]): Reach {
  const unique = <T>(part: (reach: Reach) => Iterable<T>): T[] => [
    ...new Set(reaches.flatMap((each) => [...part(each)])),
  ];
  return {
    formulas: new Set(unique(({ formulas }) => formulas)),
    dimensions: unique(({ dimensions }) => dimensions),
    variables: unique(({ variables }) => variables),
    requirements: unique(({ requirements }) => requirements),
    unbounded: reaches.find(({ unbounded }) => unbounded)?.unbounded,
    unsteady: reaches.find(({ unsteady }) => unsteady)?.unsteady,
    isRepeatable: reaches.every(({ isRepeatable }) => isRepeatable),
  };
}

/** Adds the requirements of a calculator that bear on a reach. */
export function withRequirements(
  space: Space,
  calculator: Calculator,
  own: Reach,
  requirements: readonly Requirement[],
): Reach {
  const pending = new Set(
    requirements.map((each): Reach => ({ ...ownReach(space, calculator, [each.formula]), requirements: [each] })),
  );
  for (let reach = own; ;) {
    const known = new Set(reach.variables);
    const bearing = [...pending].filter(
      ({ variables }) => variables.length === 0 || variables.some((each) => known.has(each)),
    );
    if (bearing.length === 0) return reach;
    for (const each of bearing) pending.delete(each);
    reach = { ...together([reach, ...bearing]), formulas: own.formulas };
  }
}

export function reachOf(
  space: Space,
  calculator: Calculator,
  roots: readonly Formula[],
  requirements = calculator.conditions.requires,
): Reach {
  return withRequirements(space, calculator, ownReach(space, calculator, roots), requirements);
}

/** Variables keep to ranges and steps by themselves. That leaves an order with nothing in it, and the requirements. */
export function canBeEntered(
  { dimensions, requirements }: Reach,
  point: Point,
  calculation: () => Calculation,
): boolean {
  const isRefused = ({ input, entered, rows }: Dimension): boolean =>
    input.type === 'order-list' && !rows && whyNotEnterable(input, entered(point)) !== undefined;
  if (dimensions.some(isRefused)) return false;
  const calculated = requirements.length > 0 ? calculation() : undefined;
  return requirements.every((requirement) => calculated?.holds(requirement));
}

/** The same for all points at once. */
export function whereEnterable(space: Space, reach: Reach, whereHolds: (requirement: Requirement) => Test): Test {
  const ordered = reach.dimensions.flatMap(({ input, variables, labels, rows }) => {
    const flags = input.type === 'order-list' && !rows ? variables.slice(labels.length) : [];
    return flags.length > 0 ? [any(flags.map(({ index }) => exactlyBelow(ZERO, space.terms[index] as Term)))] : [];
  });
  return all([...ordered, ...reach.requirements.map(whereHolds)]);
}
