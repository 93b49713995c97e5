import { argumentsOf } from '../../analysis/fields.js';
import type { Rule, StatementContext } from '../../diagnostics/rule.js';
import { spelled } from '../../functions/spelled.js';
import { ungroup, type Expression, type List } from '../../syntax/tree.js';
import { DateValue } from '../../values/date.js';
import { shorten } from '../../values/display.js';
import { Num } from '../../values/number.js';

export const lookupLists: Rule = {
  code: 'lookup-lists',
  severity: 'error',
  explanation: 'The keys of `LOOKUP` must go from low to high, and each needs one result.',
  example: "LOOKUP(50,[45,0],['Large','Small'])",
  nodes: {
    call(call, context) {
      if (!argumentsOf(context.analysis, call)[1]?.parameter.sorted) return;
      const [, keys, results] = call.args.map(ungroup);
      if (keys?.kind !== 'array') return;
      checkOrder(keys, context);
      if (results?.kind !== 'array' || results.items.length === keys.items.length) return;
      const counted = ({ items }: List, what: string): string =>
        `${items.length} ${what}${items.length === 1 ? '' : 's'}`;
      context.report(
        results,
        `LOOKUP has ${counted(keys, 'key')} but ${counted(results, 'result')}. Give each key one result.`,
      );
    },
  },
};

function checkOrder(keys: List, context: StatementContext): void {
  let last: { node: Expression; key: Num | string } | undefined;
  for (const node of keys.items) {
    const key = writtenKey(node);
    if (key === undefined) continue;
    if (last && isAbove(last.key, key)) {
      const [low, high] = [node, last.node].map((each) => shorten(context.text(each), 24));
      return context.report(node, `The keys of LOOKUP must go from low to high, but ${low} comes after ${high}.`);
    }
    last = { node, key };
  }
}

function isAbove(left: Num | string, right: Num | string): boolean {
  if (left instanceof Num) return right instanceof Num && left.compare(right) > 0;
  return typeof right === 'string' && left > right;
}

function writtenKey(expression: Expression): Num | string | undefined {
  const node = ungroup(expression);
  if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'literal') {
    return node.operand.value instanceof Num ? node.operand.value.negated() : undefined;
  }
  if (node.kind !== 'literal' || typeof node.value === 'boolean' || node.value === '') return undefined;
  const key = typeof node.value === 'string' ? (spelled(node.value) ?? node.value) : node.value;
  return key instanceof DateValue ? key.toDayNumber() : key;
}
