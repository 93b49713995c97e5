/** The inputs that move an edge, each as a row of numbered values. */
import type { Calculator } from '../../calculator/calculator.js';
import type { Formula } from '../../formula/formula.js';
import { walk, type Expression } from '../../syntax/tree.js';
import type { Dimension } from '../inputs/dimension.js';
import { reachOf } from '../inputs/reach.js';
import type { Space } from '../inputs/space.js';
import { simplest, snapped } from '../solver/guess.js';
import { widthOf } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Variable } from '../terms/term.js';
import type { Edge } from './edges.js';

export interface Axis {
  readonly index: number;
  readonly last: number;
  /** The place of the simplest value. */
  readonly origin: number;
  readonly valueAt: (place: number) => Ratio;
}

/** How far an amount without a bound is followed. Far beyond it, floats cannot even hold whole numbers. */
const [FURTHEST_DOWN, FURTHEST_UP] = [Ratio.tenTo(3), Ratio.tenTo(7)];
/** More rows are slow to evaluate, and drift in the same ways. */
const MOST_ROWS = Ratio.whole(10);
const MOST_PLACES = 1e15;
/** The decimals that a visitor is taken to type where there is no step, in turn. */
const TYPED_PLACES = [0, 2, 1, 3, 2, 4];
export const FINENESSES = TYPED_PLACES.length;

/** The variables of some inputs, with few rows, and with any side that has no bound drawn in. */
export function withinReason(variables: readonly Variable[], dimensions: readonly Dimension[]): Variable[] {
  return variables.map((variable) => {
    const { input, unbounded, rows } = dimensions.find((each) => each.variables.includes(variable)) ?? {};
    if (variable === rows?.count)
      return { ...variable, range: { ...variable.range, high: variable.range.high.min(MOST_ROWS) } };
    if (!unbounded || !variable.isAmount) return variable;
    const [{ low, high }, middle] = [variable.range, simplest(variable)];
    const range = {
      low: input?.min === undefined ? snapped(variable, middle.minus(FURTHEST_DOWN)) : low,
      high: input?.max === undefined ? snapped(variable, middle.plus(FURTHEST_UP)) : high,
    };
    return { ...variable, range };
  });
}

/** `turn` picks how finely a variable without a step is cut. */
export function axisOf(variable: Variable, turn: number): Axis {
  const { index, range } = variable;
  const narrow = Math.max(0, -Math.floor(Math.log10(widthOf(range).toNumber() || 1)));
  const step = variable.step ?? Ratio.tenTo(-narrow - (TYPED_PLACES[turn % TYPED_PLACES.length] as number));
  const low = variable.step ? range.low : range.low.ceiling(step).min(range.high);
  const placeOf = (value: Ratio): number =>
    Math.max(0, Math.min(MOST_PLACES, value.minus(low).over(step).floor().toNumber()));
  return {
    index,
    last: placeOf(range.high),
    origin: placeOf(simplest(variable)),
    valueAt: (place) => low.plus(step.times(Ratio.whole(place))),
  };
}

/** The indexes of the variables that an edge's operands may depend on. */
export function indexesBehind(calculator: Calculator, space: Space, edge: Edge): Set<number> {
  const formula = calculator.formula(edge.formula) as Formula;
  const { analysis } = formula;
  const [variables, formulas] = [[] as Variable[], new Set<Formula>()];
  const roots = new Set<Expression>(edge.operands);
  for (const root of roots)
    walk(root, (node) => {
      if (node.kind !== 'name') return;
      const binding = analysis.bindingOf(node);
      if (binding.kind === 'result') roots.add(binding.statement.body);
      // A function may be called from anywhere.
      else if (binding.kind === 'parameter' || analysis.readsAnyName) formulas.add(formula);
      else if (binding.kind === 'outside' && binding.declared?.role === 'formula')
        formulas.add(calculator.formula(node.name) as Formula);
      else
        variables.push(
          ...(space.dimensionOf(calculator.fields.get(node.name)?.input.name ?? node.name)?.variables ?? []),
        );
    });
  const behind = formulas.size > 0 ? reachOf(space, calculator, [...formulas], []).variables : [];
  return new Set([...variables, ...behind].map(({ index }) => index));
}
