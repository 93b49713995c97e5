/** The names of the form, in terms of the variables. */
import { LONGEST_TYPED } from '../../form/enterable.js';
import { readField, type Field } from '../../form/fields.js';
import { positionOf } from '../../types/parts.js';
import { Num } from '../../values/number.js';
import { isError, type Value } from '../../values/value.js';
import type { Dimension } from '../inputs/dimension.js';
import { add, choice, divide, multiply } from '../terms/arithmetic.js';
import { affine, constant, ZERO } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { exactlyBelow } from '../terms/tests.js';
import { DAY } from './arithmetic.js';
import { held, unmodelled, type Scope } from './scope.js';
import { fork, known, numberTerm, type Shape } from './shape.js';
import { someText } from './texts.js';

/** Up to this many options, every selection of a multi-choice gets its own label. */
const MOST_LABELLED = 8;

const isOn = (flag: Term): Test => exactlyBelow(ZERO, flag);

export function fieldShape(scope: Scope, field: Field, dimension: Dimension | undefined, all: readonly Term[]): Shape {
  const { path } = scope.host;
  const { input, declared } = field;
  const reading = scope.formula.dialect.fields;
  const read = (entered: Value): Shape => {
    const result = readField(field, entered, reading);
    return isError(result) ? path.fail(result.code) : known(result);
  };
  if (dimension?.input.type !== input.type)
    return unmodelled(scope, undefined, [], `${input.name} is declared in another way now`);
  const terms = dimension.variables.map(({ index }) => all[index] as Term);
  const [first = ZERO] = terms;
  const { values, labels } = dimension;
  if (input.type === 'text' || input.type === 'text-field') {
    const isFlag = declared.kind === 'number';
    const typed = isFlag ? read('x') : someText('typed', [first], LONGEST_TYPED, true);
    return path.fork(
      isOn(first),
      () => typed,
      () => read(''),
    );
  }
  if (values) {
    const isBefore = (piece: number): Test => exactlyBelow(first, constant(Ratio.whole(piece)));
    return path.pieces(values.length, isBefore, (piece) => read(values[piece] ?? null));
  }
  if (input.type === 'number') return { kind: 'number', term: first };
  if (input.type === 'date') return { kind: 'date', term: dimension.inDays ? affine(first, DAY) : first };
  if (input.type === 'datetime') return { kind: 'date', term: first };
  if (input.type === 'time') {
    const time: Shape = { kind: 'number', term: divide(first, constant(Ratio.whole(reading.timeUnit))) };
    return terms[1] ? fork(isOn(terms[1]), read(null), time) : time;
  }

  const { part } = declared;
  const options = input.options.flatMap(({ label, value }, position) => {
    const index = labels.indexOf(label);
    const own = positionOf(part) === position;
    return [{ label, index, own, amount: value instanceof Num ? numberTerm(value) : ZERO }];
  });
  const offered = options.filter(({ index }) => index >= 0);
  const total = (parts: Term[]): Shape => held(scope, 'total', parts, parts.reduce(add, ZERO));
  const own = options.find((option) => option.own);
  if (input.type === 'order-list') {
    const quantity = (index: number): Term => {
      const [amount = ZERO, flag] = [terms[index], terms[labels.length + index]];
      return flag ? choice(isOn(flag), amount, ZERO) : amount;
    };
    if (part?.kind === 'quantity') return total(offered.map(({ index }) => quantity(index)));
    const lines = offered.filter((option) => !part || option === own);
    return total(lines.map(({ index, amount }) => multiply(quantity(index), amount)));
  }
  if (!part && reading.listsChosen && labels.length > MOST_LABELLED)
    return unmodelled(scope, undefined, terms, `${input.name} has too many options`);
  if (!part && !reading.listsChosen)
    return total(offered.map(({ index, amount }) => multiply(terms[index] as Term, amount)));
  if (part && part.kind !== 'label')
    return own && own.index >= 0 ? fork(isOn(terms[own.index] as Term), read([own.label]), read([])) : read([]);
  if (labels.length > MOST_LABELLED) {
    const name = `labels ${JSON.stringify(offered.map(({ label }) => label))}`;
    return someText(name, terms, 2 * name.length);
  }
  const among = (index: number, chosen: string[]): Shape => {
    const [label, flag] = [labels[index], terms[index]];
    if (label === undefined || !flag) return read(chosen);
    return fork(isOn(flag), among(index + 1, [...chosen, label]), among(index + 1, chosen));
  };
  return among(0, []);
}
