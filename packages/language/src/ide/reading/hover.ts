import { referencesTo, type Analysis } from '../../analysis/analysis.js';
import { tableOfCall } from '../../analysis/columns.js';
import { Calculation } from '../../calculator/calculation.js';
import { sampler } from '../../evaluate/samples.js';
import type { Position, Range } from '../../syntax/lines.js';
import { commentAbove, inFile, statementAt, type Statement } from '../../syntax/syntax.js';
import { declaredBy, pathTo, touches, walk, type Expression, type Name, type Span } from '../../syntax/tree.js';
import { displayShort, onOneLine, shorten } from '../../values/display.js';
import type { FolderFile, FormulaFile } from '../folder.js';
import { formulaAt } from '../formula-at.js';
import { present, prose, verbatim, type Block } from './blocks.js';
import { functionDocs } from './function-docs.js';
import { declaredDocs, note, placeholderBlocks, valueBlocks } from './name-docs.js';
import { declarationHover } from './table-docs.js';

export interface Hover {
  readonly docs: readonly Block[];
  readonly range: Range;
}

type Blocks = (Block | undefined)[];

const EXCERPT_LENGTH = 60;

export function hoverAt(at: FolderFile, position: Position): Hover | undefined {
  const formulaFile = formulaAt(at, position);
  if (!formulaFile) return declarationHover(at, position);
  const { offset, formula, rangeOf } = formulaFile;
  const { syntax } = formula;
  const statement = statementAt(syntax, offset);
  if (!statement || syntax.comments.some(({ start, end }) => start <= offset && offset < end)) return undefined;
  const [span, blocks] = explain(formulaFile, statement, offset - statement.offset) ?? [];
  if (!span || !blocks?.length) return undefined;
  return { docs: present(blocks), range: rangeOf(inFile(statement, span)) };
}

function explain(formulaFile: FormulaFile, statement: Statement, at: number): [Span, Blocks] | undefined {
  if (statement.name && touches(statement.name, at)) return [statement.name, resultDocs(formulaFile, statement)];
  const around = pathTo(statement.body, at);
  // Just past its end, a name is still what is meant. Anything else gives way to the operator or bracket there.
  const path =
    around.at(-1)?.kind === 'name' && !isOperatorAt(around.at(-2), at) ? around : around.filter(({ end }) => at < end);
  const node = path.at(-1);
  if (!node) return undefined;
  const parameter = declaredBy(node).find((name) => touches(name, at));
  if (parameter) {
    const reference = referencesTo(formulaFile.formula.analysis, parameter)[0];
    return [
      parameter,
      [
        ...(reference ? partDocs(formulaFile, statement, reference.node) : [verbatim(parameter.name)]),
        prose('parameter'),
      ],
    ];
  }
  return [
    node,
    node.kind === 'name' ? nameDocs(formulaFile, statement, node, path.at(-2)) : partDocs(formulaFile, statement, node),
  ];
}

function isOperatorAt(node: Expression | undefined, at: number): boolean {
  return (node?.kind === 'binary' || node?.kind === 'unary') && node.sign.start === at;
}

function resultDocs(formulaFile: FormulaFile, statement: Statement): Blocks {
  const { folder, formula } = formulaFile;
  const [name, language] = [statement.name?.name ?? '', formula.dialect.id];
  const value = folder.fastPath.unlessHeavy(() => folder.calculation.evaluationOf(formula).values[statement.index]);
  return [
    ...(value === undefined ? placeholderBlocks(formulaFile, name) : valueBlocks(name, value, language)),
    note(commentAbove(formula.syntax, statement)),
  ];
}

function nameDocs(formulaFile: FormulaFile, statement: Statement, node: Name, parent: Expression | undefined): Blocks {
  const { analysis, dialect } = formulaFile.formula;
  const binding = analysis.bindingOf(node);
  switch (binding.kind) {
    case 'builtin': {
      const called = parent?.kind === 'call' && parent.callee === node;
      const here = called ? partDocs(formulaFile, statement, parent) : [];
      return [...functionDocs(binding.builtin, dialect.id), here.length > 0 ? prose('', 'Here:') : undefined, ...here];
    }
    case 'result':
    case 'later':
      return resultDocs(formulaFile, binding.statement);
    case 'parameter':
      return [...partDocs(formulaFile, statement, node), prose('parameter')];
    case 'column': {
      const header = parent?.kind === 'call' ? tableOfCall(analysis, parent)?.headers?.[binding.position] : undefined;
      return [
        verbatim(`${node.name} = ${binding.position}`, dialect.id),
        note(header),
        prose('position of a column, from 0'),
      ];
    }
    case 'outside':
      if (binding.declared) return declaredDocs(formulaFile, binding.declared);
      return [
        ...valueBlocks(node.name, formulaFile.folder.calculation.read(node.name), dialect.id),
        prose('An input. Give it a sample value in calculator.json.'),
      ];
    case 'unknown':
      return [];
  }
}

/** The value that a part had; its first few, if it ran many times; or the one that it would have, if it did not run. */
function partDocs(formulaFile: FormulaFile, statement: Statement, node: Expression): Blocks {
  if (statement.broken) return [];
  const excerpt = shorten(onOneLine(statement.text.slice(node.start, node.end)), EXCERPT_LENGTH);
  return (
    formulaFile.folder.fastPath.unlessHeavy(() => partValues(formulaFile, statement, node, excerpt)) ??
    placeholderBlocks(formulaFile, excerpt)
  );
}

function partValues({ folder, formula }: FormulaFile, statement: Statement, node: Expression, excerpt: string): Blocks {
  const language = formula.dialect.id;
  // What is known to be heavy stops here, before it is tried again with a tracer.
  folder.calculation.evaluationOf(formula);
  const tracer = sampler((each) => each === node);
  const calculation = new Calculation(folder.calculator, folder.calculation.situation, tracer);
  const evaluation = calculation.evaluationOf(formula);
  const sampled = tracer.seen.get(node);
  if (sampled?.count === 1) return valueBlocks(excerpt, sampled.first[0], language);
  if (sampled) {
    const values = [...sampled.first.map(displayShort), ...(sampled.count > sampled.first.length ? ['…'] : [])];
    return [verbatim(`${excerpt} = ${values.join('; ')}`, language), prose(`Calculated ${sampled.count} times.`)];
  }
  if (needsParameter(formula.analysis, node))
    return [verbatim(excerpt, language), prose('Not calculated with these inputs.')];
  const value = formula.evaluatePart(node, statement, evaluation, calculation.environmentOf(formula));
  return [...valueBlocks(excerpt, value, language), prose('Not used with these inputs.')];
}

function needsParameter(analysis: Analysis, part: Expression): boolean {
  let needs = false;
  walk(part, (node) => {
    const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
    needs ||= binding?.kind === 'parameter' && (binding.owner.start < part.start || binding.owner.end > part.end);
  });
  return needs;
}
