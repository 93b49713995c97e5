/** The terms that involve no arithmetic of the evaluator's. */
import { around, exactly, isPoint, overlap, scaled, sum, type Interval } from './interval.js';
import { blurred, factsOf, FINEST_STEP, isPlain, keepsSign, negatedFacts, type Facts } from './precision.js';
import { Ratio } from './ratio.js';
import { intern, type Behaviour, type Operation, type Table, type Term, type Variable } from './term.js';

/** No number of the evaluator's lies outside this. */
export const ANY_NUMBER = around(Ratio.tenTo(308));
export const MINUS_ONE = Ratio.whole(-1);

export function term(label: string, operation: Operation, args: readonly Term[], facts: () => Facts): Term {
  return intern(label, 'test' in operation ? [...args, operation.test] : args, (node) => {
    const { range, grain, denominator, least, error, share, stepless } = facts();
    return { ...node, ...operation, args, range, grain, denominator, least, error, share, stepless };
  });
}

export function constant(value: Ratio): Term {
  const facts = factsOf({ range: exactly(value), grain: value.abs() });
  return { id: `#${value.toString()}`, table: undefined, op: 'constant', args: [], ...facts };
}

export const ZERO: Term = constant(Ratio.ZERO);
export const ONE: Term = constant(Ratio.ONE);

export function variableTerm(variable: Variable, table: Table): Term {
  const { range, step, index } = variable;
  const grain = (step ?? FINEST_STEP).sharedUnit(range.low).sharedUnit(range.high);
  return { id: `v${index}`, table, op: 'variable', variable, args: [], ...factsOf({ range, grain, stepless: !step }) };
}

/** `reason` tells a user why nothing more is known of it. */
export function opaque(
  name: string,
  args: readonly Term[],
  reason?: string,
  { directions, isLoose, isOfMany, ...known }: Partial<Facts> & Behaviour = {},
): Term {
  const operation = { op: 'opaque', name, reason, directions, isLoose, isOfMany } as const;
  return term(`?${name}`, operation, args, () => factsOf({ range: ANY_NUMBER, ...known }));
}

/** Records that a term lies in a range at every point. All that is made of it from here on gains by that. */
export function confine(value: Term, range: Interval): Term {
  const { grain, denominator, least, error, share, stepless } = value;
  const facts = factsOf({ range: overlap(value.range, range), grain, denominator, least, error, share, stepless });
  return value.op === 'constant' ? value : Object.assign(value, facts);
}

export function affine(value: Term, factor: Ratio, offset = Ratio.ZERO): Term {
  const shifts = offset.sign() !== 0;
  if (value.op === 'constant') return constant(value.range.low.times(factor).plus(offset));
  if (value.op === 'affine')
    return affine(value.args[0] as Term, value.factor.times(factor), value.offset.times(factor).plus(offset));
  if (factor.equals(Ratio.ONE) && !shifts) return value;
  return term(`×${factor.toString()}+${offset.toString()}`, { op: 'affine', factor, offset }, [value], () => {
    if (factor.equals(MINUS_ONE) && !shifts) return negatedFacts(value);
    const size = Math.abs(factor.toNumber());
    return factsOf({
      range: sum(scaled(value.range, factor), exactly(offset)),
      grain: value.grain?.times(factor).sharedUnit(offset),
      denominator: value.denominator * Number(factor.bottom * offset.bottom),
      least: shifts ? 0 : value.least * size,
      error: value.error * size,
      share: shifts ? Infinity : value.share,
      stepless: value.stepless,
    });
  });
}

export const negate = (value: Term): Term => affine(value, MINUS_ONE);

/** The value that the evaluator's comparisons and roundings work on. */
export function seen(value: Term): Term {
  if (value.op === 'seen' || isPlain(value)) return value;
  if (value.op === 'constant') return constant(Ratio.ofNum(value.range.low.toNum().seen()));
  if (value.op === 'affine' && value.factor.equals(MINUS_ONE) && value.offset.sign() === 0)
    return negate(seen(value.args[0] as Term));
  return term('seen', { op: 'seen' }, [value], () =>
    factsOf({
      range: blurred(value, value.range),
      least: keepsSign(value) ? value.least / 2 : 0,
      stepless: value.stepless,
    }),
  );
}

/** How many values a term can have, if the evaluator holds them exactly; else Infinity. */
export function countOf(value: Term, range: Interval = value.range): number {
  if (!isPlain(value) || !value.grain) return Infinity;
  return isPoint(range) ? 1 : Math.floor(range.high.minus(range.low).over(value.grain).toNumber()) + 1;
}
