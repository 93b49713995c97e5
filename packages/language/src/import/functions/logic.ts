import { binaryNode } from '../../emit/build.js';
import type { Expression } from '../../syntax/tree.js';
import { cannot } from '../refusal.js';
import { toBoolean, toCondition, unified } from '../translate/coerce.js';
import { caseMatters, compared, respelled } from '../translate/compare.js';
import { emptinessTested } from '../translate/facts.js';
import { asGrid, flattened, joined } from '../translate/grid.js';
import { isGrid, type Value } from '../translate/scope.js';
import {
  ANY_TEXT,
  AS_A_WHOLE,
  assumed,
  BLANK,
  BOOLEAN,
  BY_ROW,
  chosen,
  constantOf,
  DATE,
  derived,
  EMPTY,
  isOnly,
  may,
  NEVER,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  varies,
  type Term,
} from '../translate/term.js';
import { called, constant, failure, filled, isShort, risk, write } from '../translate/write.js';
import { excel, type Call, type ExcelFunction, type Functions } from './define.js';

/** For a lookup that can fail only by finding nothing, the same lookup with a fallback. */
export const fallbacks = new WeakMap<Expression, (fallback: Term) => Expression>();

const CATCHES = { guardsFrom: 0 };
const LONGEST_WRITTEN_TWICE = 70;

/** A result that is left out between commas is 0. */
const resultsOf = (terms: readonly Term[], { node }: Call, from: number): Term[] =>
  unified(terms.map((term, index) => (node.args[from + index]?.kind === 'omitted' ? constant(0) : term)));

function caught(given: Term, givenFallback: Term, onlyMisses: boolean): Term {
  const [value, fallback] = unified([given, givenFallback]) as [Term, Term];
  const short = fallbacks.get(value.expression)?.(fallback);
  const isTwice = fallback.fails || isShort(value, LONGEST_WRITTEN_TWICE);
  const pattern = onlyMisses ? 'IFNA(a, b)' : isTwice ? 'IF(ISERROR(a), b, a)' : 'if_error(FUNCTION(a), b)';
  const term = chosen(short ?? filled(pattern, [value, fallback]), [], [value, fallback]);
  if (onlyMisses && !short) return term;
  return { ...term, fails: value.fails && fallback.fails && (varies(term) ? BY_ROW : AS_A_WHOLE) };
}

/** These never fail: of an error they are false. */
function test(kinds: number, patternFor: (term: Term) => string): ExcelFunction {
  const decide = ([given]: [Term]): Term => {
    const term = given.isUnknown ? { ...given, kinds: NUMBER | ANY_TEXT | BOOLEAN | BLANK } : given;
    if (term.fails && isOnly(term, kinds)) return { ...write('NOT(ISERROR(a))', BOOLEAN, term), fails: NEVER };
    const pattern = patternFor(term);
    const guarded = isShort(term) ? `AND(NOT(ISERROR(a)), ${pattern})` : `if_error(FUNCTION(${pattern}), false)`;
    return { ...write(term.fails ? guarded : pattern, BOOLEAN, term), fails: NEVER };
  };
  return excel('value', decide, { ...CATCHES, ignoresKind: !(kinds & (NUMBER | TEXT)) });
}

const isText = test(ANY_TEXT, (term) => (may(term, UNFILLED) ? 'AND(ISSTRING(a), a <> "")' : 'ISSTRING(a)'));
const ofError = (pattern: string, tellsMisses = false): ExcelFunction =>
  excel('value', ([term]: [Term]) => ({ ...write(pattern, BOOLEAN, term), fails: NEVER }), { ...CATCHES, tellsMisses });

/** Excel skips text and empty cells, and works out every argument, so that an error in any of them counts. */
function connective(name: string, sign: '&&' | '||', ofCounts: string): ExcelFunction {
  return excel('all…', (values: Value[], { scope }) => {
    const isPlain = (value: Value): value is Term =>
      !isGrid(value) && (value.isUnknown || !value.isCell || isOnly(value, NUMERIC | BOOLEAN));
    if (!values.some(isPlain)) {
      const all = joined(values.map((value) => flattened(asGrid(value, scope), 'all')));
      if (isOnly(all, BOOLEAN)) return write(ofCounts, BOOLEAN, all);
      return risk(`IF(LEN(a) = 0, NULL(), ${ofCounts})`, BOOLEAN, scope.define('truths', write(TRUTHS, BOOLEAN, all)));
    }
    const terms = values.map((value) => {
      if (isPlain(value)) return toCondition(value);
      const list = flattened(asGrid(value, scope), 'all');
      return write(isOnly(list, BOOLEAN) ? ofCounts : ofCounts.replace(/\ba\b/, TRUTHS), BOOLEAN, list);
    });
    if (!terms.slice(1).some(({ fails }) => fails)) return derived(called(name, terms), BOOLEAN, terms);
    return terms
      .map(toBoolean)
      .reduce((a, b) => derived(binaryNode(a.expression, sign, b.expression), BOOLEAN, [a, b]));
  });
}
const TRUTHS = '[IF(cell, true, false) for cell in a where NOT(OR(ISSTRING(cell), ISBLANK(cell)))]';

