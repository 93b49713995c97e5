import type { Declared } from '../../analysis/surroundings.js';
import { formatted } from '../../settings/output-format.js';
import { commentAbove } from '../../syntax/syntax.js';
import { display, displayRows, printable, shorten } from '../../values/display.js';
import { isError, type Result } from '../../values/value.js';
import type { FormulaFile } from '../folder.js';
import { prose, verbatim, type Block } from './blocks.js';
import { tableDocs } from './table-docs.js';

const VALUE_LENGTH = 1_000;
const NOTE_LENGTH = 2_000;

/** `written = value`, and what an error means. */
export function valueBlocks(written: string, result: Result | undefined, language: string): (Block | undefined)[] {
  if (result === undefined) return [verbatim(written, language)];
  if (!isError(result)) return [verbatim(`${written} = ${display(result, VALUE_LENGTH)}`, language)];
  return [
    verbatim(result.missingInput === undefined ? `${written} = ${result.code}` : written, language),
    note(result.message),
  ];
}

export function placeholderBlocks({ folder, formula }: FormulaFile, written: string): Block[] {
  return [verbatim(written, formula.dialect.id), prose(folder.fastPath.placeholder.note)];
}

/** A user's comment or label, or a message that may quote one. */
export function note(text: string | undefined): Block | undefined {
  return text ? verbatim(shorten(text, NOTE_LENGTH)) : undefined;
}

export function roleOf({ role, owner, inputType }: Declared): string {
  if (role === 'input') return `${inputType ?? ''} input`.trim();
  return role === 'derived' ? `from ${owner}` : role === 'column' ? `column of ${owner}` : role;
}

/** What there is to say of a name of the calculator. */
export function declaredDocs(at: FormulaFile, declared: Declared): (Block | undefined)[] {
  const { calculator, calculation, fastPath } = at.folder;
  const { dialect } = at.formula;
  const { name, label } = declared;
  if (declared.role === 'table') return tableDocs(calculator, name);
  const result = fastPath.unlessHeavy(() => calculation.read(name, dialect.fields));
  const input = calculator.fields.get(name)?.input;
  const formula = declared.role === 'formula' ? calculator.formula(name) : undefined;
  const first = formula?.syntax.statements[0];
  const shown = result === undefined ? undefined : formatted(result, calculator.settings?.outputs.get(name));
  const facts = [
    label,
    shown && `Shown as ${shown}`,
    formula && first && commentAbove(formula.syntax, first),
    input?.options.length ? `Options: ${input.options.map((option) => printable(option.label)).join(', ')}` : undefined,
    input &&
      (['min', 'max', 'step'] as const)
        .flatMap((key) => (input[key] === undefined ? [] : `${key} ${String(input[key])}`))
        .join(', '),
  ];
  const about = [note(facts.filter(Boolean).join('\n')), prose(roleOf(declared))];
  if (formula && result === undefined) return [...placeholderBlocks(at, name), ...about];
  const rows = calculation.rowResultsOf(name);
  const value =
    rows && isError(result)
      ? [verbatim(`${name} = ${displayRows(rows, VALUE_LENGTH)}`, dialect.id), note(result.message)]
      : valueBlocks(name, result, dialect.id);
  return [...value, ...about];
}
