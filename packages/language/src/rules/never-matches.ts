/** The part of `constant-comparison` that both dialects share: a fixed value that the other side can never be. */
import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { fixedValue, tried } from '../analysis/constants.js';
import { argumentsOf, criteriaOf, declaredField, hasRoles } from '../analysis/fields.js';
import { nearest } from '../analysis/nearest.js';
import { oncePer } from '../analysis/once.js';
import { meaningOf, readsInputs, type Source } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { rewriting, shown } from '../diagnostics/fixes.js';
import { replace, type StatementContext } from '../diagnostics/rule.js';
import { binaryNode, literalNode, nameNode } from '../emit/build.js';
import { quotedText } from '../emit/emit.js';
import { callBuiltin } from '../functions/call.js';
import { spelled } from '../functions/spelled.js';
import { ungroup, type Call, type Expression } from '../syntax/tree.js';
import { numbersOf, textsOfName, type DeclaredName } from '../types/declared.js';
import { nameOfPart } from '../types/parts.js';
import { cellType } from '../types/results.js';
import { constantOf, isOnly, itemsOf, Sort, within, type Type } from '../types/type.js';
import type { Context } from '../values/context.js';
import { displayShort } from '../values/display.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';

const SHOWN = 6;
const SEARCHED = 500;
const MOST_TIDIERS = 6;

const setOf = oncePer((values: readonly Value[]) => new Set(values));
const textsIn = oncePer((cells: readonly Value[]) => [...setOf(cells)].filter((cell) => typeof cell === 'string'));
const spellsNumber = oncePer((cells: readonly Value[]) => textsIn(cells).some((text) => spelled(text)));
const isAlike = (a: string, b: string): boolean =>
  a.toLowerCase().replace(/\s/g, '') === b.toLowerCase().replace(/\s/g, '');
/** The owner of a column is its subtable. */
const ownerOf = (declared: DeclaredName | undefined): string | undefined =>
  declared?.subtable ? declared.name : declared?.owner;
const listed = (values: readonly Value[]): string =>
  values.slice(0, SHOWN).map(displayShort).join(', ') + (values.length > SHOWN ? ', …' : '');

/** Reports a comparison for equality that can never hold, and says whether it did. */
export function reportNeverEqual(
  context: StatementContext,
  subject: Expression,
  other: Expression,
  verdict: string,
): boolean {
  const { typeOf } = typesOf(context.analysis);
  const [type, wanted] = [typeOf(subject), constantOf(typeOf(other))];
  const node = ungroup(other);
  // A name that holds a fixed value is a setting, which may well be one that is not on offer now.
  if (node.kind !== 'literal' || wanted === undefined || wanted === '') return false;
  const { declared } = type;
  if (wanted instanceof Num) {
    // A choice that is left empty is 0.
    const numbers = declared && !declared.subtable && !wanted.isZero() ? numbersOf(declared) : undefined;
    if (!numbers || numbers.some((number) => number.equals(wanted))) return false;
    context.report(node, `${verdict}: ${declared?.name} can only be ${listed(numbers)}.`);
    return true;
  }
  const options = declared && textsOfName(declared);
  if (options) return reportUnlisted(context, node, wanted, options, `${verdict}: ${ownerOf(declared)} has no option`);

  const tidier = tidierOf(context.source, subject);
  const tidied = tidier?.apply(wanted);
  if (tidier && tidied !== undefined && tidied !== wanted && tidier.apply(tidied) === tidied) {
    const advice = isAlike(tidied, wanted) ? ` Write ${displayShort(tidied)}.` : '';
    context.report(
      node,
      `${verdict}: ${tidier.text} never gives ${shown(context, node)}.${advice}`,
      advice ? writing(node, tidied) : [],
    );
    return true;
  }
  if (tidier?.declared?.labels && tidier.declared.labels.length <= SEARCHED) {
    const labels = tidier.declared.labels.map((label) => tidier.apply(label) ?? wanted);
    return reportUnlisted(context, node, wanted, labels, `${verdict}: no option of ${tidier.declared.owner} gives`);
  }
  // A table may get a row with another text at any time, so only another spelling of one that it has is reported.
  const cells = type.column?.() ?? [];
  const alike = setOf(cells).has(wanted)
    ? undefined
    : textsIn(cells)
        .slice(0, SEARCHED)
        .find((cell) => isAlike(cell, wanted));
  if (alike !== undefined)
    context.report(node, `${verdict}: the table spells it ${displayShort(alike)}.`, writing(node, alike));
  return alike !== undefined;
}

