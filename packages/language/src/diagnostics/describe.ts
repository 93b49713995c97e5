import type { Expression, Name } from '../syntax/tree.js';
import { constantOf, isOnly, kindsOf, type Type } from '../types/type.js';
import { describe } from '../values/display.js';
import type { Kind } from '../values/value.js';
import type { SpanFix } from './diagnostic.js';
import { shown } from './fixes.js';
import type { RuleContext } from './rule.js';

const WORDS: Readonly<Record<Kind, string>> = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  array: 'an array',
  record: 'a record',
  function: 'a function',
  blank: 'blank',
};

/** A type inside a sentence: `text`, or `the text "two"` if that is all it can be. */
export function describeType(type: Type, exactly = true): string {
  const constant = exactly ? constantOf(type) : undefined;
  if (constant !== undefined) return describe(constant);
  return kindsOf(type)
    .map((kind) => WORDS[kind])
    .join(' or ');
}

/** Such as `rush is true or false`. */
export function whatItIs(context: RuleContext, node: Expression, type: Type): string {
  if (node.kind === 'literal' && isOnly(type, 'boolean')) return `${shown(context, node)} is a yes-or-no value`;
  return `${shown(context, node)} is ${describeType(type, node.kind !== 'literal')}`;
}

/** What to say and offer for `[Name]`, which is how other tools refer to a field. */
export function unbracketing(context: RuleContext, array: Expression, name: Name): [words: string, fix: SpanFix] {
  const edits = [
    { start: array.start, end: array.start + 1, text: '' },
    { start: array.end - 1, end: array.end, text: '' },
  ];
  return [
    `Square brackets make an array. Write ${shown(context, name)} without them.`,
    { title: 'Remove the [ ]', edits },
  ];
}
