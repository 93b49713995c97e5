/** Writes an argument that is near a sample value: constant, varying with an input, or conditional on a box. */
import { DateValue, DAY_MS } from '../../../packages/language/src/values/date.js';
import { Num } from '../../../packages/language/src/values/number.js';
import { isArray } from '../../../packages/language/src/values/value.js';
import { boxInput, dateInput, labelInput, numberInput, textInput, timeInput } from './inputs.js';
import { SOME_DAY, Source } from './operations.js';

export const MODES = ['constant', 'varying', 'conditional'];

const STRAYS = ['', null, true, false, 'a', '2', '2026-03-10', Num.ZERO, Num.of(-1.5), SOME_DAY, [], [Num.ONE, 'a']];
const SIGNS = ['>', '>=', '<', '<=', '=', '<>', '!=', ''];

const dateOf = (value) =>
  value instanceof DateValue
    ? value
    : typeof value === 'string' &&
      /^\d{4}\D/.test(value) &&
      DateValue.parse(value.replaceAll('/', '-').replace(' ', 'T'));

export class ArgumentWriter {
  /** The numbers and texts of the whole call are what its inputs are likely to be compared with. */
  constructor(
    readonly draft,
    samples,
  ) {
    const values = samples.flat(2);
    this.numbers = values.filter((value) => value instanceof Num).map((value) => value.toNumber());
    this.texts = values.filter((value) => typeof value === 'string' && value.trim());
    if (this.texts.length === 0) this.texts.push('Gold');
    this.dates = values.map(dateOf).filter(Boolean);
    this.random = draft.random;
    /** The inputs by their kind, so that one can stand in several places. */
    this.used = {};
  }

  write(value, mode, parameter = {}) {
    const { draft, random } = this;
    if (mode === 'constant') return draft.literal(value);
    if (isArray(value) && value.length > 0 && !(mode === 'conditional' && random.oneIn(4)))
      return this.array(value, mode, parameter);
    if (value instanceof Source) return this.source(value.text, mode);
    if (mode === 'varying') return this.varying(value, parameter);
    const own = random.oneIn(4) ? this.write(value, 'varying', parameter) : draft.literal(value);
    return `IF(${this.box()}, ${draft.literal(this.other(value))}, ${own})`;
  }

  /** Another value of the same kind, and now and then of any kind. */
  other(value) {
    const { pick, oneIn, below } = this.random;
    if (oneIn(8)) return pick(STRAYS);
    if (isArray(value)) {
      const at = below(value.length || 1);
      return value.length === 0 || oneIn(3) ? value.slice(1) : value.with(at, this.other(value[at]));
    }
    if (value instanceof Num)
      return pick([value.plus(Num.ONE), value.minus(Num.ONE), value.times(Num.of(0.5)), value.negated(), Num.ZERO]);
    const date = dateOf(value);
    if (date) return new DateValue(date.ms + pick([1, -1, 5, 22, -400]) * DAY_MS);
    if (typeof value !== 'string') return value instanceof Source ? value : !value;
    return pick([pick(this.texts), value.toUpperCase(), value.slice(1), value + value, '7']);
  }

  declare(kind, make, reuse = 4) {
    const earlier = (this.used[kind] ??= []);
    if (earlier.length > 0 && this.random.oneIn(reuse)) return this.random.pick(earlier);
    const { draft } = this;
    earlier.push(
      this.inColumn && kind !== 'box' && !this.random.oneIn(3) ? draft.column(...make()) : draft.input(...make()),
    );
    return earlier.at(-1);
  }

  box() {
    return this.declare('box', boxInput, 2);
  }

  number(centre, isKey = false) {
    const marks = isKey || this.random.oneIn(8) ? this.numbers : [];
    return this.declare('number', () => numberInput(this.draft, centre, marks), 8);
  }

  text(value) {
    const texts = [...new Set([value, ...this.texts, ...this.numbers.slice(0, 3).map(String)])];
    return this.declare('text', () => textInput(this.draft, texts));
  }