function writing(node: Expression, text: string | undefined): SpanFix[] {
  const written = text === undefined ? undefined : quotedText(text);
  return written ? [replace(node, written)] : [];
}

/** `lead` is what stands before the text inside its quotes. */
function reportUnlisted(
  context: StatementContext,
  node: Expression,
  text: string,
  texts: readonly string[],
  complaint: string,
  lead = '',
): boolean {
  if (setOf(texts).has(text)) return false;
  const searched = texts.slice(0, SEARCHED);
  const meant =
    searched.find((each) => isAlike(each, text)) ?? (/[*?]/.test(text) ? undefined : nearest(text, searched));
  const wildcards = /[*?]/.test(text) ? 'Here * and ? are plain characters. ' : '';
  const advice = meant === undefined ? `${wildcards}It has ${listed(texts)}.` : `Did you mean ${displayShort(meant)}?`;
  context.report(
    node,
    `${complaint} ${lead ? displayShort(text) : shown(context, node)}. ${advice}`,
    writing(node, meant && lead + meant),
  );
  return true;
}

/** Functions such as UPPER and TRIM around a text. What they change, they can never give. */
interface Tidier {
  readonly text: string;
  readonly declared: DeclaredName | undefined;
  apply(text: string): string | undefined;
}

function tidierOf(start: Source, expression: Expression): Tidier | undefined {
  const outermost = meaningOf(start, expression);
  const steps: ((text: Value, context: Context) => Value)[] = [];
  let { node, source } = outermost;
  while (node.kind === 'call' && steps.length < MOST_TIDIERS) {
    const builtin = calledBuiltin(source.analysis, node);
    const [first, ...others] = node.args;
    if (!builtin?.tidies || !first) break;
    const rest = others.map((argument) => fixedValue(source, argument));
    // Putting something in, or replacing only one occurrence, can give any text.
    if (!rest.every((value) => value !== undefined) || rest.slice(1).some((value) => value !== '')) break;
    steps.unshift((text, context) => callBuiltin(builtin, [text, ...rest], context));
    ({ node, source } = meaningOf(source, first));
  }
  if (steps.length === 0 || !readsInputs(source, node)) return undefined;
  const { text } = outermost.source.statement;
  return {
    text: shown({ text: ({ start, end }) => text.slice(start, end) }, outermost.node),
    declared: typesOf(source.analysis).typeOf(node).declared,
    apply: (given) => tried((context) => String(steps.reduce<Value>((value, step) => step(value, context), given))),
  };
}

/** Checks the criteria of a call, the options that it asks for, and the piece of text that it looks for. */
export function checkSoughtTexts(context: StatementContext, call: Call): void {
  const { analysis } = context;
  if (!hasRoles(analysis, call)) return;
  for (const each of criteriaOf(analysis, call)) checkCriterion(context, call, each);
  const given = argumentsOf(analysis, call);
  const [first, second] = given;
  if (first?.parameter.role === 'key' && second) checkKey(context, first.argument, second);
  for (const { argument, parameter } of given) {
    const node = ungroup(argument);
    if (!first || node.kind !== 'literal' || typeof node.value !== 'string' || node.value === '') continue;
    const isKey = parameter.role === 'key' && second?.parameter.role === 'keys' && !second.parameter.sorted;
    const field = isKey ? second : parameter.role === 'option' ? first : undefined;
    const declared = field && declaredField(analysis, field.argument);
    const labels = declared?.labels ?? declared?.options?.map(({ label }) => label);
    if (labels)
      reportUnlisted(context, node, node.value, labels, `This never matches: ${ownerOf(declared)} has no option`);
    if (parameter.role === 'piece' || parameter.role === 'pattern')
      checkPiece(context, first.argument, node, node.value);
  }
}

