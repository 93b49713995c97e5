import { Num } from '../../../packages/language/src/values/number.js';
import { chance, times } from './chance.js';

const RATES = [1.1, 0.7, 0.15, 1.21, 0.35, 2.3, 0.07, 1.15, 0.5, 4, 0.29, 1.005];
const OPTIONS = ['Plain', 'Fine', 'Best'];
/** Each has a few thousand orders: too many for the search to try them all. */
const FORMS = [
  { A1: [1, 700, 1], A2: [1, 1, 1] },
  { A1: [1, 60, 1], A2: [1, 12, 1] },
  { A1: [0.5, 27, 0.1], A2: [2, 30, 1] },
  { A1: [0.01, 240, 0.01], A2: [1, 3, 1] },
  { A1: [-40, 90, 1], A2: [0.25, 8, 0.25] },
  { A1: [5, 28, 5], A2: [0.3, 26, 0.3] },
];

/** Two results with one edge each, which an amount reaches through a line, a file, a table or a choice. */
export function driftingCalculator(seed) {
  const { below, pick, oneIn } = chance(seed);
  const isRagic = oneIn(4);
  const extension = isRagic ? 'ragic' : 'formula';
  const form = Object.entries(pick(FORMS)).map(([name, [min, count, step]]) => {
    const values = times(count, (index) => Num.of(min).plus(Num.of(step).times(Num.of(index))));
    return { name, values, declared: { type: 'number', min, max: values.at(-1).toNumber(), step } };
  });
  const options = OPTIONS.map((label) => ({ label, value: pick(RATES) }));
  const [first, second] = form.map(({ values }) => values);
  const orders = first.flatMap((A1) =>
    second.flatMap((A2) => OPTIONS.map((A3) => new Map(Object.entries({ A1, A2, A3 })))),
  );
  const [files, tables] = [{}, {}];

  /** A formula, and its value for some order, where a threshold can be met exactly. */
  function amount() {
    const [r, s, cut] = [pick(RATES), pick(RATES), pick(first).toNumber()];
    const [text, value] = pick([
      [`A1*${r}`, (a) => a * r],
      ['A1*A3', (a, _, c) => a * c],
      [`A1*A2*${r}`, (a, b) => a * b * r],
      [`A1*${r}+A2*${s}`, (a, b) => a * r + b * s],
      [`(A1+A2)*A3-${s}`, (a, b, c) => (a + b) * c - s],
      [`A1/A2*${r}`, (a, b) => (a / b) * r],
      [`A1*A1*${r}`, (a) => a * a * r],
      [`MAX(A1,${cut})*${r}+A2`, (a, b) => Math.max(a, cut) * r + b],
      [`A1*IF(A1>${cut},${r},A3)`, (a, _, c) => a * (a > cut ? r : c)],
    ]);
    const somewhere = () =>
      Number(value(pick(first).toNumber(), pick(second).toNumber(), pick(options).value).toFixed(5));
    return { text, somewhere };
  }

  function edge(x, somewhere, index) {
    const keys = [...new Set([-1e6, ...times(4, somewhere)])].sort((a, b) => a - b);
    const lookup = () => {
      if (isRagic) return `LOOKUP(${x},[${keys}],[${keys.map((_, row) => row + 1)}])`;
      tables[`DS${'AB'[index]}`] = `tiers${index}.csv`;
      files[`tiers${index}.csv`] = ['from,fee', ...keys.map((key, row) => `${key.toFixed(5)},${row + 1}`)].join('\n');
      return `VLOOKUP(${x},DS${'AB'[index]},B,true)`;
    };
    return pick([
      () => `CEILING(${x})`,
      () => `FLOOR(${x})`,
      () => (isRagic ? `ROUNDDOWN(${x},1)` : `INT(${x})`),
      () => `ROUND(${x},2)`,
      () => `ROUND(${x})`,
      () => `ROUNDUP(${x},2)`,
      () => `CEILING(${x},${pick([0.05, 12])})`,
      () => `MOD(${x},${pick([0.3, 7])})`,
      () => `IF(${x}${pick(['>=', '>', '<', '<=', '='])}${somewhere()},1,4.95)`,
      () => `IF(${x}${pick(['>=', '>'])}${somewhere()},1,4.95)`,
      lookup,
    ])();
  }

  const results = times(2, (index) => {
    const { text, somewhere } = amount();
    const way = below(isRagic ? 2 : 3);
    if (way === 1) files[`B${index + 1}.${extension}`] = text;
    const step = edge([text, `B${index + 1}`, 'amount'][way], somewhere, index);
    const use = pick([step, step, `${step}*24`, `${step}*A2`, `IF(A2=${pick(second)},${step},0)`]);
    files[`C${index + 1}.${extension}`] = way === 2 ? `amount := ${text}\n${use}` : use;
    return `C${index + 1}`;
  });
  const inputs = {
    ...Object.fromEntries(form.map(({ name, declared }) => [name, declared])),
    A3: { type: 'choice', options },
  };
  const requires = oneIn(4)
    ? [{ condition: `A1*A2<=${pick(first.slice(-9)).times(pick(second))}`, message: 'Too large.' }]
    : [];
  return { files: { ...files, 'calculator.json': JSON.stringify({ inputs, tables, requires }) }, results, orders };
}
