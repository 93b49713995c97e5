/** A calculator that is being made up: its inputs with the values to try, and its formulas. */
import { calculatorOf } from '../../../packages/language/src/library/load-calculator.js';
import { DateValue } from '../../../packages/language/src/values/date.js';
import { Num } from '../../../packages/language/src/values/number.js';
import { isArray } from '../../../packages/language/src/values/value.js';
import { times } from './chance.js';
import { Source } from './operations.js';

const MOST_POINTS = 20;
const TABLE = 'From,Each\n0,5\n2,3\n3.5,8\n7,0\n';

export class Draft {
  /** By name: `{ declared, values, isComplete }`, where the values are in rising order. */
  inputs = new Map();
  /** The same for the columns of its one subtable that are typed in. */
  columns = new Map();
  formulas = new Map();
  formulaColumns = [];
  /** Files that are not on trial. */
  files = {};
  requires = [];
  outputs = {};
  /** Every input has too many values to be followed one by one. */
  isWide = false;
  isUnsteady = false;

  constructor(
    readonly dialect,
    readonly random,
  ) {
    this.isRagic = dialect.id === 'ragic';
    this.maxRows = random.pick([1, 2, 3, 3, 100]);
  }

  input(declared, values, isComplete = true) {
    const name = `${this.isRagic ? 'A' : 'in'}${this.inputs.size + 1}`;
    this.inputs.set(name, { declared, values, isComplete });
    return name;
  }

  column(declared, values) {
    const name = this.nextColumn();
    this.columns.set(name, { declared, values });
    return name;
  }

  formula(text) {
    const name = this.formulaName(this.formulas.size);
    this.formulas.set(name, text);
    return name;
  }

  formulaColumn(text) {
    const name = this.nextColumn();
    this.formulaColumns.push(name);
    this.formulas.set(name, text);
    return name;
  }

  /** Declares the type of the last formula. */
  storeAs(type) {
    this.outputs[[...this.formulas.keys()].at(-1)] = { type };
  }

  formulaName(index) {
    return `${this.isRagic ? 'Z' : 'out'}${index + 1}`;
  }

  nextColumn() {
    return `${String.fromCharCode(66 + this.columns.size + this.formulaColumns.length)}90`;
  }

  literal(value) {
    if (value instanceof Source) return value.text;
    if (isArray(value)) return `[${value.map((item) => this.literal(item)).join(', ')}]`;
    if (value instanceof DateValue) return `DATE(${String(value).slice(0, 10).split('-').map(Number).join(', ')})`;
    if (value instanceof Num) return value.sign() < 0 ? `(${value})` : String(value);
    if (value === null) return this.isRagic ? '""' : 'NULL()';
    return typeof value === 'string' ? (value.includes('"') ? `'${value}'` : `"${value}"`) : String(value);
  }

  join(first, second) {
    return `(${first} ${this.dialect.operators.joins} ${second})`;
  }

  usesTable() {
    this.files['table.csv'] = TABLE;
  }

  /** Whether `points` gives all that a visitor can enter. */
  get isComplete() {
    const inputs = [...this.inputs.values()];
    return (
      this.columns.size === 0 &&
      !this.isUnsteady &&
      this.count <= MOST_POINTS &&
      inputs.every((each) => each.isComplete)
    );
  }

  get count() {
    return [...this.inputs.values()].reduce((count, { values }) => count * values.length, 1);
  }

  /** Every combination of the values, or many where there are more. */
  points() {
    const { pick, below } = this.random;
    const isFew = this.count <= MOST_POINTS && this.columns.size === 0 && !this.isUnsteady;
    return times(isFew ? this.count : MOST_POINTS / 2, (index) => {
      const [inputs, rows] = [new Map(), Math.min(this.maxRows, pick([0, 1, 1, 2, 2, 2, 3, 3, 5]))];
      let rest = index;
      for (const [name, { values }] of this.inputs) {
        inputs.set(name, isFew ? values[rest % values.length] : pick(values));
        rest = Math.floor(rest / values.length);
      }
      for (const [name, { values }] of this.columns)
        inputs.set(
          name,
          times(rows, () => pick(values)),
        );
      const now = new DateValue(Date.UTC(2026, 0, 15) + (this.isUnsteady ? below(9_000) * 7_000_001 : 0));
      return {
        inputs,
        rows: new Map(this.columns.size > 0 ? [['lines', times(rows, () => new Map())]] : []),
        now,
        seed: index,
      };
    });
  }

  /** `formulas` adds to its own, or replaces them. */
  allFiles({ formulas = [], requires = [], outputs = {}, ...settings } = {}) {
    const declarations = (inputs) => Object.fromEntries([...inputs].map(([name, { declared }]) => [name, declared]));
    const columns = {
      ...declarations(this.columns),
      ...Object.fromEntries(this.formulaColumns.map((name) => [name, {}])),
    };
    const conditions = [...this.requires, ...requires].map((condition) => ({ condition, message: 'Not offered.' }));
    return {
      'calculator.json': JSON.stringify({
        inputs: declarations(this.inputs),
        ...(this.columns.size > 0 && { subtables: { lines: { columns, maxRows: this.maxRows } } }),
        ...('table.csv' in this.files && { tables: { DSA: 'table.csv' } }),
        ...(conditions.length > 0 && { requires: conditions }),
        outputs: { ...this.outputs, ...outputs },
        ...settings,
      }),
      ...this.files,
      ...Object.fromEntries(
        [...this.formulas, ...formulas].map(([name, text]) => [name + this.dialect.extension, text]),
      ),
    };
  }

  calculator(changes) {
    this.lastFiles = this.allFiles(changes);
    return calculatorOf(this.lastFiles);
  }
}