/** `VLOOKUP(size, prices, 1)`, where the table has the labels of the options and `size` is a number. */
function checkKey(
  context: StatementContext,
  key: Expression,
  { argument, parameter }: ReturnType<typeof argumentsOf>[number],
): void {
  const { typeOf } = typesOf(context.analysis);
  const items = itemsOf(typeOf(argument));
  const keys = parameter.role === 'keys' ? items : parameter.role === 'keys-in-first-column' && items.cells?.[0];
  const cells = keys ? (keys.column?.() ?? keys.values) : undefined;
  // A text that spells a number may match, and if not, it is reported at its cell.
  if (keys && cells && !spellsNumber(cells)) reportNumberAmongTexts(context, ungroup(key), keys);
}

function reportNumberAmongTexts(context: StatementContext, node: Expression, cell: Type): boolean {
  const type = typesOf(context.analysis).typeOf(node);
  const isMismatch = isOnly(type, 'number') && within(cell, Sort.words | Sort.blank);
  const textName = isMismatch ? nameOfText(context.analysis, type) : undefined;
  if (!textName) return false;
  const message = `This never matches: ${shown(context, node)} is a number, and the column holds text. Its text is in ${textName}.`;
  context.report(node, message, [replace(node, textName)]);
  return true;
}

function checkPiece(context: StatementContext, whole: Expression, node: Expression, piece: string): void {
  const tidier = tidierOf(context.source, whole);
  const tidied = tidier?.apply(piece);
  // In the middle of a word, PROPER leaves small letters alone.
  if (
    !tidier ||
    !tidied ||
    tidied === piece ||
    tidied.toLowerCase() !== piece.toLowerCase() ||
    tidier.apply(`a${piece}`)?.endsWith(piece)
  )
    return;
  const message = `This is never found: ${tidier.text} cannot hold ${shown(context, node)}. Write ${displayShort(tidied)}.`;
  context.report(node, message, writing(node, tidied));
}

function checkCriterion(
  context: StatementContext,
  call: Call,
  { criterion, tested, isPosition }: ReturnType<typeof criteriaOf>[number],
): void {
  const { analysis } = context;
  const { typeOf } = typesOf(analysis);
  const node = ungroup(criterion);
  const field = declaredField(analysis, tested);
  const cell = isPosition
    ? cellType(itemsOf(typeOf(call.args[0] as Expression)), typeOf(tested))
    : itemsOf(typeOf(tested));
  if (reportNumberAmongTexts(context, node, cell)) return;
  if (node.kind !== 'literal' || typeof node.value !== 'string') return;
  const [, lead = '', text = ''] = /^(<>|[<>!=]?=|[<>])?(.*)$/s.exec(node.value) ?? [];
  const isOrder = /^[<>]=?$/.test(lead);
  const cells = cell.column?.();
  const options = field && textsOfName(field);
  const texts = options ?? (cells && textsIn(cells));
  const name = text.trim();
  if (
    lead &&
    !texts?.includes(text) &&
    (analysis.surroundings.lookup(name) ?? analysis.definitionOf(name) ?? isUndeclared(name))
  ) {
    const joined = binaryNode(literalNode(lead), analysis.operators.joins, nameNode(name));
    const edit = rewriting(context, node, call, joined);
    const message = `In quotes, ${name} is only text, so its value is not used. Write ${edit.text}.`;
    return context.report(node, message, [{ title: `Write ${edit.text}`, edits: [edit] }]);
  }
  if (isOrder || !texts?.length || text === '' || spelled(text) || /^(true|false)$/i.test(text)) return;
  const verdict = `This ${lead === '<>' || lead === '!=' ? 'matches every row' : 'never matches'}`;
  reportUnlisted(
    context,
    node,
    text,
    texts,
    `${verdict}: ${options ? `${field?.name} has no option` : 'the column has no'}`,
    lead,
  );

  function isUndeclared(word: string): boolean {
    return isOrder && !analysis.surroundings.closed && /^(Q[A-Z]{1,2}|[A-Z]{1,2}\d+)$/.test(word);
  }
}

/** The name that holds the text of a form element whose own value is a number. */
export function nameOfText(analysis: Analysis, { declared }: Type): string | undefined {
  if (declared?.role !== 'input') return undefined;
  const names = (['label', 'text'] as const).map((kind) => nameOfPart(declared.name, { kind }));
  return names.find((name) => analysis.surroundings.lookup(name)?.owner === declared.name);
}
