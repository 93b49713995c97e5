import { asErrorValue, ErrorValue } from '../values/error.js';
import { Num } from '../values/number.js';
import type * as ast from './generated/ast.js';
import type { Token, TokenKind } from './token.js';
import type { BinaryOperator, Expression, Name, Span, UnaryOperator } from './tree.js';

/** How tightly each operator binds: a whole number from 1, higher for tighter. Binary operators group to the left. */
export interface Precedence {
  readonly binary: Readonly<Partial<Record<string, { readonly level: number }>>>;
  /** One that follows its operand names its token as `postfix`. */
  readonly unary: Readonly<Partial<Record<string, { readonly level: number; readonly postfix?: TokenKind }>>>;
}

type Operand = ast.Word | ast.Group | ast.List | ast.Lambda | ast.Template;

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
  ) {}

  statement(node: ast.Statement): { name: Name | undefined; body: Expression } {
    const name = node.name === undefined ? undefined : nameOf(this.take());
    if (name) this.take();
    return { name, body: this.expression(node.body) };
  }

  private get ahead(): TokenKind {
    return (this.tokens[this.next] as Token).kind;
  }

  private take(): Token {
    return this.tokens[this.next++] as Token;
  }

  /** `a ? b : c ? d : e` is the chains a, c and e, with b and d between them. */
  private expression({ operands, operators, thens }: ast.Expression): Expression {
    if (thens.length === 0) return this.chain(operands);
    let from = 0;
    const choices = thens.map((then) => {
      const to = operators.indexOf('?', from) + 1;
      const condition = this.chain(operands.slice(from, to));
      from = to;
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
      this.chain(operands.slice(from)),
    );
  }

  /** An expression with one token on each side of it. */
  private enclosed(node: ast.Expression): Expression {
    this.take();
    const inner = this.expression(node);
    this.take();
    return inner;
  }

  /** Groups a flat chain by precedence, with a stack of the operators that still wait for their right side. */
  private chain(operands: readonly ast.Operand[]): Expression {
    const only = operands.length === 1 ? operands[0] : undefined;
    if (only?.prefixes.length === 0 && only.suffixes.length === 0) return this.primary(only as Operand);
    const { binary, unary } = this.precedence;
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

    for (const node of operands) {
      if (current) {
        const sign = this.take();
        const level = binary[sign.kind]?.level ?? 0;
        const left = reduce(current, level);
        waiting.push({ sign, level, left });
      }
      for (let count = node.prefixes.length; count > 0; count--) {
        const sign = this.take();
        waiting.push({ sign, level: unary[sign.kind]?.level ?? 0 });
      }
      current = this.primary(node as Operand);
      for (const suffix of node.suffixes) {
        const sign = this.take();
        if (suffix.$type === 'Arguments') {
          const [args, separators] = this.items(suffix);
          current = {
            kind: 'call',
            start: current.start,
            end: this.take().end,
            callee: current,
            open: sign,
            args,
            separators,
          };
        } else {
          const operator = (Object.keys(unary).find((name) => unary[name]?.postfix === sign.kind) ??
            sign.kind) as UnaryOperator;
          const operand = reduce(current, unary[operator]?.level ?? 0);
          current = { kind: 'unary', start: operand.start, end: sign.end, operator, sign, operand };
        }
      }
    }
    return reduce(current as Expression, -Infinity);
  }

  private items(node: ast.Arguments | ast.List): [Expression[], Span[]] {
    const separators = new Array<Span>(node.separators.length);
    const items = node.items.map((item, index) => {
      const lowered = this.expression(item);
      if (index < separators.length) separators[index] = this.take();
      return lowered;
    });
    return [items, separators];
  }

  private primary(node: Operand): Expression {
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
        const parameters = node.parameters.map(() => nameOf(this.tokens[(this.next += 2) - 2] as Token));
        const body = this.expression(node.body);
        return { kind: 'function', start, end: this.take().end, parameters, body };
      }
      case 'Template': {
        let hole = 0;
        const parts: (string | Expression)[] = [];
        while (this.ahead !== 'TEMPLATE_END') {
          if (this.ahead === 'CHUNK') parts.push(oneLineBreak(this.take().text).replaceAll('\\{', '{'));
          else parts.push(this.enclosed(node.holes[hole++] as ast.Expression));
        }
        return { kind: 'template', start, end: this.take().end, parts };
      }
    }
  }

  private list(node: ast.List, start: number): Expression {
    const [items, separators] = this.items(node);
    if (!node.source) return { kind: 'array', start, end: this.take().end, items, separators };
    const variable = nameOf(this.tokens[(this.next += 3) - 2] as Token);
    const source = this.expression(node.source);
    if (node.condition) this.take();
    const condition = node.condition && this.expression(node.condition);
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
  if (kind === 'STRING') {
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
