import { referencesTo, type Analysis } from '@formulascript/language/analysis/analysis.js';
import { tableOfCall } from '@formulascript/language/analysis/columns.js';
import { Calculation } from '@formulascript/language/calculator/calculation.js';
import { sampler } from '@formulascript/language/evaluate/samples.js';
import { commentAbove, inFile, statementAt, type Statement } from '@formulascript/language/syntax/syntax.js';
import {
  declaredBy,
  pathTo,
  touches,
  walk,
  type Expression,
  type Name,
  type Span,
} from '@formulascript/language/syntax/tree.js';
import { displayShort, onOneLine, shorten } from '@formulascript/language/values/display.js';
import type { Feature } from '../../feature.js';
import { markup, prose, verbatim, type Block } from '../../markup.js';
import type { Source } from '../../workspace.js';
import { functionDocs } from './function-docs.js';
import { declaredDocs, note, valueBlocks } from './name-docs.js';

type Blocks = (Block | undefined)[];

const SUBJECT_LENGTH = 60;

export const hover: Feature = ({ connection, workspace, client }) => {
  connection.onHover(async ({ textDocument, position }) => {
    const source = await workspace.source(textDocument.uri);
    if (!source) return null;
    const { lines, syntax } = source.formula;
    const offset = lines.offset(position);
    const statement = statementAt(syntax, offset);
    if (!statement || syntax.comments.some(({ start, end }) => start <= offset && offset < end)) return null;
    const [span, blocks] = explain(source, statement, offset - statement.offset) ?? [];
    if (!span || !blocks?.length) return null;
    return {
      contents: markup(blocks, client.capabilities.textDocument?.hover?.contentFormat),
      range: lines.range(inFile(statement, span)),
    };
  });
  return { hoverProvider: true };
};

function explain(source: Source, statement: Statement, at: number): [Span, Blocks] | undefined {
  if (statement.name && touches(statement.name, at)) return [statement.name, resultDocs(source, statement)];
  const around = pathTo(statement.body, at);
  // Just past its end, a name is still what is meant. Anything else gives way to the operator or bracket there.
  const path =
    around.at(-1)?.kind === 'name' && !isOperatorAt(around.at(-2), at) ? around : around.filter(({ end }) => at < end);
  const node = path.at(-1);
  if (!node) return undefined;
  const parameter = declaredBy(node).find((name) => touches(name, at));
  if (parameter) {
    const use = referencesTo(source.formula.analysis, parameter)[0];
    return [
      parameter,
      [...(use ? partDocs(source, statement, use.node) : [verbatim(parameter.name)]), prose('parameter')],
    ];
  }
  return [
    node,
    node.kind === 'name' ? nameDocs(source, statement, node, path.at(-2)) : partDocs(source, statement, node),
  ];
}

function isOperatorAt(node: Expression | undefined, at: number): boolean {
  return (node?.kind === 'binary' || node?.kind === 'unary') && node.sign.start === at;
}

function resultDocs({ folder, formula }: Source, statement: Statement): Blocks {
  const value = folder.calculation.evaluationOf(formula).values[statement.index];
  return [
    ...valueBlocks(statement.name?.name ?? '', value, formula.dialect.id),
    note(commentAbove(formula.syntax, statement)),
  ];
}

function nameDocs(source: Source, statement: Statement, node: Name, parent: Expression | undefined): Blocks {
  const { analysis, dialect } = source.formula;
  const binding = analysis.bindingOf(node);
  switch (binding.kind) {
    case 'builtin': {
      const called = parent?.kind === 'call' && parent.callee === node;
      const here = called ? partDocs(source, statement, parent) : [];
      return [...functionDocs(binding.builtin, dialect.id), here.length > 0 ? prose('', 'Here:') : undefined, ...here];
    }
    case 'result':
    case 'later':
      return resultDocs(source, binding.statement);
    case 'parameter':
      return [...partDocs(source, statement, node), prose('parameter')];
    case 'column': {
      const header = parent?.kind === 'call' ? tableOfCall(analysis, parent)?.headers?.[binding.position] : undefined;
      return [
        verbatim(`${node.name} = ${binding.position}`, dialect.id),
        note(header),
        prose('position of a column, from 0'),
      ];
    }
    case 'outside':
      if (binding.declared) return declaredDocs(source, binding.declared);
      return [
        ...valueBlocks(node.name, source.folder.calculation.read(node.name), dialect.id),
        prose('An input. Give it a sample value in calculator.json.'),
      ];
    case 'unknown':
      return [];
  }
}

/** The value that a part had; its first few, if it ran many times; or the one that it would have, if it did not run. */
function partDocs({ folder, formula }: Source, statement: Statement, node: Expression): Blocks {
  if (statement.broken) return [];
  const language = formula.dialect.id;
  const subject = shorten(onOneLine(statement.text.slice(node.start, node.end)), SUBJECT_LENGTH);
  const tracer = sampler((each) => each === node);
  const calculation = new Calculation(folder.calculator, folder.calculation.situation, tracer);
  const evaluation = calculation.evaluationOf(formula);
  const sampled = tracer.seen.get(node);
  if (sampled?.count === 1) return valueBlocks(subject, sampled.first[0], language);
  if (sampled) {
    const values = [...sampled.first.map(displayShort), ...(sampled.count > sampled.first.length ? ['…'] : [])];
    return [verbatim(`${subject} = ${values.join('; ')}`, language), prose(`Calculated ${sampled.count} times.`)];
  }
  if (needsParameter(formula.analysis, node))
    return [verbatim(subject, language), prose('Not calculated with these inputs.')];
  const value = formula.evaluatePart(node, statement, evaluation, calculation.environmentOf(formula));
  return [...valueBlocks(subject, value, language), prose('Not used with these inputs.')];
}

function needsParameter(analysis: Analysis, part: Expression): boolean {
  let needs = false;
  walk(part, (node) => {
    const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
    needs ||= binding?.kind === 'parameter' && (binding.owner.start < part.start || binding.owner.end > part.end);
  });
  return needs;
}
