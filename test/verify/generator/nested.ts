/** Calculators whose formulas nest several operations, through intermediate results and other files. */
import { formulaScript } from '../../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../../packages/language/src/dialects/ragic.js';
import { times } from './chance.js';
import { Draft } from './draft.js';
import { boxInput, dateInput, numberInput, pricedInput, textInput, timeInput } from './inputs.js';
import { SOME_DAY } from './operations.js';

const NUMBERS = ['0', '1', '2', '3', '4', '5', '7', '10', '12', '0.5', '1.21', '0.1', '2.5', '0.93', '100'];
const EXTREME = [
  '1' + '0'.repeat(27),
  '1' + '0'.repeat(33),
  `0.${'0'.repeat(29)}1`,
  '1000000',
  '(1/3)',
  '9'.repeat(150),
];
const SHARED = {
  n: [
    ...['§n + §n', '§n - §n', '§n * §n', '§n * §c', '§n + §c', '§n / §c', '§n / §n', '§n / 3 * 3', '-§n', '§n % §n'],
    ...['IF(§b, §n, §n)', 'IF(§b, §n, §n)', '§b ? §n : §n', 'IFS(§b, §n, §b, §n)', 'MIN(§n, §n)', 'MAX(§n, §n)'],
    ...['ROUND(§n, §d)', 'ROUNDUP(§n, §d)', 'ROUNDDOWN(§n, §d)', 'FLOOR(§n)', 'CEILING(§n)', 'CEILING(§n, §n)'],
    ...['MROUND(§n, §c)', 'MOD(§n, §c)', 'MOD(§n, §n)', 'ABS(§n)', 'SQRT(§n)', 'SQRT(ABS(§n))', '§n^2', '§n^3'],
    ...['POWER(§n, §v)', 'POWER(§n, 0.5)', 'SUM(§n, [§n, §c])', 'AVERAGE(§n, §n, §c)', 'GCD(§n, 6)'],
    ...[
      'LOOKUP(§n, [0, 2, 5.5], [§n, 4, §c])',
      'DAY(§t)',
      'HOUR(§t)',
      'MINUTE(§t)',
      '§v - SQRT(§v)',
      '§v * §v^(-0.5)',
      '§t - §t',
      '§n + §x',
      '§b && §n',
      '§n || §n',
    ],
  ],
  b: [
    '§n < §n',
    '§n <= §c',
    '§v > §c',
    '§v >= §v',
    '§n = §n',
    '§v <> §c',
    'AND(§b, §b)',
    'OR(§b, §b)',
    'NOT(§b)',
    '§b && §b',
    '§b || §b',
    '§n',
    '§t > §t',
    '§n = §x',
    '§x = §x',
    'ISBLANK(§x)',
  ],
  t: ['DATE(2026, 1, 30) + §v', 'DATE(2026, 2, 1) - §n'],
  x: ['"2"', '""', '"a"', 'true', 'IF(§b, §n, "")', '§n'],
  d: ['0', '1', '2', '-1'],
};
const OWN = {
  formulascript: {
    n: [
      ...[
        'IFERROR(§n, §n)',
        'IFNA(§n, §c)',
        'SWITCH(§n, 1, §n, 2, §n)',
        'SWITCH(§v, §c, §n, §n)',
        'CHOOSE(§n, §n, §c, §n)',
      ],
      ...[
        'VLOOKUP(§n, DSA, B, true)',
        'VLOOKUP(§n, DSA, B)',
        'VLOOKUP(§n, DSA, B, true, true)',
        'INDEX([§n, 2, §c], §n)',
      ],
      ...['FINDIFS(DSA_B, DSA_A, ">" & §n, §n)', 'XLOOKUP(§n, DSA_A, DSA_B, §n, -1)', 'SUMIF(DSA_A, "<=" & §n, DSA_B)'],
      ...['SUM(FILTER([1, §n, 4], FUNCTION(x: x > §v)))', 'REDUCE([1, §n], FUNCTION(x, s: IF(x > §c, s, s + x)), §n)'],
      ...['FIND([1, 3, 9], FUNCTION(x: x > §n))', 'SUM([x * §v for x in RANGE(0, §v) where x > 1])', 'scale(§n)'],
      ...[
        'INT(§n)',
        'EVEN(§n)',
        'SIGN(§n)',
        'QUOTIENT(§n, §n)',
        'LN(§n)',
        'EXP(§v)',
        'LOG10(§n)',
        '§n%',
        'LEN(§n & "")',
        'PMT(§v / 1200, 12 * §v, §n)',
        'FV(0.05, §v, §n)',
        'REDUCE(RANGE(1, §v), FUNCTION(x, s: s * 1.5 + x), §n)',
      ],
      ...['DAYS(§t, §t)', 'DATEDIF(§t, §t)', 'CEILINGMATH(§n, §n)', 'MEDIAN(§n, §n, 2)'],
    ],
    b: ['ISERROR(§n)', 'ISNUMBER(§x)', 'ISEVEN(§n)', 'ISNA(§n)', '`{§v}` = "2"'],
  },
  ragic: {
    n: ['§b * §n', 'FLOOR(§n, §n)', 'IF(§b, §n)', 'UPDATEIF(§b, §n)', '§x * §n', 'PRODUCT(§n, §x)'],
    b: ['§n < §x'],
  },
};

export function nestedDraft(random) {
  const { below, pick, oneIn } = random;
  const draft = new Draft(oneIn(4) ? ragic : formulaScript, random);
  const number = () => numberInput(draft, pick([1, 2, 2, 5, -2, 0.5, 999_999]));
  const others = [
    () => dateInput(draft, SOME_DAY),
    () => textInput(draft, ['a', '2']),
    timeInput,
    boxInput,
    pricedInput,
    pricedInput,
  ];
  const known = times(1 + below(3), (index) =>
    draft.input(...(index === 0 || oneIn(2) ? number : pick(others))(draft)),
  );
  const isExtreme = oneIn(8);
  const write = (kind, depth) => {
    if (kind === 'c') return pick(isExtreme && oneIn(3) ? EXTREME : NUMBERS);
    if (kind === 'v') return pick(known);
    if (kind === 'n' && (depth <= 0 || oneIn(5))) return write(oneIn(4) ? 'c' : 'v');
    if (kind === 'b' && depth <= 0) return `(${write('v')} ${pick(['<', '<=', '>', '='])} ${write('c')})`;
    const own = OWN[draft.dialect.id][kind] ?? [];
    const form = pick(oneIn(3) ? [...SHARED[kind], ...own] : SHARED[kind].slice(0, oneIn(2) ? 21 : 99));
    if (form.includes('DSA')) draft.usesTable();
    if (form.includes('scale')) draft.files['scale.formula'] = `FUNCTION(x: IF(x > ${write('c')}, x * 2, x))`;
    return `(${form.replace(/§(\w)/g, (_, part) => write(part, depth - 1))})`;
  };
  if (oneIn(5)) draft.requires.push(write('b', below(2)));
  if (oneIn(3)) known.push(draft.formula(write('n', 2)), draft.formulaName(0));
  const first = !draft.isRagic && oneIn(3) ? `first := ${write('n', 2)}\n1 * ` : '';
  if (first) known.push('first', 'first');
  draft.formula(first + write('n', 1 + below(3)));
  return draft;
}
