/** What FormulaScript's built-ins give, where their arguments tell more than their `returns`. */
import { Num } from '../../values/number.js';
import type { Kind } from '../../values/value.js';
import { opposite } from './operators.js';
import {
  ANYTHING,
  arrayOf,
  constantOf,
  either,
  isOnly,
  itemsOf,
  mayBe,
  NOTHING,
  ofKind,
  ofSorts,
  ofTruth,
  orBlank,
  rowOf,
  Sort,
  truthOf,
  type Type,
} from './type.js';
import type { Invocation } from './typing.js';

type Result = (call: Invocation) => Type;

const at = ({ args }: Invocation, index: number): Type => args[index] ?? NOTHING;
const item = (call: Invocation, index = 0): Type => itemsOf(at(call, index));
const filled = (call: Invocation): boolean => at(call, 0).filled === true;
const someOf: Result = (call) => arrayOf(item(call));
const wholeDay: Result = () => ofSorts(Sort.day);

const oneOf =
  (isValue: (index: number, count: number) => boolean): Result =>
  ({ args }) =>
    args.filter((_, index) => isValue(index, args.length)).reduce(either, NOTHING);

const kindTest =
  (kind: Kind): Result =>
  (call) =>
    mayBe(at(call, 0), kind) ? ofKind('boolean') : ofTruth(false);

/** The item at a position, which is blank past the end. */
function cell(array: Type, position: Type): Type {
  const index = constantOf(position);
  if (!isOnly(array, 'array')) return ANYTHING;
  return (index instanceof Num && array.cells?.[index.toNumber()]) || orBlank(itemsOf(array));
}

/** Calls the second argument with each item of the first. */
function each(call: Invocation, ...more: Type[]): Type {
  return call.apply(1, [item(call), ...more], filled(call));
}

/** For a function that stops at some item, so that the later ones are never tested. */
const searching =
  (result: Result): Result =>
  (call) => {
    each(call);
    return result(call);
  };

const RESULTS: Readonly<Record<string, Result>> = {
  IF: ({ args }) => either(args[1] ?? ofTruth(true), args[2] ?? ofTruth(false)),
  IFS: oneOf((index, count) => index % 2 === 1 || index === count - 1),
  SWITCH: oneOf((index, count) => index > 0 && (index % 2 === 0 || index === count - 1)),
  CHOOSE: oneOf((index) => index > 0),
  IFERROR: oneOf(() => true),
  IFNA: oneOf(() => true),
  NOT: (call) => ofTruth(opposite(truthOf(at(call, 0)))),
  ISNUMBER: kindTest('number'),
  ISSTRING: kindTest('text'),
  ISTEXT: kindTest('text'),
  ISBOOL: kindTest('boolean'),
  ISLOGICAL: kindTest('boolean'),
  ISARRAY: kindTest('array'),
  ISFUNCTION: kindTest('function'),

  ARRAY: ({ args }) => rowOf(args),
  ARGS2ARRAY: ({ args }) => rowOf(args),
  RANGE: () => arrayOf(ofKind('number'), true),
  SPLIT: () => arrayOf(ofKind('text')),
  KEYS: () => arrayOf(ofKind('text')),
  ZIP: (call) => arrayOf(rowOf(call.args.map(itemsOf)), filled(call)),
  MAP: (call) => arrayOf(each(call), filled(call)),
  FLATMAP: (call) => {
    if (!mayBe(item(call), 'array')) return arrayOf(each(call), filled(call));
    call.apply(1, [ANYTHING], false);
    return ofKind('array');
  },
  FILTER: (call) => (isOnly(at(call, 1), 'function') ? searching(someOf) : someOf)(call),
  FIND: searching((call) => item(call)),
  FINDINDEX: searching(() => ofKind('number')),
  REDUCE: (call) => either(each(call, ANYTHING), at(call, 2)),
  FIRST: (call) => at(call, 0).cells?.[0] ?? item(call),
  LAST: (call) => (isOnly(at(call, 0), 'array') ? (at(call, 0).cells?.at(-1) ?? item(call)) : ANYTHING),
  POP: someOf,
  REMOVE: someOf,
  SLICE: someOf,
  PUSH: (call) => arrayOf(either(item(call), at(call, 1)), true),
  INSERT: (call) => arrayOf(either(item(call), at(call, 1)), true),
  EXTEND: (call) => arrayOf(either(item(call), item(call, 1)), filled(call) || at(call, 1).filled),
  JOIN: (call) => {
    const { cells = [item(call)] } = at(call, 0);
    const refused =
      isOnly(at(call, 0), 'array') && filled(call) && cells.some((one) => one.sorts && !mayBe(one, 'text'));
    return refused ? call.refuse(0, 'an array of texts only') : ofKind('text');
  },
  LEN: (call) =>
    isOnly(at(call, 0), 'boolean', 'record', 'function') ? call.refuse(0, 'text or an array') : ofKind('number'),
  VALUE: (call) =>
    isOnly(at(call, 0), 'boolean', 'array', 'record', 'function')
      ? call.refuse(0, 'text that spells a number')
      : ofKind('number'),

  INDEX: (call) => orBlank(call.args[2] ? cell(item(call), at(call, 2)) : cell(at(call, 0), at(call, 1))),
  ROW: (call) => orBlank(item(call)),
  COLUMN: (call) => {
    const [row, position] = [item(call), constantOf(at(call, 1))];
    const column = arrayOf(cell(row, at(call, 1)), filled(call));
    return position instanceof Num && row.cells?.[position.toNumber()] ? column : orBlank(column);
  },
  VLOOKUP: (call) => orBlank(cell(item(call, 1), at(call, 2))),
  HLOOKUP: (call) => orBlank(cell(item(call, 1), ANYTHING)),
  FINDIFS: (call) => either(item(call), call.args.length % 2 === 0 ? at(call, call.args.length - 1) : NOTHING),
  FINDMANY: someOf,
  TABLEFILTER: someOf,
  TABLESORT: (call) => arrayOf(item(call), filled(call)),
  UNIQUE: (call) => arrayOf(item(call), filled(call)),

  TODAY: wholeDay,
  DATE: wholeDay,
  EDATE: wholeDay,
  EOMONTH: wholeDay,
  WORKDAY: wholeDay,
};

export const builtinResults: ReadonlyMap<string, Result> = new Map(Object.entries(RESULTS));
