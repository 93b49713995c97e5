/** Writes a tree as text that parses back to it. */

import { affixOf, type Operators } from '../operators/operator.js';
import type { Binary, Expression } from '../syntax/tree.js';
import { needsBrackets, slotOf, type Slot } from './brackets.js';
import { isBuilt } from './build.js';

export interface EmitOptions {
  readonly operators: Operators;
  /** No spaces, as Ragic's guide writes formulas. */
  readonly compact?: boolean;
  /** The text of a part that was parsed, which then stays as its writer left it. */
  readonly source?: (node: Expression) => string;
  /** Goes behind the first bracket that is opened. It keeps the comments of what is replaced. */
  readonly comments?: string;
}

/** With a `slot`, the text is fit to stand there. */
export function emit(root: Expression, options: EmitOptions, slot: Slot = slotOf(root, undefined)): string {
  const { operators, source, compact } = options;
  const space = compact ? '' : ' ';
  let { comments = '' } = options;

  function enclosed(open: string, contents: () => string, close: string): string {
    const start = open + comments;
    comments = '';
    return start + contents() + close;
  }
  const listed = (items: readonly Expression[]): string => items.map(write).join(`,${space}`);

  function inSlot(node: Expression, at: Slot): string {
    if (needsBrackets(node, at, operators)) return enclosed('(', () => write(node), ')');
    const text = write(node);
    // With a space before it, a last % would take a + or - after it for the sign of a divisor.
    return /\s%$/.test(text) && at.parent?.kind === 'binary' ? `(${text})` : text;
  }

  function write(node: Expression): string {
    if (source && !isBuilt(node)) return source(node);
    const part = (child: Expression, isFirst = false): string => inSlot(child, { parent: node, isFirst });
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string'
          ? (quotedText(node.value) ?? unwritable(node.value))
          : node.value.toString();
      case 'name':
        return node.name;
      case 'group':
        return enclosed('(', () => write(node.inner), ')');
      case 'unary': {
        const { postfix } = affixOf(operators, node);
        return postfix
          ? part(node.operand) + (postfix === 'PERCENT' ? '%' : postfix)
          : node.operator + part(node.operand);
      }
      case 'binary': {
        // A chain leans to the left and is as deep as it is long, so it is followed in a loop.
        const links = [node];
        for (let link = node; goesOn(link); link = link.left) links.push(link.left);
        const first = links.at(-1) as Binary;
        return links.reduceRight(
          (left, link) =>
            `${left}${space}${link.operator}${space}${inSlot(link.right, { parent: link, isFirst: false })}`,
          inSlot(first.left, { parent: first, isFirst: true }),
        );
      }
      case 'conditional': {
        const rest = node.whenFalse.kind === 'conditional' ? write : part;
        return [part(node.condition), '?', part(node.whenTrue), ':', rest(node.whenFalse)].join(space);
      }
      case 'call':
        return part(node.callee, true) + enclosed('(', () => listed(node.args), ')');
      case 'function': {
        const head = node.parameters.length > 0 ? `${node.parameters.map(({ name }) => name).join(', ')}: ` : '';
        return `FUNCTION${enclosed('(', () => head + write(node.body), ')')}`;
      }
      case 'array':
        return enclosed('[', () => listed(node.items), ']');
      case 'comprehension': {
        const clauses = (): string =>
          `${write(node.item)} for ${node.variable.name} in ${write(node.source)}${node.condition ? ` where ${write(node.condition)}` : ''}`;
        return enclosed('[', clauses, ']');
      }
      case 'template':
        return `\`${node.parts.map((each) => (typeof each === 'string' ? each.replaceAll('{', '\\{') : `{${write(each)}}`)).join('')}\``;
      case 'invalid':
        return unwritable('a missing value');
    }
  }

  function goesOn(link: Binary): link is Binary & { left: Binary } {
    const { left } = link;
    return (
      left.kind === 'binary' &&
      (!source || isBuilt(left)) &&
      !needsBrackets(left, { parent: link, isFirst: true }, operators)
    );
  }

  const text = inSlot(root, slot);
  return comments ? `(${comments}${text})` : text;
}

/** Undefined for a text with both kinds of quote, as no quote can be escaped. */
export function quotedText(text: string): string | undefined {
  const quote = ['"', "'"].find((mark) => !text.includes(mark));
  return quote && quote + text + quote;
}

function unwritable(what: string): never {
  throw new TypeError(`No formula can spell ${what}.`);
}
