import { choiceOf, computationOf } from '../../analysis/operations.js';
import { constantIn, follow, partOf, type Term } from '../../calculator/lookups/terms.js';
import { builtinCallOf } from '../../calculator/lookups/views.js';
import { Run } from '../../evaluate/run.js';
import { callBuiltin } from '../../functions/call.js';
import type { Computation } from '../../functions/traits.js';
import type { Span } from '../../syntax/tree.js';
import { asErrorValue } from '../../values/error.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';

/** 1 January 2024 was a Monday. */
const WEEK = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map((name, at) => ({
  name,
  date: `2024-01-0${at + 1}`,
}));

/** The results of comparing the left side with the right for which each comparison holds. */
const ORDERS: Partial<Record<Computation, readonly number[]>> = {
  less: [-1],
  'at-most': [-1, 0],
  equal: [0],
  unequal: [-1, 1],
  'at-least': [0, 1],
  greater: [1],
};

interface Weekday {
  readonly name: string;
  readonly number: Num;
}

/** The days for which a comparison holds, and the day of each branch that the number of a weekday chooses. */
export function weekdayLabels(term: Term): [Span, string][] {
  const { node, analysis } = term;
  if (node.kind === 'binary') {
    const orders = ORDERS[computationOf(analysis, node) ?? 'identity'];
    if (!orders) return [];
    const [left, right] = [partOf(term, node.left), partOf(term, node.right)];
    const days =
      daysWhere(left, constantIn(right), orders) ??
      daysWhere(
        right,
        constantIn(left),
        orders.map((order) => -order),
      );
    return days ? [[node, days]] : [];
  }
  return (choiceOf(analysis, node)?.arms ?? []).flatMap(({ test, outcome }): [Span, string][] => {
    if (test.kind !== 'key' && test.kind !== 'position') return [];
    const number = test.kind === 'key' ? constantIn(partOf(term, test.argument)) : Num.of(test.position);
    const place = test.kind === 'key' ? test.argument : outcome.kind === 'branch' && outcome.argument;
    const days = daysWhere(partOf(term, test.subject), number, [0]);
    return place && days ? [[place, days]] : [];
  });
}

function daysWhere(subject: Term, bound: Value | undefined, orders: readonly number[]): string | undefined {
  const week = bound instanceof Num ? weekOf(subject) : undefined;
  if (!week || !(bound instanceof Num)) return undefined;
  const days = week.filter(({ number }) => orders.includes(number.compare(bound))).map(({ name }) => name);
  return days.length === 0 ? 'no day' : days.length === WEEK.length ? 'every day' : days.join(', ');
}

/** The days in the order of their numbers, if the term is the number of a weekday. */
function weekOf(term: Term): Weekday[] | undefined {
  const call = builtinCallOf(follow(term));
  if (!call?.builtin.numbersWeekdays) return undefined;
  const settings = call.args.slice(1).map(constantIn);
  if (!settings.every((setting) => setting !== undefined)) return undefined;
  const run = new Run({ read: () => undefined });
  try {
    return WEEK.map(({ name, date }) => ({
      name,
      number: callBuiltin(call.builtin, [date, ...settings], run) as Num,
    })).sort((a, b) => a.number.compare(b.number));
  } catch (thrown) {
    // A numbering that does not exist is reported as an error.
    asErrorValue(thrown);
    return undefined;
  }
}
