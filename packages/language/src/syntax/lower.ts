import { asErrorValue, ErrorValue } from '../values/error.js';
import { Num } from '../values/number.js';
import type * as ast from './generated/ast.js';
import type { Pieces } from './pieces.js';
import { CLOSERS, SEPARATORS, type Token, type TokenKind } from './token.js';
import type { BinaryOperator, Expression, Name, Span, UnaryOperator } from './tree.js';

/** How tightly each operator binds: a whole number from 1, higher for tighter. Binary operators group to the left. */
export interface Precedence {
  readonly binary: Readonly<Partial<Record<BinaryOperator, number>>>;
  readonly prefix: number;
  readonly postfix: Readonly<Partial<Record<TokenKind, { operator: UnaryOperator; level: number }>>>;
}

export const DOES_NOT_PARSE = new ErrorValue('#ERROR!', 'The formula has a mistake in how it is written.');

/**
 * Turns Langium's tree into ours. It meets the nodes in the order of their tokens, and takes each node's text and range
 * from the next token.
 */
export class Lowering {
  private next = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly precedence: Precedence,
    /** For a long statement, which has no tree as a whole. */
    private readonly pieces?: Pieces,
  ) {}

  statement(node: ast.Statement | undefined): { name: Name | undefined; body: Expression } {
    const name = this.tokens[1]?.kind === ':=' ? nameOf(this.take()) : undefined;
    if (name) this.take();
    return { name, body: this.expression(node?.body) };
  }

  private get ahead(): TokenKind {
    return (this.tokens[this.next] as Token).kind;
  }

  private take(): Token {
    return this.tokens[this.next++] as Token;
  }

  private expression(given: ast.Expression | undefined): Expression {
    const node = this.pieces?.(this.next) ?? (given as ast.Expression);
    if (node.thens.length === 0) return this.chain(node.chains[0] as ast.Chain);
    const choices = node.thens.map((then, index) => {
      const condition = this.chain(node.chains[index] as ast.Chain);
      return { condition, whenTrue: this.enclosed(then) };
    });
    return choices.reduceRight<Expression>(
      (whenFalse, { condition, whenTrue }) => ({
        kind: 'conditional',
        start: condition.start,
        end: whenFalse.end,
        condition,
        whenTrue,
        whenFalse,
      }),
      this.chain(node.chains.at(-1) as ast.Chain),
    );
  }

  /** An expression with one token on each side of it. */
  private enclosed(node: ast.Expression | undefined): Expression {
    this.take();
    const inner = this.expression(node);
    this.take();
    return inner;
  }

  /** Groups a flat chain by precedence, with a stack of the operators that still wait for their right side. */
  private chain(node: ast.Chain): Expression {
    const only = node.operands.length === 1 ? node.operands[0] : undefined;
    if (only?.prefixes.length === 0 && only.suffixes.length === 0) return this.primary(only.primary);
    const waiting: { sign: Token; level: number; left?: Expression }[] = [];
    let current: Expression | undefined;
    const reduce = (operand: Expression, level: number): Expression => {
      for (let top = waiting.at(-1); top && top.level >= level; waiting.pop(), top = waiting.at(-1)) {
        const { sign, left } = top;
        operand = left
          ? {
              kind: 'binary',
              start: left.start,
              end: operand.end,
              operator: sign.kind as BinaryOperator,
              sign,
              left,
              right: operand,
            }
          : { kind: 'unary', start: sign.start, end: operand.end, operator: sign.kind as UnaryOperator, sign, operand };
      }
      return operand;
    };

    for (const { prefixes, primary, suffixes } of node.operands) {
      if (current) {
        const sign = this.take();
        const level = this.precedence.binary[sign.kind as BinaryOperator] ?? 0;
        const left = reduce(current, level);
        waiting.push({ sign, level, left });
      }
      prefixes.forEach(() => waiting.push({ sign: this.take(), level: this.precedence.prefix }));
      current = this.primary(primary);
      for (const suffix of suffixes) {
        const sign = this.take();
        const postfix = this.precedence.postfix[sign.kind];
        if (suffix.$type === 'Arguments') {
          const [args, separators] = this.items(suffix.items);
          current = {
            kind: 'call',
            start: current.start,
            end: this.take().end,
            callee: current,
            open: sign,
            args,
            separators,
          };
        } else if (postfix) {
          const operand = reduce(current, postfix.level);
          current = { kind: 'unary', start: operand.start, end: sign.end, operator: postfix.operator, sign, operand };
        }
      }
    }
    return reduce(current as Expression, -Infinity);
  }

  private items(nodes: readonly ast.Expression[]): [Expression[], Span[]] {
    const separators: Span[] = [];
    const items: Expression[] = [];
    while (!CLOSERS.has(this.ahead) && this.ahead !== 'for') {
      items.push(this.expression(nodes[items.length]));
      if (SEPARATORS.has(this.ahead)) separators.push(this.take());
    }
    // The copies have no room to spare.
    return [items.slice(), separators.slice()];
  }

  private primary(node: ast.Primary): Expression {
    const first = this.take();
    const { start } = first;
    switch (node.$type) {
      case 'Word':
        return word(first);
      case 'Group': {
        const inner = this.expression(node.inner);
        return { kind: 'group', start, end: this.take().end, inner };
      }
      case 'List':
        return this.list(node, start);
      case 'Lambda': {
        this.take();
        const parameters: Name[] = [];
        while (this.ahead === 'PARAMETER') parameters.push(nameOf(this.tokens[(this.next += 2) - 2] as Token));
        const body = this.expression(node.body);
        return { kind: 'function', start, end: this.take().end, parameters, body };
      }
      case 'Template': {
        let hole = 0;
        const parts: (string | Expression)[] = [];
        while (this.ahead !== 'TEMPLATE_END') {
          if (this.ahead === 'CHUNK') parts.push(oneLineBreak(this.take().text).replaceAll('\\{', '{'));
          else parts.push(this.enclosed(node.holes[hole++]));
        }
        return { kind: 'template', start, end: this.take().end, parts };
      }
    }
  }

  private list(node: ast.List, start: number): Expression {
    const [items, separators] = this.items(node.items);
    if (this.ahead !== 'for') return { kind: 'array', start, end: this.take().end, items, separators };
    const variable = nameOf(this.tokens[(this.next += 3) - 2] as Token);
    const source = this.expression(node.source);
    const where = this.tokens[this.next]?.kind === 'where' ? this.take() : undefined;
    const condition = where && this.expression(node.condition);
    return {
      kind: 'comprehension',
      start,
      end: this.take().end,
      item: items[0] as Expression,
      variable,
      source,
      condition,
    };
  }
}

export function nameOf({ start, end, text }: Token): Name {
  return { kind: 'name', start, end, name: text.endsWith('}') ? text.slice(0, -1).replace('{', '_') : text };
}

function oneLineBreak(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function word(token: Token): Expression {
  const { kind, start, end, text } = token;
  if (kind === 'NAME') return nameOf(token);
  if (kind === 'BOOLEAN') return { kind: 'literal', start, end, value: text.toLowerCase() === 'true' };
  if (kind === 'TEXT') {
    return {
      kind: 'literal',
      start,
      end,
      value: oneLineBreak(text.slice(1, token.flaw === 'unclosed' ? undefined : -1)),
    };
  }
  try {
    const value = Num.parse(text.includes('_') ? text.replaceAll('_', '') : text);
    return value ? { kind: 'literal', start, end, value } : { kind: 'invalid', start, end, error: DOES_NOT_PARSE };
  } catch (thrown) {
    return { kind: 'invalid', start, end, error: asErrorValue(thrown) };
  }
}
