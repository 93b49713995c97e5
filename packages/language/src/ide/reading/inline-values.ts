import type { Calculation } from '../../calculator/calculation.js';
import type { Formula } from '../../formula/formula.js';
import { formatted } from '../../settings/output-format.js';
import { inFile, type Statement } from '../../syntax/syntax.js';
import { display, displayRows, displayShort, printable } from '../../values/display.js';
import { isError, type Result } from '../../values/value.js';
import type { Folder } from '../folder.js';
import { formerValue } from '../publishing/was.js';

/** The value that stands beside one statement. */
export interface InlineValue {
  readonly statement: Statement;
  /** The end of the statement, in the file. */
  readonly offset: number;
  /** Such as `= 1,250`. */
  readonly label: string;
  /** The whole value, or what the error means, when the label does not say it all. Plain text. */
  readonly detail: string | undefined;
}

const DETAIL_LENGTH = 10_000;

/** Those of the inputs now shown. Where they are too heavy for a quick answer, each line says that its value is to come. */
export function liveValues(
  folder: Folder,
  formula: Formula,
  statements: readonly Statement[] = formula.syntax.statements,
): InlineValue[] {
  const values = folder.fastPath.unlessHeavy(() => inlineValues(folder.calculation, formula, statements));
  if (values) return folder.published ? values.map((each) => withFormerValue(folder, formula, each)) : values;
  const { mark, note } = folder.fastPath.placeholder;
  return statements
    .filter(({ broken }) => !broken)
    .map((statement) => ({ statement, offset: inFile(statement).end, label: `= ${mark}`, detail: note }));
}

function withFormerValue(folder: Folder, formula: Formula, shown: InlineValue): InlineValue {
  const { statement } = shown;
  const [name, isMain] = [formula.name ?? '', statement === formula.syntax.main];
  if (!isMain && !statement.name) return shown;
  const { result, values } = folder.calculation.evaluationOf(formula);
  const value = isMain ? result : (values[statement.index] as Result);
  const before = formerValue(folder, name, value, statement.name?.name);
  if (before === undefined) return shown;
  const output = isMain ? folder.calculator.settings?.outputs.get(name) : undefined;
  const [was, is] = [before, value].map((each) => formatted(each, output) ?? displayShort(each));
  const note = `When last published, this was ${was === is ? display(before, DETAIL_LENGTH) : was}.`;
  return { ...shown, detail: shown.detail === undefined ? note : `${shown.detail}\n${note}` };
}

/** A line that only waits for an input to be given has no value, and neither has one that does not parse. */
export function inlineValues(
  calculation: Calculation,
  formula: Formula,
  statements: readonly Statement[] = formula.syntax.statements,
): InlineValue[] {
  const evaluation = calculation.evaluationOf(formula);
  const output = calculation.calculator.settings?.outputs.get(formula.name ?? '');
  return statements.flatMap((statement) => {
    const value = evaluation.values[statement.index] as Result;
    if (statement.broken || (isError(value) && value.missingInput !== undefined)) return [];
    const isMain = statement === formula.syntax.main;
    const rows = isMain ? evaluation.rows : undefined;
    const short = rows ? displayRows(rows) : ((isMain ? formatted(value, output) : undefined) ?? displayShort(value));
    const whole = isError(value) ? printable(value.message) : display(value, DETAIL_LENGTH);
    const { result } = evaluation;
    const details = whole === short ? [] : [whole];
    if (rows && displayRows(rows, DETAIL_LENGTH) !== short) details.push(displayRows(rows, DETAIL_LENGTH));
    if (isMain && isError(result) && !isError(value)) {
      details.push(
        `The formula gives ${result.code} all the same, as another line fails: ${printable(result.message)}`,
      );
    }
    return [{ statement, offset: inFile(statement).end, label: `= ${short}`, detail: details.join('\n') || undefined }];
  });
}
