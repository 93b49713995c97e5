import { tableOfCall } from '../../analysis/columns.js';
import { parametersAt } from '../../analysis/scope.js';
import type { Builtin } from '../../functions/define.js';
import { repeats, signature } from '../../functions/signature.js';
import { commentAbove } from '../../syntax/syntax.js';
import { columnLetters } from '../../types/parts.js';
import { displayShort, printable, shorten } from '../../values/display.js';
import { isError, kindOf, type Kind, type Result } from '../../values/value.js';
import type { FormulaFile } from '../folder.js';
import type { CursorContext } from '../reading/cursor.js';
import { functionDocs } from '../reading/function-docs.js';
import { declaredDocs, note, roleOf } from '../reading/name-docs.js';
import { Group, type Candidate } from './candidate.js';

const kindOfResult = (result: Result | undefined): Kind | undefined =>
  result === undefined || isError(result) ? undefined : kindOf(result);

function shownValue(result: Result | undefined): string | undefined {
  return result === undefined || (isError(result) && result.missingInput !== undefined)
    ? undefined
    : `= ${displayShort(result)}`;
}

/** The names that can be used at the cursor and pass `matches`, with their values. The nearest come first. */
export function* names(
  formulaFile: FormulaFile,
  cursor: CursorContext,
  matches: (name: string, alias?: string) => boolean,
): Generator<Candidate> {
  const { folder, formula } = formulaFile;
  const { analysis, syntax, dialect } = formula;
  const open = cursor.calls[0];
  const table = open?.parameter?.role === 'column' ? tableOfCall(analysis, open.call) : undefined;
  for (let position = 0; position < (table?.width ?? 0); position++) {
    const header = table?.headers?.[position];
    const detail = header && printable(header);
    yield {
      label: columnLetters(position),
      kind: 'constant',
      detail,
      labelDetails: { description: detail },
      alias: header,
      gives: 'number',
      group: Group.exact,
    };
  }
  for (const { name } of cursor.statement ? parametersAt(cursor.statement, cursor.at) : []) {
    yield { label: name, kind: 'parameter', detail: 'parameter', group: Group.parameter };
  }

  const values = folder.fastPath.unlessHeavy(() => folder.calculation.evaluationOf(formula).values) ?? [];
  for (let index = cursor.above - 1; index >= 0; index--) {
    const statement = syntax.statements[index];
    if (!statement?.name || !matches(statement.name.name)) continue;
    const detail = shownValue(values[index]);
    const docs = (): ReturnType<typeof note>[] => [note(commentAbove(syntax, statement))];
    yield {
      label: statement.name.name,
      kind: 'result',
      detail,
      labelDetails: { description: detail },
      gives: kindOfResult(values[index]),
      group: Group.result,
      docs,
    };
  }

  for (const declared of analysis.surroundings.all()) {
    const { name, label, role } = declared;
    if (name === formula.name || !matches(name, label)) continue;
    const result = folder.fastPath.unlessHeavy(() => folder.calculation.read(name, dialect.fields));
    const [title, value] = [label && printable(shorten(label, 60)), shownValue(result)];
    yield {
      label: name,
      kind: role,
      detail: [title ?? roleOf(declared), value].filter(Boolean).join(' '),
      labelDetails: { detail: title && ` ${title}`, description: value },
      alias: label,
      gives: kindOfResult(result),
      group: role === 'derived' || role === 'column' ? Group.derived : Group.outside,
      docs: () => declaredDocs(formulaFile, declared),
    };
  }

  // In a lone file, the free names that it already uses are its inputs.
  for (const { node, statement } of analysis.references) {
    const binding = analysis.bindingOf(node);
    const isTyped = statement === cursor.statement && node.start <= cursor.at && cursor.at <= node.end;
    if (binding.kind !== 'outside' || binding.declared || isTyped || !matches(node.name)) continue;
    yield { label: node.name, kind: 'input', detail: 'input', group: Group.outside };
  }
}

/** `bare` leaves the brackets out: they are there already, or the function itself is wanted. */
export function functionCandidate(builtin: Builtin, language: string, bare: boolean): Candidate {
  const { name, returns, status } = builtin;
  const needed = builtin.parameters.flatMap((each) =>
    repeats(each) ? each.group : each.optional && !each.lazy ? [] : [each],
  );
  const placeholders = needed.map((parameter, index) => `\${${index + 1}:${parameter.name}}`);
  return {
    label: name,
    kind: 'function',
    detail: signature(builtin),
    labelDetails: { detail: signature(builtin).slice(name.length) },
    snippet: bare || builtin.bare ? undefined : `${name}(${placeholders.join(', ')})`,
    gives: returns === 'any' ? undefined : returns,
    group: status === 'extended' ? Group.extended : Group.builtin,
    docs: () => functionDocs(builtin, language),
  };
}

/** The words of the language that the dialect's parser takes as such. */
export function keywords({ formula }: FormulaFile): Candidate[] {
  const all: Omit<Candidate, 'kind'>[] = [
    { label: 'true', gives: 'boolean', group: Group.keyword },
    { label: 'false', gives: 'boolean', group: Group.keyword },
    {
      label: 'FUNCTION',
      detail: 'FUNCTION(x: expression)',
      snippet: 'FUNCTION(${1:x}: ${2:x})',
      gives: 'function',
      group: Group.builtin,
    },
  ];
  const hasFunctions = formula.analysis.catalogue.all.some(({ parameters }) =>
    parameters.some((each) => !repeats(each) && each.type === 'function'),
  );
  return all.filter(({ gives }) => hasFunctions || gives !== 'function').map((each) => ({ ...each, kind: 'keyword' }));
}
