/** Inputs of each type whose values lie around a given one. Each is `[declared, values, isComplete]`. */
import { DateValue, DAY_MS } from '../../../packages/language/src/values/date.js';
import { Num } from '../../../packages/language/src/values/number.js';
import { RecordValue } from '../../../packages/language/src/values/value.js';
import { priced } from '../calculators.js';
import { times } from './chance.js';

const tidy = (number) => Number(number.toPrecision(12));
const rising = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

/** The values include those of the `marks` that are in the range, and their neighbours. */
export function numberInput({ random: { pick, below, oneIn }, isWide }, centre, marks = []) {
  const size = 10 ** Math.floor(Math.log10(Math.abs(centre) || 1));
  const unit = pick(Number.isInteger(centre) ? [1, 1, 1, 0.5, size, size] : [size, size / 2, size / 10]);
  const all = [centre, ...(oneIn(4) ? [] : marks), ...(oneIn(4) ? [0] : []), ...(oneIn(9) ? [-centre] : [])];
  if (oneIn(12)) all.push(tidy(centre * pick([100, 10_000])));
  const low = Math.floor(tidy(Math.min(...all) / unit)) - pick([0, 0, 1, 3]);
  const high = Math.ceil(tidy(Math.max(...all) / unit)) + 1 + below(4);
  // Some hundreds of values are taken one by one, which costs much time and shows no more than a few do.
  const fine = tidy(unit / (oneIn(30) ? 10 : 2_000));
  const step = isWide || oneIn(8) ? undefined : oneIn(6) || (high - low > 70 && !oneIn(20)) ? fine : unit;
  const [min, max, grid] = [tidy(low * unit), tidy(high * unit), step ?? unit / 8];
  const count = Math.round((max - min) / grid);
  const near = all.flatMap((mark) => [-1, 0, 1].map((off) => Math.round((mark - min) / grid) + off));
  const places =
    count <= 12 ? times(count + 1, (index) => index) : [0, count, ...near, ...times(4, () => below(count))];
  const values = rising(places.filter((place) => place >= 0 && place <= count));
  return [
    { type: 'number', min, max, step },
    values.map((place) => Num.of(min).plus(Num.of(tidy(grid)).times(Num.of(place)))),
    step !== undefined && count <= 12,
  ];
}

export function dateInput({ random: { pick, below, oneIn }, isWide }, centre, type = oneIn(3) ? 'datetime' : 'date') {
  const span = isWide && type === 'date' ? 9_000 : pick([3, 9, 9, 40, 9_000, 9_000, oneIn(10) ? 400 : 40]);
  const middle = oneIn(3) ? Date.UTC(pick([2024, 2027, 2028]), pick([0, 2])) : centre.ms - (centre.ms % DAY_MS);
  const first = middle - below(span) * DAY_MS;
  const near = times(5, (index) => (middle - first) / DAY_MS + index - 2).filter((day) => day >= 0 && day <= span);
  const days = rising(span <= 9 ? times(span + 1, (day) => day) : [0, span, ...near, ...times(5, () => below(span))]);
  const within = (day) => (type === 'date' || day === span ? 0 : pick([0, 1, 43_200_000, 52_199_500, DAY_MS - 1]));
  const at = (day, ms = 0) => new DateValue(first + day * DAY_MS + ms);
  return [
    { type, min: String(at(0)), max: String(at(span)) },
    days.map((day) => at(day, within(day))),
    type === 'date' && span <= 9,
  ];
}

export function timeInput({ random: { oneIn } }) {
  const values = ['08:00', '08:20', '11:40', '12:00', '17:00'];
  return oneIn(2)
    ? [{ type: 'time', min: '08:00', max: '17:00', step: 20 }, values, false]
    : [{ type: 'time' }, [null, '00:00', ...values, '23:59'], false];
}

export function textInput({ random: { pick, oneIn }, isRagic }, texts) {
  const respelled = (text) =>
    pick([text.toUpperCase(), text.toLowerCase(), ` ${text}`, text.slice(0, -1), `${text}z`, `${text}.0`, `0${text}`]);
  const withSign = (text) => pick(['=', '<>', '>', '<=', '!=', '==', '*']) + text;
  const odd = ['abc', '0', '7', '-1', ' ', 'true', 'ß', '=', '2026-03-09', '1e3', '😀', '$&', 'é'.repeat(40), '5%'];
  const others = times(3, () => [respelled(pick(texts)), withSign(pick(texts)), pick(odd)]).flat();
  return [{ type: !isRagic && oneIn(8) ? 'text-field' : 'text' }, [...new Set(['', ...texts, ...others])], false];
}

export const boxInput = () => [{ type: 'checkbox' }, [false, true], true];

export function pricedInput({ random: { pick }, isRagic }) {
  const order = (S, M) => new RecordValue(new Map(Object.entries({ S: Num.of(S), M: Num.of(M) })));
  const all = [
    [priced('choice', { S: 1, M: 2.5, L: 7 }), ['S', 'M', 'L'], true],
    [priced('multi-choice', { S: 1, M: 2.5 }), [[], ['S'], ['M'], ['S', 'M']], true],
    [
      priced('order-list', { S: 1, M: 2.5 }, { min: 0, max: 2, step: 1 }),
      times(9, (at) => order(at % 3, Math.floor(at / 3))),
      true,
    ],
  ];
  return isRagic ? all[0] : pick(all);
}

export const labelInput = (labels) => [{ type: 'choice', options: labels.map((label) => ({ label })) }, labels, true];
