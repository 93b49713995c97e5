import { isOnly, itemsOf, mayBe, typesOf, type Mismatch } from '../analysis/types.js';
import { A_FUNCTION } from '../analysis/types/calls.js';
import { A_NUMBER, A_SINGLE_VALUE, NOT_BOTH_TEXT, WRITABLE } from '../analysis/types/operators.js';
import { ofSorts, SORTS_OF } from '../analysis/types/type.js';
import { parentOf } from '../analysis/uses.js';
import { inFile } from '../syntax/syntax.js';
import { ungroup, type Binary, type Call, type Expression, type Span } from '../syntax/tree.js';
import { isChained } from './chained-comparison.js';
import { describeType, whatItIs } from './describe.js';
import { replace, type Place, type Repair, type Rule, type StatementPlace } from './rule.js';
import { insert, isArithmetic, shown, wrap } from './writing.js';

type Advice = readonly [words: string, fix?: Repair];

export const typeMismatch: Rule = {
  code: 'type-mismatch',
  severity: 'error',
  explanation:
    'A value is of a kind that its operator or function cannot take, so this part is certain to give `#VALUE!` when it is reached. Unlike in spreadsheets, true and false do not count as 1 and 0. Nothing is reported where the kind is in doubt, or where `ISERROR` or `IFERROR` expects the failure.',
  example: '(QA > 5) * 10',
  formula(file) {
    /** The additions that are part of a chain already reported as joining text. */
    const told = new Set<Expression>();
    for (const mismatch of typesOf(file.analysis).mismatches) {
      const { operation, node, via } = mismatch;
      if (via) reportCall(file, mismatch, via);
      if (via || !mismatch.wanted || told.has(operation) || isChained(file.analysis, operation)) continue;
      const place = file.in(mismatch.statement);
      const [words, fix] = adviceOn(place, mismatch, told);
      const explains = inFile(mismatch.statement, operation);
      place.report({ ...node, explains }, `${complaint(place, mismatch)}${words && ` ${words}`}`, fix ? [fix] : []);
    }
  },
};

function reportCall(file: Place, mismatch: Mismatch, via: NonNullable<Mismatch['via']>): void {
  const { operation, statement, analysis, found, wanted } = mismatch;
  if (isChained(analysis, operation)) return;
  const place = file.in(via.statement);
  const home = { text: ({ start, end }: Span) => statement.text.slice(start, end) };
  const reason = wanted
    ? `needs ${wanted} in ${shown(home, operation)}, but here it gets ${describeType(found)}`
    : `gives too few arguments to the function that it gets here, in ${shown(home, operation)}`;
  const explains = analysis === file.analysis ? inFile(statement, operation) : undefined;
  place.report({ ...via.node, explains }, `${shown(place, via.callee)} ${reason}.`);
}

function complaint(place: StatementPlace, { operation, node, found, wanted, builtin, parameter }: Mismatch): string {
  if (wanted === NOT_BOTH_TEXT)
    return `Two texts cannot be compared with ${(operation as Binary).operator}, only with = and <>.`;
  if (builtin && typesOf(place.analysis).typeOf(node).callable === builtin)
    return `${builtin.name} needs ${wanted}, but here it gets ${describeType(found)}.`;
  const fact = whatItIs(place, ungroup(node), found);
  if (builtin) {
    if (isOnly(found, 'array') && wanted?.startsWith('an array')) {
      const welcome = SORTS_OF[wanted.includes('numbers') ? 'number' : wanted.includes('texts') ? 'text' : 'array'];
      const cells = describeType(ofSorts(itemsOf(found).sorts & ~welcome));
      return `${builtin.name} needs ${wanted}, but ${shown(place, node)} holds ${cells}.`;
    }
    const which =
      builtin.parameters.length > 1 && !wanted?.includes(parameter ?? '') ? ` for its argument "${parameter}"` : '';
    const [kind, example] = (wanted ?? '').split(', such as ');
    return `${builtin.name} needs ${kind}${which}${example ? `, such as ${example}` : ''}, but ${fact}.`;
  }
  if (operation.kind === 'call') return `Only a function can have ( ) after it, but ${fact}.`;
  if (operation.kind === 'comprehension') return `An array must follow "in", but ${fact}.`;
  const sign = 'sign' in operation ? `${place.text(operation.sign)} sign` : '{ } in a text';
  return `The ${sign} needs ${wanted}, but ${fact}.`;
}

