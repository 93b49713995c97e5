/** Tells amounts from rates, by how large a value usually is and by what it is called. It is a judgement, and no proof. */
import { outcomesOf } from '../functions/flow.js';
import { ungroup, type Binary, type Expression } from '../syntax/tree.js';
import { numbersOf, type DeclaredName } from '../types/declared.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import type { Analysis } from './analysis.js';
import { declaredField } from './fields.js';
import { oncePer } from './once.js';
import { choiceOf, computationOf, isSum, operandsOf } from './operations.js';
import { meaningOf, plain, type Source } from './source.js';
import { typesOf } from './types.js';

const MOST_LEVELS = 12;
const MOST_TERMS = 20;
/** A rate or a factor, such as 0.21 or 1.5, is seldom larger. */
export const LARGEST_RATE = 2;

const largestIn = oncePer((cells: readonly Value[]): number | undefined =>
  largest(cells.map((cell) => (cell instanceof Num ? Math.abs(cell.toNumber()) : undefined))),
);

function largest(sizes: readonly (number | undefined)[]): number | undefined {
  return sizes.reduce((most, size) => (size !== undefined && size > (most ?? 0) ? size : most), undefined);
}

/** The terms of a sum, last first, or the one expression that is none. */
export function termsOf(analysis: Analysis, expression: Expression): Expression[] {
  const terms: Expression[] = [];
  let node = ungroup(expression);
  for (; isSum(analysis, node) && terms.length < MOST_TERMS; node = ungroup((node as Binary).left))
    terms.push((node as Binary).right);
  return isSum(analysis, node) ? terms : [...terms, node];
}

/** The values that a node gives as they are, or nearly: its branches, or what it rounds or takes the extreme of. */
export function alternativesOf(analysis: Analysis, node: Expression): readonly Expression[] {
  const choice = choiceOf(analysis, node);
  if (choice) return outcomesOf(choice).flatMap((outcome) => ('argument' in outcome ? [outcome.argument] : []));
  const computes = computationOf(analysis, node) ?? '';
  if (computes === 'minimum' || computes === 'maximum') return operandsOf(node);
  return /^(round-|negate$|absolute$)|multiple/.test(computes) ? operandsOf(node).slice(0, 1) : [];
}

/** About the largest that a value gets, without its sign. Undefined if nothing tells, or if it is 0. */
export function sizeOf(start: Source, expression: Expression, level = 0): number | undefined {
  const { node, source } = meaningOf(start, expression);
  const { analysis } = source;
  const type = typesOf(analysis).typeOf(node);
  if (node.kind === 'literal') return largestIn([node.value]);
  if (type.declared) return declaredSize(type.declared);
  if (type.column) return largestIn(type.column());
  if (level > MOST_LEVELS) return undefined;
  const of = (part: Expression): number | undefined => sizeOf(source, part, level + 1);
  const computes = computationOf(analysis, node);
  if (node.kind === 'unary' && computes === 'percent') return (of(node.operand) ?? 100) / 100;
  if (computes === 'multiply' || computes === 'divide') {
    const [left, right] = operandsOf(node).map(of);
    return left === undefined || right === undefined
      ? undefined
      : computes === 'multiply'
        ? left * right
        : left / right;
  }
  const parts = isSum(analysis, node)
    ? termsOf(analysis, node)
    : computes === 'sum'
      ? operandsOf(node)
      : alternativesOf(analysis, node);
  const sizes = parts.slice(0, MOST_TERMS).map(of);
  if (parts.length === 0) return type.values && largestIn(type.values);
  const known = sizes.filter((size) => size !== undefined);
  if (computes === 'minimum') return known.length > 0 ? Math.min(...known) : undefined;
  // A small part says nothing of the whole while another, which is not just 0, is unknown.
  const isOpen = parts.some((part, index) => sizes[index] === undefined && part.kind !== 'literal');
  const most = largest(known);
  return isOpen && (most ?? 0) <= LARGEST_RATE ? undefined : most;
}

function declaredSize(declared: DeclaredName): number | undefined {
  const { range, options, contents } = declared;
  if (options) return declared.inputType === 'order-list' ? undefined : largestIn(options.map(({ value }) => value));
  if (!range) return largestIn(contents ?? numbersOf(declared) ?? []);
  if (range.max) return largestIn([range.max, range.min ?? null]);
  // A sample of 1 or 2 may as well be a quantity.
  const sample = largestIn([range.sample ?? null]);
  return sample === 1 || sample === 2 ? undefined : sample;
}

const PERCENT_WORDS = /\b(pct|perc|percent|percentage)\b|(^|[^\d\s])\s*%/;
const RATE_WORDS =
  /\b(rates?|ratio|factor|multiplier|share|margin|markup|discount|disc|vat|gst|btw|mwst|tva|iva|tax|interest|apr|inflation|growth|commission|yield)\b/;
/** An hourly rate and a tax amount are money after all. */
const PRICED_RATE_WORDS = /\b(amount|hourly|nightly|hour|day|night|room)\b/;
const MONEY_WORDS = /\b(prices?|costs?|(sub)?total|amount|fees?|net|gross|salary|wages?|rent|shipping)\b/;

/** These are less than the amount that they are taken of, which a markup or the interest of a loan need not be. */
const LEVY_WORDS = /\b(discount|vat|gst|btw|mwst|tva|iva|tax|commission|tip)\b/;

function wordsOf(analysis: Analysis, expression: Expression): string {
  const node = plain(analysis, expression);
  if (node.kind !== 'name') return '';
  const label = declaredField(analysis, node)?.label ?? '';
  return `${node.name.slice(0, 80).replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')}; ${label.slice(0, 80)}`.toLowerCase();
}

export function isNamedAsLevy(analysis: Analysis, expression: Expression): boolean {
  return LEVY_WORDS.test(wordsOf(analysis, expression));
}

/** What a name and its label say that it holds: points of a percentage, an amount of money, or some rate. */
export function namedAs(analysis: Analysis, expression: Expression): 'percent' | 'money' | 'rate' | undefined {
  const words = wordsOf(analysis, expression);
  if (PERCENT_WORDS.test(words)) return 'percent';
  if (RATE_WORDS.test(words)) return PRICED_RATE_WORDS.test(words) ? 'money' : 'rate';
  return MONEY_WORDS.test(words) ? 'money' : undefined;
}
