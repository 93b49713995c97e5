/** Ragic forms whose columns and totals build on one another. */
import { ragic } from '../../../packages/language/src/dialects/ragic.js';
import { times } from './chance.js';
import { Draft } from './draft.js';
import { boxInput, labelInput, numberInput } from './inputs.js';
import { OPERATIONS } from './operations.js';

const OVER_ROWS = OPERATIONS.filter(
  ({ record, parameters }) => parameters.some(({ rows }) => rows) && (record.overRows || parameters.length === 1),
);

/** Some function of all the rows, with its arguments from `column` and `single`. */
export function totalOf({ random: { pick, oneIn }, dialect }, name, column = () => name, single = () => '2') {
  if (oneIn(5)) return pick([name, `${name}.length`]);
  const { write, parameters } = pick(OVER_ROWS);
  const args = parameters.flatMap(({ rows, role, optional }, index) => {
    if (optional && (!rows || oneIn(2))) return [];
    if (rows) return index === 0 ? name : column();
    return role === 'criterion' && !oneIn(3)
      ? `"${pick(['>', '<=', '<>'])}" ${dialect.operators.joins} ${single()}`
      : single();
  });
  return write(args.map((text) => text.replace(/^"(\W+)" \+ (\d+)$/, '"$1$2"')));
}

export function subtableDraft(random) {
  const { pick, below, oneIn } = random;
  const draft = new Draft(ragic, random);
  const fields = [draft.input(...numberInput(draft, 2)), ...(oneIn(2) ? [draft.input(...boxInput())] : [])];
  const columns = times(1 + below(2), () => draft.column(...numberInput(draft, pick([1, 2, 3, -2, 0.5]))));
  const kind = oneIn(3) && draft.column(...labelInput(['Goods', 'Service']));
  const constant = () => pick(['0', '1', '2', '3', '0.5']);
  const total = () =>
    totalOf(
      draft,
      pick(columns),
      () => pick(columns),
      () => (oneIn(2) ? constant() : pick([...fields, ...columns])),
    );
  const parts = {
    c: () => pick(columns),
    k: constant,
    f: () => pick(fields),
    t: total,
    b: () => (kind && oneIn(2) ? `${kind} = "Goods"` : `${pick(columns)} > ${pick([constant(), ...fields])}`),
  };
  const write = (forms) => pick(forms).replace(/§(\w)/g, (_, part) => parts[part]());
  const inRow = [
    '§c * §c',
    '§c - §f',
    '§c * §k',
    'IF(§b, §c, §k)',
    'IF(§b, §c, "")',
    'ROUND(§c / 3, 1)',
    '§c / §c',
    'SQRT(§c - §k)',
  ];
  const ofAll = ['§t', '§t - §t', '§t - §t', '§t * §f', '§t / §t', 'IF(§t > §t, §k, §f)', 'IF(§t = §t, 1, 0)'];
  for (let count = below(4); count > 0; count--) {
    if (oneIn(3)) fields.push(draft.formula(total()));
    columns.push(draft.formulaColumn(write([...inRow, '§c - §t', '§t', 'IF(§b, §t, §k)', 'MAX(§c, §f)'])));
    columns.push(columns.at(-1));
  }
  draft.formula(write(ofAll));
  return draft;
}
