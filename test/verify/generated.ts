/** Seeded calculators with ranges small enough to try in full, and what trying them in full shows. */
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { branchesOf } from '../../packages/language/src/evaluate/branches.js';
import { inFile } from '../../packages/language/src/syntax/syntax.js';
import { Num } from '../../packages/language/src/values/number.js';
import { isError, RecordValue } from '../../packages/language/src/values/value.js';
import { priced, shop } from './calculators.js';

export function chance(seed) {
  let state = seed * 7919 + 13;
  const below = (count) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
    return (state >>> 8) % count;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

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
const TABLE = 'From,Each\n0,5\n2,3\n3.5,8\n7,0\n';

function inputOf({ below, pick }, isPlain) {
  const kind = isPlain ? 0 : below(9);
  if (kind === 4) {
    const days = ['2026-01-30', '2026-01-31', '2026-02-01', '2026-02-02'];
    const times = ['08:00', '08:20', '08:40', '09:00'];
    return below(2)
      ? [{ type: 'date', min: days[0], max: days[3] }, days]
      : [{ type: 'time', min: times[0], max: times[3], step: 20 }, times];
  }
  if (kind === 5) return [{ type: 'checkbox' }, [false, true]];
  if (kind === 6) return [priced('choice', { S: 1, M: 2.5, L: 7 }), ['S', 'M', 'L']];
  if (kind === 7) return [priced('multi-choice', { S: 1, M: 2.5 }), [[], ['S'], ['M'], ['S', 'M']]];
  if (kind === 8) {
    const orders = [0, 1, 2].flatMap((S) =>
      [0, 1, 2].map(
        (M) =>
          new Map([
            ['S', Num.of(S)],
            ['M', Num.of(M)],
          ]),
      ),
    );
    return [
      priced('order-list', { S: 1, M: 2.5 }, { min: 0, max: 2, step: 1 }),
      orders.map((each) => new RecordValue(each)),
    ];
  }
  const [min, step, count] = [
    pick([0, 0, 0, 1, 1, 1, -3, -3, 0.5, 2, 999_998]),
    pick([1, 1, 1, 0.5, 0.25, 3]),
    2 + below(9),
  ];
  const values = Array.from({ length: count }, (_, index) => min + index * step);
  // Without a step these are only some of the values, which can still show a proof to be wrong.
  return [{ type: 'number', min, max: values.at(-1), ...(below(4) > 0 && { step }) }, values.map(Num.of)];
}

/** `twist` changes one choice along the way, which gives another version of the same calculator. */
export function generate(seed, twist = -1) {
  const random = chance(seed);
  const { below, pick } = random;
  const dialect = below(4) === 0 ? 'ragic' : 'formulascript';
  const isRagic = dialect === 'ragic';
  const names = (isRagic ? ['A1', 'A2', 'A3'] : ['QA', 'QB', 'QC']).slice(0, 1 + below(3));
  const declared = names.map((_, index) => inputOf(random, index === 0 || isRagic));
  const [known, isExtreme] = [[...names], below(8) === 0];
  let choices = 0;
  const turn = (items) => items[(below(items.length) + Number(choices++ === twist)) % items.length];
  const write = (kind, depth) => {
    if (kind === 'c') return turn(isExtreme && below(3) === 0 ? EXTREME : NUMBERS);
    if (kind === 'v') return turn(known);
    if (kind === 'n' && (depth <= 0 || below(5) === 0)) return write(below(4) === 0 ? 'c' : 'v');
    if (kind === 'b' && depth <= 0) return `(${write('v')} ${turn(['<', '<=', '>', '='])} ${write('c')})`;
    const forms =
      below(3) === 0 ? [...SHARED[kind], ...(OWN[dialect][kind] ?? [])] : SHARED[kind].slice(0, below(2) ? 21 : 99);
    return `(${pick(forms).replace(/§(\w)/g, (_, part) => write(part, depth - 1))})`;
  };
  const files = { 'table.csv': TABLE };
  if (!isRagic) files['scale.formula'] = `FUNCTION(x: IF(x > ${write('c')}, x * 2, x))`;
  if (below(3) === 0) {
    const name = isRagic ? 'A8' : 'part';
    files[`${name}.${isRagic ? 'ragic' : 'formula'}`] = write('n', 2);
    known.push(name, name);
  }
  let text = isRagic ? 'ragic:' : '';
  if (!isRagic && below(3) === 0) {
    text += `first := ${write('n', 2)}\n`;
    known.push('first', 'first');
  }
  text += `1 * ${write('n', 1 + below(3))}`.slice(text.length > 6 || below(2) ? 0 : 4);
  const inputs = Object.fromEntries(names.map((name, index) => [name, declared[index][0]]));
  const promises = {
    ...(below(2) && { min: pick([0, 0, 1, -5]) }),
    ...(below(3) === 0 && { max: pick([10, 12, 100]) }),
    ...(below(2) && { risesWith: [names[0]] }),
  };
  const rules = below(4) === 0 ? { 'can-fail': 'off' } : {};
  const points = declared.reduce(
    (made, [, values], index) =>
      values.flatMap((value) => made.map((point) => new Map(point).set(names[index], value))),
    [new Map()],
  );
  return {
    calculator: shop(text, inputs, promises, { ...files, settings: { rules } }),
    points,
    run: declared[0][1].length,
  };
}

/** For each formula the codes that it deserves, and the places of the branches that are taken. */
export function bruteForce({ calculator, points, run }) {
  const [entered, codes] = [new Set(), new Map()];
  const tracer = { enter: (node) => entered.add(node), leave: () => undefined };
  const results = points.map((inputs) => new Calculation(calculator, { inputs }, tracer).results());
  const taken = new Set();
  const isComplete = [...calculator.settings.inputs.values()].every(({ type, step }) => type !== 'number' || step);
  for (const name of calculator.formulaFiles.keys()) {
    const { min, max, risesWith } = calculator.settings.outputs.get(name) ?? {};
    const [found, own] = [new Set(), results.map((each) => each.get(name))];
    own.forEach((result, index) => {
      if (isError(result) && !calculator.settings.severities.has('can-fail')) found.add('can-fail');
      if (!(result instanceof Num)) return;
      if ((min && result.compare(min) < 0) || (max && result.compare(max) > 0)) found.add('out-of-bounds');
      const lower = own.slice(index - (index % run), index);
      if (risesWith && lower.some((other) => other instanceof Num && result.compare(other) < 0))
        found.add('price-drop');
    });
    const { analysis, lines } = calculator.formula(name);
    for (const { node, choice, statement } of branchesOf(analysis)) {
      if (entered.has(node)) taken.add(name + JSON.stringify(lines.range(inFile(statement, node))));
      else if (entered.has(choice) && isComplete) found.add('dead-branch');
    }
    codes.set(name, found);
  }
  return { codes, taken };
}
