/** `size = Large`: the text of an option, written without its quotes. */
import type { Analysis } from '../analysis/analysis.js';
import { argumentsOf } from '../analysis/fields.js';
import { oncePer } from '../analysis/once.js';
import { choiceOf, operandsOf } from '../analysis/operations.js';
import type { Surroundings } from '../analysis/surroundings.js';
import { typesOf } from '../analysis/types.js';
import { typosOf } from '../analysis/typos.js';
import { parentOf } from '../analysis/uses.js';
import { shown } from '../diagnostics/fixes.js';
import { replace, type StatementContext } from '../diagnostics/rule.js';
import { quotedText } from '../emit/emit.js';
import { isOfFamily } from '../operators/operator.js';
import type { Edit } from '../syntax/lines.js';
import type { ParseError } from '../syntax/syntax.js';
import type { Token } from '../syntax/token.js';
import type { Expression, Name } from '../syntax/tree.js';
import { displayShort } from '../values/display.js';
import { Num } from '../values/number.js';
import { nameOfText } from './never-matches.js';

const MOST_WORDS = 6;

/** The labels of every input, by their letters without case and spaces. */
const optionsIn = oncePer((surroundings: Surroundings) => {
  const options = new Map<string, { label: string; owner: string }[]>();
  for (const { name, role, options: own = [] } of surroundings.all())
    for (const { label } of role === 'derived' ? [] : own)
      options.set(folded(label), [...(options.get(folded(label)) ?? []).slice(0, 50), { label, owner: name }]);
  return options;
});

const folded = (text: string): string => text.toLowerCase().replace(/[\s_]/g, '');

/** Reports a name that stands for nothing but is the label of an option, and says whether it did. */
export function reportUnquoted(context: StatementContext, node: Name): boolean {
  const { analysis, statement } = context;
  const parent = parentOf(statement, node);
  const key =
    parent && choiceOf(analysis, parent)?.arms.find(({ test }) => test.kind === 'key' && test.argument === node)?.test;
  const isEquality = isOfFamily(analysis.operators, parent, 'equality');
  const subject =
    key?.kind === 'key'
      ? key.subject
      : isEquality && parent
        ? operandsOf(parent).find((side) => side !== node)
        : undefined;
  const type = subject && typesOf(analysis).typeOf(subject);
  const declared = type?.declared;
  const options = optionsIn(analysis.surroundings).get(folded(node.name)) ?? [];
  const isSought =
    parent?.kind === 'call' &&
    argumentsOf(analysis, parent).some(
      ({ argument, parameter: { role } }) =>
        argument === node && (role === 'criterion' || role === 'option' || role === 'key'),
    );
  const option =
    isSought && !typosOf(analysis).meant.has(node)
      ? options[0]
      : options.find(({ owner }) => owner === declared?.owner || owner === declared?.name);
  const label = declared?.labels?.find((each) => folded(each) === folded(node.name)) ?? option?.label;
  const text = label === undefined ? undefined : quotedText(label);
  if (!text) return false;
  const edits: Edit[] = [{ start: node.start, end: node.end, text }];
  // The input itself is the value of the option, which need not be its label.
  const labelName = type && !declared?.labels?.includes(label as string) ? nameOfText(analysis, type) : undefined;
  if (subject && labelName && (isEquality || hasOnlyLabels(analysis, parent as Expression)))
    edits.push({ start: subject.start, end: subject.end, text: labelName });
  context.report(
    node,
    `Nothing is named ${shown(context, node)}. The text of an option needs quotes: write ${displayShort(label as string)}.`,
    [{ title: `Write ${displayShort(label as string)}`, edits }],
  );
  return true;
}

function hasOnlyLabels(analysis: Analysis, choice: Expression): boolean {
  const isNumber = (node: Expression): boolean => node.kind === 'literal' && node.value instanceof Num;
  return !choiceOf(analysis, choice)?.arms.some(({ test }) => test.kind === 'key' && isNumber(test.argument));
}

/** The same for a label of several words, which does not parse. */
export function reportUnquotedWords(parseError: ParseError, context: StatementContext): boolean {
  const words = context.statement.tokens.filter(({ text }) => text !== '');
  const at = words.findIndex(({ start }) => start === parseError.start);
  const isWord = (token: Token | undefined): boolean => token?.kind === 'NAME' || token?.kind === 'NUMBER';
  if (!isWord(words[at]) || !isWord(words[at - 1])) return false;
  let last = at;
  while (last < at + MOST_WORDS && isWord(words[last + 1])) last++;
  const span = { start: (words[at - 1] as Token).start, end: (words[last] as Token).end };
  const label = optionsIn(context.analysis.surroundings).get(folded(context.text(span)))?.[0]?.label;
  const text = label && quotedText(label);
  if (text)
    context.report(span, `The text of an option needs quotes: write ${displayShort(label)}.`, [replace(span, text)]);
  return !!text;
}
