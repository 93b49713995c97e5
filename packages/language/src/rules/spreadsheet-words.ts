/** What FormulaScript has in place of functions that people know from spreadsheets. */
import type { Analysis } from '../analysis/analysis.js';
import { oncePer } from '../analysis/once.js';
import { computationOf } from '../analysis/operations.js';
import { freshName } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { insert, lineBreakIn, rewriting } from '../diagnostics/fixes.js';
import { replace, type StatementContext } from '../diagnostics/rule.js';
import { binaryNode, callNode, lambdaNode, literalNode, nameNode } from '../emit/build.js';
import { builtinKnownAs } from '../functions/catalogue.js';
import type { Edit } from '../syntax/lines.js';
import { walk, type Call, type Expression, type Name, type Span } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import type { Translate } from './unknown-function.js';

const POSITION = 'Use FINDINDEX(array, FUNCTION(item: item = wanted)), which counts from 0.';

const ADVICE = new Map([
  ['MATCH', POSITION],
  ['XMATCH', POSITION],
  ['LAMBDA', 'Use FUNCTION, with a colon after the parameters: FUNCTION(x: x * 2).'],
  ['LET', 'Give each value a line of its own above the main expression: name := value.'],
  ['SEQUENCE', 'Use RANGE(start, stop, step).'],
  ['SORT', 'Use TABLESORT(table, column, order), whose columns count from 0.'],
  ['SORTBY', 'Use TABLESORT(table, column, order), whose columns count from 0.'],
  ['INDIRECT', 'Use REFERENCE(name).'],
  ['OFFSET', 'Use INDEX(table, row, column), which counts from 0.'],
  ['TAKE', 'Use SLICE(array, start, stop), which counts from 0.'],
  ['DROP', 'Use SLICE(array, start), which counts from 0.'],
  ['HSTACK', 'Use ZIP to set arrays side by side.'],
  ['CHOOSECOLS', 'Use COLUMN(table, column), which counts from 0.'],
  ['QUERY', 'Use TABLEFILTER(table, column, test).'],
  ['COUNTBLANK', 'Write LEN(FILTER(array, ISBLANK)).'],
  ['ELSEIF', 'Use IFS(condition, value, condition, value, fallback).'],
]);

export const translateSpreadsheetWord: Translate = (name, call, context, parent) => {
  const renamed = builtinKnownAs(context.analysis.catalogue, name)?.name;
  if (renamed) return { advice: `Here it is called ${renamed}.`, fix: replace(call.callee, renamed) };
  const advice = ADVICE.get(name);
  if (!advice) return undefined;
  if (name === 'LAMBDA') return { advice, fix: asFunction(call) };
  if (name === 'LET') return { advice, fix: asResults(call, context) };
  if (name === 'INDIRECT') return { advice, fix: replace(call.callee, 'REFERENCE') };
  return { advice, fix: advice === POSITION ? asFindIndex(name, call, context, parent) : undefined };
};

function asFunction({ callee, args, separators }: Call): SpanFix | undefined {
  if (args.length !== separators.length + 1 || !args.slice(0, -1).every(({ kind }) => kind === 'name'))
    return undefined;
  const colon = separators.slice(-1).map(({ start, end }) => ({ start, end, text: ':' }));
  return { title: 'Write FUNCTION', edits: [{ start: callee.start, end: callee.end, text: 'FUNCTION' }, ...colon] };
}

/** Only for a LET that is the whole main expression, as its names become the formula's own. */
function asResults(call: Call, context: StatementContext): SpanFix | undefined {
  const { args, separators } = call;
  const { statement, analysis } = context;
  const names = declaredIn('LET', call);
  const last = args.at(-1);
  if (statement.name || statement.body !== call || !last || names.length * 2 !== separators.length) return undefined;
  if (args.length % 2 === 0 || names.some(({ name }) => analysis.results.has(name))) return undefined;
  const upTo = ({ start, end }: Span, text: string): Edit => ({
    start,
    end: end + (/^[ \t]*(\r\n?|\n)?[ \t]*/.exec(context.text({ start: end, end: end + 200 }))?.[0].length ?? 0),
    text,
  });
  const lineBreak = lineBreakIn(analysis.syntax);
  const edits = [
    upTo({ start: call.start, end: call.open.end }, ''),
    ...separators.map((separator, index) => upTo(separator, index % 2 === 0 ? ' := ' : lineBreak)),
    { start: call.end - 1, end: call.end, text: '' },
  ];
  if (/^[(+-]/.test(context.text(last))) {
    const name = freshName(analysis, 'result');
    edits.push(insert(last.start, `${name} := `), insert(call.end, lineBreak + name));
  }
  return { title: 'Write intermediate results', edits };
}

function asFindIndex(name: string, call: Call, context: StatementContext, parent?: Expression): SpanFix | undefined {
  const [wanted, list, mode] = call.args;
  const exact = mode ? context.text(mode) === '0' : name === 'XMATCH';
  if (!wanted || !list || !exact || call.args.length > 3) return undefined;
  // INDEX counts from 0 too, so there the two differences cancel out.
  const inIndex = parent?.kind === 'call' && computationOf(context.analysis, parent) === 'index';
  const item = nameNode(freshName(context.analysis, 'item'));
  const found = callNode('FINDINDEX', list, lambdaNode([item], binaryNode(item, '=', wanted)));
  const position = inIndex ? found : binaryNode(found, '+', literalNode(Num.ONE));
  return { title: 'Use FINDINDEX', edits: [rewriting(context, call, parent, position)] };
}

function declaredIn(word: string, { args }: Call): Name[] {
  return args
    .slice(0, -1)
    .filter((node, index): node is Name => node.kind === 'name' && (word === 'LAMBDA' || index % 2 === 0));
}

const spreadsheetParameters = oncePer((analysis: Analysis) => {
  const found = new Set<Name>();
  const isWord = (node: Name): boolean =>
    analysis.bindingOf(node).kind === 'unknown' && /^(LET|LAMBDA)$/i.test(node.name);
  for (const { body } of new Set(
    analysis.freeReferences.filter(({ node }) => isWord(node)).map((use) => use.statement),
  )) {
    const declared = new Set<string>();
    walk(body, (node) => {
      if (node.kind === 'name' && declared.has(node.name)) found.add(node);
      if (node.kind !== 'call' || node.callee.kind !== 'name' || !isWord(node.callee)) return;
      for (const { name } of declaredIn(node.callee.name.toUpperCase(), node)) declared.add(name);
    });
  }
  return found;
});

/** Whether a name is one that a LET or a LAMBDA was meant to bring in, which is no mistake of its own. */
export function isSpreadsheetParameter(analysis: Analysis, node: Name): boolean {
  return spreadsheetParameters(analysis).has(node);
}
