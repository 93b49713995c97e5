/** Holds one filling-in of the form, as a whole, to what a visitor can enter. */
import { whyNotAccepted, whyTooManyRows } from '../form/enterable.js';
import type { Input } from '../form/input.js';
import { cellError, type Subtable } from '../form/subtables.js';
import { isError } from '../values/value.js';
import type { Calculation } from './calculation.js';
import type { Calculator } from './calculator.js';
import type { Condition, Requirement } from './conditions.js';

export interface Fault {
  /** An input or a column; for too many rows, their subtable. It is empty for a requirement that reads none. */
  readonly input: string;
  readonly message: string;
  /** The requirement that is not met, if that is the fault. */
  readonly requirement?: Requirement;
}

/** What a message calls an input or a subtable. */
type Naming = (named: Input | Subtable) => string;

const byName: Naming = ({ name }) => name;

/** Why no visitor could have filled in the form so. A requirement counts only once all that it reads is fine. */
export function faultsOf(calculation: Calculation, naming = byName): Fault[] {
  const { calculator } = calculation;
  const faults = valueFaults(calculation, naming);
  const faulty = new Set(faults.map(({ input }) => input));
  for (const requirement of calculator.conditions.requires) {
    if (readsAny(calculator, requirement, faulty) || calculation.holds(requirement)) continue;
    faults.push({ input: inputsRead(calculator, requirement)[0] ?? '', message: requirement.message, requirement });
  }
  return faults;
}

/** The first fault of each input and column. */
export function valueFaults(calculation: Calculation, naming = byName): Fault[] {
  const { calculator, situation } = calculation;
  const faults: Fault[] = [];
  for (const input of calculator.settings?.inputs.values() ?? []) {
    const message = whyNotAccepted(called(input, naming), situation.inputs?.get(input.name));
    if (message !== undefined) faults.push({ input: input.name, message });
  }
  for (const subtable of calculator.settings?.subtables.values() ?? [])
    faults.push(...rowFaults(calculation, subtable, naming));
  return faults;
}

/** A fault's message for the owner, who also needs to hear when a condition could not be worked out. */
export function explained(calculation: Calculation, { message, requirement }: Omit<Fault, 'input'>): string {
  const result = requirement && calculation.evaluationOf(requirement.formula).result;
  return isError(result) ? `${message} (Its condition gives ${result.code}: ${result.message})` : message;
}

/** The inputs and columns that a condition reads, itself or through formulas, in the order of the text. */
export function inputsRead(calculator: Calculator, { formula }: Pick<Condition, 'formula'>): string[] {
  const { settings } = calculator;
  const inputs = new Set<string>();
  const seen = new Set<string>();
  let readsAnyName = formula.analysis.readsAnyName;
  // From a list and not by recursion, as the chain of formulas may be thousands long.
  const pending = [...formula.analysis.outsideNames].reverse();
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const declared = seen.has(name) ? undefined : calculator.lookup(name);
    seen.add(name);
    if (declared?.role === 'input' || declared?.role === 'derived') inputs.add(declared.owner);
    else if (declared?.role === 'column' && declared.subtable !== undefined) inputs.add(name);
    const used = declared?.role === 'formula' ? calculator.formula(name)?.analysis : undefined;
    for (const each of [...(used?.outsideNames ?? [])].reverse()) pending.push(each);
    readsAnyName ||= used?.readsAnyName ?? false;
  }
  if (!readsAnyName || !settings) return [...inputs];
  const columns = [...settings.subtables.values()].flatMap((subtable) => [...subtable.columns.keys()]);
  return [...new Set([...inputs, ...settings.inputs.keys(), ...columns])];
}

/** Whether a condition reads one of these inputs or columns, or a column of one of these subtables. */
export function readsAny(calculator: Calculator, condition: Condition, names: ReadonlySet<string>): boolean {
  const isNamed = (name: string): boolean => names.has(name) || names.has(calculator.subtableOf(name)?.name ?? name);
  return names.size > 0 && inputsRead(calculator, condition).some(isNamed);
}

function rowFaults(calculation: Calculation, subtable: Subtable, naming: Naming): Fault[] {
  const { calculator, situation } = calculation;
  const rows = calculation.rowsOf(subtable);
  const tooMany = whyTooManyRows(called(subtable, naming), rows.length);
  if (tooMany) return [{ input: subtable.name, message: tooMany }];

  const cells = new Set(subtable.columns.keys());
  for (const row of rows) for (const cell of row.keys()) cells.add(cell);
  return [...cells].flatMap((cell) => {
    const given = situation.inputs?.get(cell);
    if (isError(given)) return [{ input: cell, message: given.message }];
    const column = subtable.columns.get(cell)?.input;
    // Nobody fills in a column that has a formula. A row may carry its saved value, which only has to be readable.
    const input = column && !calculator.formulaFiles.has(cell) ? called(column, naming) : undefined;
    for (const [index, row] of rows.entries()) {
      const value = row.get(cell);
      const reason = input ? whyNotAccepted(input, value) : value !== undefined && cellError(subtable, cell, value);
      if (reason) return [{ input: cell, message: `Row ${index + 1}: ${reason}` }];
    }
    return [];
  });
}

function called<Named extends Input | Subtable>(named: Named, naming: Naming): Named {
  return naming === byName ? named : { ...named, name: naming(named) };
}
