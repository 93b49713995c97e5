/** The built-ins and operators that the search reasons about, each with arguments that suit it. */
import { calledBuiltin } from '../../../packages/language/src/analysis/analysis.js';
import { formulaScript } from '../../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../../packages/language/src/dialects/ragic.js';
import { Formula } from '../../../packages/language/src/formula/formula.js';
import { acceptsCount, listParameters, parameterAt } from '../../../packages/language/src/functions/signature.js';
import { walk } from '../../../packages/language/src/syntax/tree.js';
import { DateValue } from '../../../packages/language/src/values/date.js';
import { Num } from '../../../packages/language/src/values/number.js';
import { FunctionValue, isError, RecordValue } from '../../../packages/language/src/values/value.js';
import { times } from './chance.js';

/** An argument that has no literal, such as a FUNCTION. */
export class Source {
  constructor(readonly text) {}
}

export const SOME_DAY = DateValue.parse('2026-03-09');
const numbers = (...values) => values.map(Num.of);
const BY_TYPE = {
  number: numbers(0, 1, 2),
  numbers: [Num.of(7), numbers(4, 12)],
  text: ['a', 'Gold'],
  condition: [false, true],
  date: [SOME_DAY],
  array: [numbers(3, 10, 9)],
  any: [...numbers(0, 1, 7), 'Gold', [SOME_DAY]],
};
const SINGLE_VALUES = [...numbers(12, 2, 2.5, -3), SOME_DAY, 'Gold', true];

const TRAITS = ['computes', 'flow', 'moves', 'between', 'overRows', 'onlyMoves', 'picks', 'looksUp'];
const hasRole = (builtin) => listParameters(builtin).some(({ role }) => ['key', 'criterion', 'day'].includes(role));
const isModelled = (builtin) => TRAITS.some((trait) => builtin[trait]) || hasRole(builtin);

const evaluated = (text, dialect) => Formula.of(text, dialect).evaluate({ read: () => undefined }).result;

/** The arguments of each call of a built-in in its own examples. */
function exampleArguments(dialect, builtin) {
  const calls = [];
  for (const [text] of builtin.examples) {
    const { syntax, analysis } = Formula.of(text, dialect);
    const valueOf = ({ start, end }) => {
      const result = evaluated(text.slice(start, end), dialect);
      const hasNoLiteral = isError(result) || result instanceof FunctionValue || result instanceof RecordValue;
      return hasNoLiteral ? new Source(text.slice(start, end)) : result;
    };
    for (const { body } of syntax.statements)
      walk(body, (node) => {
        if (node.kind === 'call' && calledBuiltin(analysis, node) === builtin) calls.push(node.args.map(valueOf));
      });
  }
  return calls.filter(({ length }) => acceptsCount(builtin, length));
}

function ofBuiltin(dialect, builtin) {
  const examples = exampleArguments(dialect, builtin);
  const parameters = listParameters(builtin);
  const counts = times(parameters.length + 3, (count) => count).filter((count) => acceptsCount(builtin, count));
  return {
    id: `${dialect.id} ${builtin.name}`,
    dialect,
    record: builtin,
    parameters,
    parameterAt: (index, count) => parameterAt(builtin, index, count),
    write: (args) => `${builtin.name}(${args.join(', ')})`,
    /** With `isFull`, every parameter gets an argument. */
    sample({ pick, oneIn }, isFull) {
      const example = pick(examples);
      const hasAll = (count) =>
        new Set(times(count, (at) => parameterAt(builtin, at, count))).size === parameters.length;
      const allowed = counts.filter((count) => (isFull ? hasAll(count) : count >= example.length));
      const count = isFull || oneIn(3) ? (pick(allowed) ?? example.length) : example.length;
      return times(count, (index) => {
        if (index < example.length) return example[index];
        const parameter = parameterAt(builtin, index, count);
        const given = examples.flatMap((args) =>
          args.filter((_, at) => parameterAt(builtin, at, args.length) === parameter),
        );
        return pick(given.length > 0 ? given : BY_TYPE[parameter.type]);
      });
    },
  };
}

function ofOperator(dialect, record, sides, write) {
  const parameters = sides.map((name) => ({ name, type: 'any' }));
  return {
    id: `${dialect.id} ${write(sides)}`,
    dialect,
    record,
    parameters,
    parameterAt: (index) => parameters[index],
    write: (args) => `(${write(args)})`,
    sample: ({ pick, oneIn }) => sides.map(() => pick(oneIn(2) ? SINGLE_VALUES.slice(0, 4) : SINGLE_VALUES)),
  };
}

function operationsOf(dialect) {
  const { binary, unary } = dialect.operators;
  // A dialect may list a sign only to refuse it.
  const runs = (text) => !isError(evaluated(text, dialect));
  const affix = (sign, { postfix }) => (postfix === 'PERCENT' ? '§%' : postfix ? `§${postfix}` : `${sign}§`);
  return [
    ...dialect.catalogue.all.filter(isModelled).map((builtin) => ofBuiltin(dialect, builtin)),
    ...Object.entries(binary)
      .filter(([sign]) => runs(`1 ${sign} 1`))
      .map(([sign, record]) => ofOperator(dialect, record, ['left', 'right'], (sides) => sides.join(` ${sign} `))),
    ...Object.entries(unary).map(([sign, record]) =>
      ofOperator(dialect, record, ['operand'], ([operand]) => affix(sign, record).replace('§', () => operand)),
    ),
  ];
}

export const OPERATIONS = [formulaScript, ragic].flatMap(operationsOf);

/** The others are only marked as lookups or taken value by value, so a wide argument is too much for them. */
export function takesWideArguments({ record, parameters }) {
  if (parameters.length === 0 || record.dependsOn === 'tables') return false;
  const traits = TRAITS.filter((trait) => trait !== 'picks' && trait !== 'looksUp');
  return traits.some((trait) => record[trait]) || hasRole(record);
}