  varying(value, { role, type }) {
    const { draft, random } = this;
    const isKey = role === 'key' || role === 'criterion';
    if (role === 'criterion' && !random.oneIn(4)) {
      const operand = typeof value === 'string' ? value.replace(/^[<>=!]+/, '') : value;
      const read = typeof operand === 'string' && /^\d+$/.test(operand) ? Num.of(Number(operand)) : operand;
      return draft.join(`"${random.pick(SIGNS)}"`, this.varying(read, { role: 'key' }));
    }
    if (random.oneIn(isKey ? 6 : 14)) {
      const time = () => this.declare('time', () => timeInput(draft));
      return random.pick([
        () => this.text(String(value)),
        () => this.number(2, true),
        time,
        () => this.date(SOME_DAY),
      ])();
    }
    if (dateOf(value)) return this.date(dateOf(value));
    if (value instanceof Num) {
      const name = this.number(value.toNumber(), isKey);
      return random.oneIn(4) ? random.pick([`(${name} / 3)`, `(${name} / 3 * 3)`, `(${value} * 2 - ${name})`]) : name;
    }
    if (typeof value !== 'string')
      return type === 'condition' && random.oneIn(3) ? this.number(0) : `(${this.number(2)} > 2)`;
    if (!draft.isWide && random.oneIn(5)) {
      const labels = [...new Set([value, ...this.texts, 'Other'])].filter((label) => label.trim()).slice(0, 4);
      const name = this.declare('label', () => labelInput(labels));
      return draft.isRagic ? name : `${name}_label`;
    }
    const name = this.text(value);
    return random.oneIn(3)
      ? random.pick([`UPPER(${name})`, `TRIM(${name})`, `MID(${name}, 3, 2)`, draft.join(name, '"d"')])
      : name;
  }

  date(centre) {
    const { draft, random } = this;
    const kind = random.below(8);
    if (kind === 0) return `(${draft.literal(centre)} + ${this.number(3)})`;
    if (kind === 1) return `(${centre.toDayNumber().round(0, 'down')} + ${this.number(3)})`;
    return this.declare('date', () => dateInput(draft, random.pick([centre, ...this.dates])), 6);
  }

  /** One or two of its items or rows depend on the inputs, or else its length does. */
  array(items, mode, parameter) {
    const { draft, random } = this;
    if (!draft.isRagic && mode === 'varying' && items[0] instanceof Num && random.oneIn(4)) {
      const [limit, written] = [this.number(items[0].toNumber(), true), draft.literal(items)];
      return random.pick([
        `FILTER(${written}, FUNCTION(item: item >= ${limit}))`,
        `[item for item in ${written} where item < ${limit}]`,
        `RANGE(${random.pick([0, 1])}, ${this.number(3)})`,
      ]);
    }
    const chosen = [random.below(items.length), random.below(3 * items.length)];
    const written = items.map((item, at) =>
      this.write(item, chosen.includes(at) ? mode : 'constant', { type: parameter.type }),
    );
    return `[${written.join(', ')}]`;
  }

  source(text, mode) {
    const [, head, first, body] = /^(FUNCTION\((\w+)[^:]*:)(.*)\)$/.exec(text) ?? [];
    const test = mode === 'varying' ? `${this.number(this.numbers[0] ?? 2, true)} > ${first ?? 2}` : this.box();
    const other = this.draft.literal(this.other(Num.ONE));
    return head ? `${head} IF(${test}, ${other}, ${body}))` : `IF(${test}, ${other}, ${text})`;
  }

  /** A column of the subtable in the place of an array. A conditional one has a formula. */
  column(items, mode) {
    const { draft, random } = this;
    const first = [items].flat()[0];
    const texts = [...new Set([...[items].flat().map(String), ...this.texts])].filter((text) => text.trim());
    let input = first instanceof Num ? numberInput(draft, first.toNumber(), this.numbers) : textInput(draft, texts);
    if (dateOf(first) || random.oneIn(12)) input = dateInput(draft, dateOf(first) || SOME_DAY);
    else if (random.oneIn(4)) input = random.pick([labelInput([...texts, 'Other']), timeInput(draft), boxInput()]);
    const name = this.used.column && random.oneIn(4) ? this.used.column : (this.used.column = draft.column(...input));
    if (mode !== 'conditional') return name;
    const test = random.oneIn(2) ? this.box() : `${draft.column(...numberInput(draft, 2))} > 2`;
    const other = random.oneIn(3) ? '' : this.other(first);
    return draft.formulaColumn(`IF(${test}, ${draft.literal(isArray(other) ? '' : other)}, ${name})`);
  }
}