/** Pairs of a condition and its result, then what is given if none holds. */
function firstThatHolds(conditions: readonly Term[], given: readonly Term[]): Term {
  const results = unified(given);
  const args = results.flatMap((result, index) => [conditions[index] ?? [], result].flat());
  return chosen(called('IFS', args), conditions, results);
}

const evens = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 0);

const isPastFirst = (index: number): boolean => index > 0;

export const LOGIC: Functions = {
  IF: excel(
    'condition value value?',
    ([condition, whenTrue, whenFalse = constant(false)]: [Term, Term, Term?], call) => {
      const results = resultsOf([whenTrue, whenFalse], call, 1);
      const term = chosen(called('IF', [condition, ...results]), [condition], results);
      const hidesEmpty = constantOf(whenTrue) === '' && !may(whenFalse, EMPTY);
      return hidesEmpty ? { ...term, emptyOnlyIf: emptinessTested(call.node.args[0], call.scope) } : term;
    },
    { guardsFrom: 1, isResult: isPastFirst, branches: true },
  ),
  IFS: excel(
    'condition… value…',
    (args: Term[]) => {
      if (args.length % 2 === 1) cannot('IFS needs a result for each condition.');
      const [conditions, results] = [evens(args), evens(args.slice(1))];
      const hasFallback = conditions.length > 1 && constantOf(conditions.at(-1)) === true;
      return hasFallback
        ? firstThatHolds(conditions.slice(0, -1), results)
        : firstThatHolds(conditions, [...results, failure('#N/A')]);
    },
    { guardsFrom: 1, isResult: (index) => index % 2 === 1 },
  ),
  SWITCH: excel(
    'value value value…',
    ([given, ...rest]: [Term, ...Term[]], { scope }) => {
      const fallback = rest.length % 2 === 1 ? (rest.pop() as Term) : undefined;
      const subject = assumed(given, rest[0]?.kinds ?? TEXT);
      const keys = evens(rest).map((key) => respelled(key, subject));
      const isCovered = subject.values?.every((value) => keys.some((key) => constantOf(key) === value));
      const results = unified([...evens(rest.slice(1)), fallback ?? failure('#N/A')]);
      if (keys.some((key) => caseMatters(subject, key) || may(key, NO_ENTRY)) || may(subject, NO_ENTRY)) {
        const once = scope.define('chosen', subject);
        return firstThatHolds(
          keys.map((key) => compared('=', once, key, scope)),
          results,
        );
      }
      const pairs = keys.flatMap((key, index) => [key, results[index] as Term]);
      const expression = called('SWITCH', [subject, ...pairs, ...(fallback ? results.slice(-1) : [])]);
      return chosen(expression, [subject, ...keys], isCovered && !fallback ? results.slice(0, -1) : results);
    },
    { guardsFrom: 2, isResult: (index, count) => index > 1 && (index % 2 === 0 || index === count - 1) },
  ),
  CHOOSE: excel(
    'number value…',
    ([position, ...given]: [Term, ...Term[]], call) => {
      const results = resultsOf(given, call, 1);
      return chosen(called('CHOOSE', [position, ...results]), [position], [...results, failure('#VALUE!')]);
    },
    { guardsFrom: 1, isResult: isPastFirst },
  ),
  AND: connective('AND', '&&', 'COUNTIF(a, false) = 0'),
  OR: connective('OR', '||', 'COUNTIF(a, true) > 0'),
  XOR: excel('condition…', (terms: Term[]) => terms.map(toBoolean).reduce((a, b) => write('a <> b', BOOLEAN, a, b))),
  NOT: excel('condition', ([term]: [Term]) => write('NOT(a)', BOOLEAN, term)),
  IFERROR: excel('value value', ([value, fallback]: [Term, Term]) => caught(value, fallback, false), {
    ...CATCHES,
    passesOn: true,
  }),
  IFNA: excel('value value', ([value, fallback]: [Term, Term]) => caught(value, fallback, true), {
    ...CATCHES,
    passesOn: true,
    tellsMisses: true,
  }),
  NA: excel('', () => failure('#N/A')),
  ISERROR: ofError('ISERROR(a)'),
  ISNA: ofError('ISNA(a)', true),
  ISERR: ofError('AND(ISERROR(a), NOT(ISNA(a)))', true),
  ISNUMBER: test(NUMERIC, (term) => (may(term, DATE) ? 'is_number(a)' : 'ISNUMBER(a)')),
  ISTEXT: isText,
  ISNONTEXT: excel(
    'value',
    (args: [Term], call) => write('NOT(a)', BOOLEAN, isText.write(args, call) as Term),
    CATCHES,
  ),
  ISLOGICAL: test(BOOLEAN, () => 'ISBOOL(a)'),
  ISBLANK: test(NO_ENTRY, (term) =>
    may(term, UNFILLED) ? (may(term, BLANK) ? 'CONCATENATE(a) = ""' : 'a = ""') : 'ISBLANK(a)',
  ),
};
