import type { Parameter } from '../../functions/parameters.js';
import { itemsOf, Sort, SORTS_OF, type Type } from '../../types/type.js';
import type { Context } from '../../values/context.js';
import { DateValue } from '../../values/date.js';
import { ErrorValue } from '../../values/error.js';
import { LIMITS } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import { FunctionValue, RecordValue, type Value } from '../../values/value.js';

const SOME_DAY = new DateValue(0);

/** Reading an argument may count work, but has no effect that matters here. */
const IDLE: Context = {
  environment: { read: () => undefined },
  limits: LIMITS,
  spend: () => undefined,
  reserveItems: () => undefined,
  reserveText: () => undefined,
  now: () => SOME_DAY,
  random: () => 0,
};

const SPECIMENS: readonly (readonly [sort: number, value: Value])[] = [
  [Sort.number, Num.ONE],
  [SORTS_OF.date, SOME_DAY],
  [Sort.figures, '1'],
  [Sort.words, 'word'],
  [Sort.true, true],
  [Sort.false, false],
  [Sort.blank, null],
  [Sort.record, new RecordValue(new Map())],
  [Sort.function, new FunctionValue('', () => null)],
];

/** Of these sorts, a parameter takes all values or none. */
const UNIFORM = SORTS_OF.boolean | Sort.blank | Sort.record | Sort.function;
const SINGLE = Sort.number | SORTS_OF.date | SORTS_OF.text;

/** The other sorts that a type of parameter refuses whatever their value, if it refuses one of them. */
const REFUSED_WHOLE: Partial<Record<Parameter['type'], number>> = {
  number: Sort.words,
  numbers: SORTS_OF.text,
  array: SINGLE,
  table: SINGLE,
  record: SINGLE,
  function: SINGLE,
};

/**
 * What a parameter wants, in words, if it refuses every value of a type. The parameter's own reader is asked, so the
 * checks cannot come to differ from the evaluator.
 */
export function refusal(parameter: Parameter, type: Type): string | undefined {
  if (type.sorts & Sort.number && !((REFUSED_WHOLE[parameter.type] ?? 0) & Sort.number)) return undefined;
  if (!(type.sorts & Sort.array)) return refusalOfSingle(parameter, type, (value) => value);
  if (type.sorts !== Sort.array) return undefined;
  if (parameter.type !== 'numbers' && parameter.type !== 'table')
    return tryReading(parameter, [Num.ONE]) && tryReading(parameter, []);
  const suspects = parameter.type === 'numbers' ? (type.cells ?? [itemsOf(type)]) : [itemsOf(type)];
  for (const item of type.filled ? suspects : []) {
    const wanted = item.sorts & Sort.array ? undefined : refusalOfSingle(parameter, item, (value) => [value]);
    if (wanted) return parameter.type === 'numbers' ? 'an array of numbers only' : wanted;
  }
  return undefined;
}

function refusalOfSingle(parameter: Parameter, type: Type, wrap: (value: Value) => Value): string | undefined {
  const whole = UNIFORM | (REFUSED_WHOLE[parameter.type] ?? 0);
  const listed = type.values ? Sort.number | SORTS_OF.text : 0;
  if (type.sorts & ~(whole | listed)) return undefined;
  const specimens = SPECIMENS.filter(([sort]) => sort & type.sorts & ~listed).map(([, value]) => value);
  let wanted: string | undefined;
  for (const value of [...(type.values ?? []), ...specimens]) if (!(wanted = tryReading(parameter, wrap(value)))) break;
  return wanted;
}

function tryReading(parameter: Parameter, value: Value): string | undefined {
  try {
    parameter.read(value, IDLE);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
    return thrown.code === '#VALUE!' ? / must be (.*?), but it is /.exec(thrown.message)?.[1] : undefined;
  }
}
