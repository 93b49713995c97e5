/** The parts of `constant-condition` that go by what a value can be, and not by how tests are joined. */
import { calledBuiltin } from '../analysis/analysis.js';
import { fixedValue, tried } from '../analysis/constants.js';
import { argumentsOf } from '../analysis/fields.js';
import { oncePer } from '../analysis/once.js';
import { computationOf, isArithmetic } from '../analysis/operations.js';
import { meaningOf, readsInputs, type Source } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import { unbracketing, whatItIs } from '../diagnostics/describe.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { excerpt, rewriting, shown } from '../diagnostics/fixes.js';
import { replace, type StatementContext } from '../diagnostics/rule.js';
import { binaryNode, callNode, literalNode, nameNode } from '../emit/build.js';
import { quotedText } from '../emit/emit.js';
import { callBuiltin } from '../functions/call.js';
import { acceptsCount } from '../functions/signature.js';
import { holdsFor, isOfFamily } from '../operators/operator.js';
import { bracketedName } from '../syntax/fields.js';
import { nodesOf, ungroup, type Binary, type Call, type Expression } from '../syntax/tree.js';
import { textsOfName } from '../types/declared.js';
import { nameOfPart } from '../types/parts.js';
import { isOnly, mayBe, truthOf, type Type } from '../types/type.js';
import { isTrue } from '../values/convert.js';
import { displayShort } from '../values/display.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';

const WEEK = [1, 2, 3, 4, 5, 6, 7].map((day) => `2024-01-0${day}`);
const YES = /^(y|yes|true|on|ja|oui|s[ií]|sim|是|はい)$/i;
const NO = /^(n|no|false|off|nee|nein|non|não|否|いいえ)$/i;

/** The different texts of a column, if they are few enough to be answers to a question. */
const answersIn = oncePer((cells: readonly Value[]): string[] => {
  const answers = new Set<string>();
  for (const cell of cells) if (typeof cell === 'string' && cell !== '' && answers.add(cell).size > 6) return [];
  return [...answers];
});

/** A value that stands where a condition is wanted, though it counts as true when it says no. */
export function checkBareValue(context: StatementContext, test: Expression, parent: Expression): void {
  const { analysis, source } = context;
  const node = ungroup(test);
  if (isOfFamily(analysis.operators, node, 'logic')) return;
  const type = typesOf(analysis).typeOf(node);
  const what = shown(context, node);
  const computes = computationOf(analysis, parent);
  const isJoined = computes === 'and' || computes === 'or';
  const comparing = (subject: Expression, text: string | undefined): SpanFix[] =>
    text && quotedText(text)
      ? [
          {
            title: `Compare it with ${displayShort(text)}`,
            edits: [rewriting(context, test, parent, binaryNode(subject, '=', literalNode(text)))],
          },
        ]
      : [];

  if (node.kind === 'literal') {
    if (typeof node.value !== 'string' || isJoined || !/[<>=]/.test(node.value)) return;
    const { main, broken } = analysis.parse(node.value);
    const fixes =
      main && !broken && !main.name && parent.kind === 'call' && !node.value.includes('//')
        ? [replace(node, node.value, 'Remove the quotes')]
        : [];
    return context.report(node, 'In quotes this is only text, which always counts as true. Remove the quotes.', fixes);
  }
  const answers = (type.declared && textsOfName(type.declared)) ?? answersIn(type.column?.() ?? type.values ?? []);
  const [yes, no] = [YES, NO].map((word) => answers.find((answer) => word.test(answer)));
  // In a table without a yes, "NO" may be Norway.
  if (no && (yes || type.declared || answers.length === 1) && readsInputs(source, node)) {
    const advice = yes ? ` Compare it with ${displayShort(yes)}.` : '';
    return context.report(
      node,
      `${what} is text, and ${displayShort(no)} counts as true too.${advice}`,
      comparing(node, yes),
    );
  }
  const { options = [], inputType, name = '' } = type.declared ?? {};
  const refusal =
    inputType === 'choice' && !type.declared?.subtable
      ? options.find(({ label, value }) => NO.test(label) && isTrue(value))
      : undefined;
  if (refusal) {
    const label = nameNode(nameOfPart(name, { kind: 'label' }));
    const message = `${what} counts as true for ${displayShort(refusal.label)} too, as that option has the value ${displayShort(refusal.value)}.`;
    return context.report(node, message, comparing(label, options.find((option) => YES.test(option.label))?.label));
  }
  // AND and OR look inside an array.
  if (!isOnly(type, 'array') || (isJoined && parent.kind === 'call') || !readsInputs(source, node)) return;
  const inner = bracketedName(node);
  if (inner) {
    const [words, fix] = unbracketing(context, node, inner);
    return context.report(node, `This is always true. ${words}`, [fix]);
  }
  const filled = binaryNode(callNode('LEN', node), '>', literalNode(Num.ZERO));
  context.report(node, `${what} is an array, which counts as true even when it is empty.`, [
    { title: 'Test whether it has items', edits: [rewriting(context, test, parent, filled)] },
  ]);
}

