import fc from 'fast-check';

const ATOMS = ['0', '1', '2', '2.5', '"a"', '"3"', '""', 'true', 'false', 'QA', 'QA', 'TODAY()', 'NOW()', '[1, 2]'];
const MORE_ATOMS = ['["a", "b"]', '[]', '[[1, "x"], [2, "y"]]', '[true, 3]', 'INDEX([], 0)', 'OBJECT("k", 1)'];

/** `_` is any expression, and `@` one that may also use the parameter x. */
const FORMS = [
  ...['+', '-', '*', '/', '^', '&', '=', '<>', '<', '>=', '&&', '||'].map((operator) => `(_ ${operator} _)`),
  ...'ABS UPPER LEN SUM MAX FIRST LAST NOT YEAR ISNUMBER ISSTRING ISERROR ISBLANK POP SIGN ISEVEN ISTEXT ODD'
    .split(' ')
    .map((name) => `${name}(_)`),
  ...'IF IFERROR AND OR XOR PUSH EXTEND ZIP INDEX COLUMN JOIN FILTER ROUND QUOTIENT CONCAT EXACT PRODUCT'
    .split(' ')
    .map((name) => `${name}(_, _)`),
  ...['MAP', 'FILTER', 'FIND', 'FLATMAP'].map((name) => `${name}(_, FUNCTION(x: @))`),
  ...['(-_)', '(+_)', '(!_)', '(_%)', '(-_ ^ _)', '(_ & _ * _)', '(_ || _ && _)', '(_ ? _ : _)', '[_, _]', '`{_}`'],
  ...['IF(_, _, _)', 'IFS(_, _, _)', 'SWITCH(_, _, _, _)', 'CHOOSE(_, _, _)', 'VLOOKUP(_, _, 1)', 'INDEX(_, 0, 1)'],
  ...['[@ for x in _]', '[@ for x in _ where @]', 'REDUCE(_, FUNCTION(y, x: @), _)', 'FUNCTION(x: @)(_)'],
  ...['MAP(_, ABS)', 'SUBSTITUTE(_, ".", _)', 'MAP(_, FUNCTION(row: [row, _]))'],
];

/** Writes a formula of any kinds of value, mixed at random, from a series of whole numbers. */
function write(choices: number[]) {
  let next = 0;
  const pick = <T>(items: T[]) => items[choices[next++ % choices.length] % items.length];
  const expression = (depth: number, names: string[], forms: string[]): string => {
    if (depth === 0 || pick([0, 1, 2]) === 0) return pick(pick([ATOMS, ATOMS, MORE_ATOMS, names, names]));
    return pick(pick([FORMS, forms])).replace(/[_@]/g, (hole) =>
      expression(depth - 1, hole === '@' ? ['x'] : names, forms),
    );
  };
  const calls = ['f(_)', 'f(_)', 'MAP(_, f)', '[f(_), f(_)]'];
  return [
    `a := ${expression(1, ['QA'], FORMS)}`,
    `f := FUNCTION(x: ${expression(2, ['x', 'x', 'a'], ['IF(ISNUMBER(x), _, _)', 'IF(x = _, _, _)', ...FORMS])})`,
    expression(2, ['a', 'QA'], pick([calls, FORMS])),
  ].join('\n');
}

export const formulas = fc
  .array(fc.noBias(fc.nat({ max: 99_999 })), { minLength: 60, maxLength: 60 })
  .map((choices) => write(choices));

export const RUNS = Number(process.env.RUNS ?? 600);