function adviceOn(place: StatementPlace, mismatch: Mismatch, told: Set<Expression>): Advice {
  const { operation, node, found, wanted, builtin } = mismatch;
  const choice = (values: string): Repair => ({
    title: `Write IF(…, ${values})`,
    edits:
      node.kind === 'group'
        ? [insert(node.start, 'IF'), insert(node.inner.end, `, ${values}`)]
        : wrap(node, 'IF(', `, ${values})`),
  });
  const asChoice = (values: string): Advice => [`Write IF(${shown(place, ungroup(node))}, ${values}).`, choice(values)];

  if (builtin?.name === 'FIND' && mayBe(found, 'text'))
    return ['To look for a piece of text, write CONTAINS(text, piece).'];
  if (builtin?.name === 'JOIN' && isOnly(found, 'array'))
    return ['To join numbers, turn them into text first: MAP(array, FUNCTION(n: n & "")).'];
  if (wanted === A_FUNCTION && operation.kind === 'call' && !builtin) return notCallable(place, operation, mismatch);
  if (isOnly(found, 'function')) return ['To use it, put its arguments in ( ) after it.'];
  if (isOnly(found, 'boolean') && wanted === A_NUMBER) return asChoice('1, 0');
  if (isOnly(found, 'boolean') && (wanted === WRITABLE || wanted === 'text')) return asChoice('"yes", "no"');
  if (isOnly(found, 'array') && wanted === A_NUMBER) return ['Use SUM for its total, or MAP to work on each item.'];
  if (isOnly(found, 'array') && (wanted === WRITABLE || wanted === A_SINGLE_VALUE))
    return ['Pick one item with INDEX, or join texts with JOIN.'];
  if (!isOnly(found, 'text', 'blank') || wanted !== A_NUMBER) return [''];
  if (operation.kind === 'binary' && operation.operator === '+')
    return ['To join text, write & and not +.', joining(place, operation, told)];
  const { declared } = found;
  if (declared?.role === 'derived' && place.analysis.surroundings.lookup(declared.owner)?.kind === 'number')
    return [`The number is in ${declared.owner}.`, replace(node, declared.owner)];
  const digits = node.kind === 'literal' ? /^\D?(\d+(?:\.\d+)?%?)$/.exec(String(node.value).trim())?.[1] : undefined;
  return digits ? [`Write ${digits}, without quotes.`, replace(node, digits)] : [''];
}

function notCallable(place: StatementPlace, call: Call, { node, found }: Mismatch): Advice {
  if (call.args.length === 0)
    return [`Write ${shown(place, node)} alone.`, replace({ start: node.end, end: call.end }, '', 'Remove the ( )')];
  if (call.args.length > 1 || !isOnly(found, 'number')) return [''];
  return ['To multiply, write * before the bracket.', { title: 'Add *', edits: [insert(node.end, ' * ')] }];
}

/** Turns this + and those after it into &. What stands before it is a sum, and stays one. */
function joining(place: StatementPlace, first: Binary, told: Set<Expression>): Repair | undefined {
  const links = [first];
  let above = parentOf(place.statement, first);
  for (; above?.kind === 'binary' && above.operator === '+'; above = parentOf(place.statement, above))
    links.push(above);
  links.forEach((link) => told.add(link));
  if (above && isArithmetic(above)) return undefined;
  const parts = [first.left, ...links.map(({ right }) => right)];
  const edits = [
    ...links.map(({ sign }) => ({ start: sign.start, end: sign.end, text: '&' })),
    ...parts.filter(isArithmetic).flatMap((part) => wrap(part)),
  ];
  return { title: 'Join with &', edits };
}