/** `WEEKDAY(day) = 0` and `MONTH(day) > 12`. A test that always holds, such as `MONTH(day) >= 1`, only spells out a range. */
export function checkDatePart(context: StatementContext, node: Binary): void {
  const { analysis, source } = context;
  const computes = computationOf(analysis, node);
  for (const [subject, other, side] of [
    [node.left, node.right, 1],
    [node.right, node.left, -1],
  ] as const) {
    const range = rangeOfDatePart(source, subject);
    const bound = range && fixedValue(source, other);
    if (!range || !computes || !(bound instanceof Num) || !readsInputs(source, subject)) continue;
    // A name that holds a fixed value is a setting, and a number that no date has turns it off.
    if (ungroup(other).kind !== 'literal') continue;
    const orders = range.map((end) => side * Num.of(end).compare(bound));
    const isInside = orders[0] !== orders[1];
    const isNever = computes === 'equal' ? !isInside : !orders.some((order) => holdsFor(computes, order));
    if (computes === 'unequal' ? isInside : !isNever) continue;
    const verdict = `This is ${computes === 'unequal' ? 'always' : 'never'} true`;
    context.report(node, `${verdict}: ${shown(context, subject)} goes from ${range[0]} to ${range[1]}.`);
  }
}

function rangeOfDatePart(start: Source, expression: Expression): readonly [number, number] | undefined {
  const { node, source } = meaningOf(start, expression);
  const builtin = node.kind === 'call' ? calledBuiltin(source.analysis, node) : undefined;
  if (node.kind !== 'call' || !builtin?.numbersWeekdays) return builtin?.between;
  const settings = node.args.slice(1).map((argument) => fixedValue(source, argument));
  if (!acceptsCount(builtin, node.args.length) || !settings.every((setting) => setting !== undefined)) return undefined;
  const week = tried((run) => WEEK.map((day) => (callBuiltin(builtin, [day, ...settings], run) as Num).toNumber()));
  return week && [Math.min(...week), Math.max(...week)];
}

/** A test for a blank, an error or a kind that the value never is. */
export function checkKindTest(context: StatementContext, call: Call, parent: Expression | undefined): void {
  const { analysis, source } = context;
  const [subject] = call.args;
  const builtin = calledBuiltin(analysis, call);
  if (!subject || !builtin || !acceptsCount(builtin, call.args.length)) return;
  const { computes } = builtin;
  const catches =
    computes === 'is-error' ||
    computes === 'is-not-available' ||
    (builtin.flow && builtin.flow(call.args).arms[0]?.test.kind === 'fails');
  if (catches) return checkCaughtLookup(context, call, subject, parent);
  if (!computes?.startsWith('is-')) return;
  const { typeOf } = typesOf(analysis);
  const type = typeOf(subject);
  // The type of a date input leaves out that it may be empty.
  const isNever =
    computes === 'is-blank'
      ? type.sorts !== 0 && !mayBe(type, 'blank') && !mayBe(type, 'date')
      : truthOf(typeOf(call)) === false && type.declared;
  // A table that has no empty cell now may get one.
  const isCell = !type.declared && (type.column || type.values);
  if (!isNever || isCell || !readsInputs(source, subject)) return;
  const fact = `This is never true: ${whatItIs(context, subject, type)}`;
  const empty = computes === 'is-blank' ? emptinessTest(subject, type, '=') : undefined;
  if (!empty) return context.report(call, `${fact}.`);
  const edit = rewriting(context, call, parent, empty);
  const standIn = isOnly(type, 'number') ? '0' : isOnly(type, 'text') ? '""' : '[]';
  context.report(call, `${fact}, which is ${standIn} and not blank when it is empty.`, [
    { title: `Write ${excerpt(edit.text, 60)}`, edits: [edit] },
  ]);
}

/** How to ask whether a value that is never blank is empty, or is not. */
export function emptinessTest(subject: Expression, type: Type, operator: '=' | '<>'): Expression | undefined {
  if (isOnly(type, 'text')) return binaryNode(subject, operator, literalNode(''));
  const amount = isOnly(type, 'number') ? subject : isOnly(type, 'array') ? callNode('LEN', subject) : undefined;
  return amount && binaryNode(amount, operator, literalNode(Num.ZERO));
}

/** In spreadsheets a lookup that finds nothing is an error. Here it is blank, so the fallback is never used. */
function checkCaughtLookup(
  context: StatementContext,
  call: Call,
  subject: Expression,
  parent: Expression | undefined,
): void {
  const { node, source } = meaningOf(context.source, subject);
  const given = node.kind === 'call' ? argumentsOf(source.analysis, node) : [];
  const [key, table] = given;
  if (!key || given.length !== 3 || !table?.parameter.role?.startsWith('keys-in-first')) return;
  // With a calculation among its arguments, or a test for blank beside it, there may be another error to catch.
  const isPlain = ({ argument }: { argument: Expression }): boolean =>
    !nodesOf(argument).some((part) => isArithmetic(source.analysis, part));
  const isBlankTest = (part: Expression): boolean => computationOf(context.analysis, part) === 'is-blank';
  if (!given.every(isPlain) || !readsInputs(source, key.argument) || nodesOf(context.statement.body).some(isBlankTest))
    return;
  const blank = callNode('ISBLANK', subject);
  const fallback = call.args[1];
  const edit = rewriting(context, call, parent, fallback ? callNode('IF', blank, fallback, subject) : blank);
  const lookup = calledBuiltin(source.analysis, node as Call)?.name;
  const message = `${lookup} gives a blank and not an error when it finds nothing, so this does not notice. Test with ISBLANK.`;
  context.report(call.callee, message, [{ title: 'Test with ISBLANK', edits: [edit] }]);
}
