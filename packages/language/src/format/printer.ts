import type { Formula } from '../formula/formula.js';
import { infixOf } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import type {
  Binary,
  Call,
  Comprehension,
  Conditional,
  Expression,
  Lambda,
  List,
  Template,
  Unary,
} from '../syntax/tree.js';
import type { Cursor } from './cursor.js';
import { fill, group, indent, newLine, type Doc } from './doc.js';
import { shapeOf } from './lists.js';

export interface Style {
  readonly width: number;
  /** Operators end their lines, where a line that starts with a sign would be taken for the main expression. */
  readonly operatorsLast?: boolean;
  /** Lines are being joined, so a percentage that ends at this offset gets brackets, as does any before a `(`. */
  readonly joining?: { readonly percentEnd: number | undefined };
}

const BRACKETED = new Set<Expression['kind']>(['call', 'array', 'group', 'comprehension']);

/** Lays out one statement. It takes every token from the cursor, in order, so it can only change white space. */
export class Printer {
  constructor(
    private readonly formula: Formula,
    private readonly statement: Statement,
    private readonly cursor: Cursor,
    private readonly style: Style,
  ) {}

  print(): Doc {
    const { cursor } = this;
    const { name, body } = this.statement;
    if (!name) return this.expression(body);
    const head = [cursor.take(), ' ', cursor.take()];
    const below = body.kind === 'conditional' || (body.kind === 'binary' && !this.hugs(body));
    if (!below && !cursor.hasCommentBefore(body.start)) return [head, ' ', this.expression(body)];
    return group([head, indent([cursor.line(' '), this.expression(body, true)])]);
  }

  /** An expression that is `alone` has its lines to itself, so those after the first need no indentation. */
  private expression(node: Expression, alone = false): Doc {
    switch (node.kind) {
      case 'group':
        return this.brackets(() => this.expression(node.inner, true));
      case 'unary':
        return node.sign.start === node.start ? this.prefix(node) : this.postfix(node);
      case 'binary':
        return this.chain(node, alone);
      case 'conditional':
        return this.choice(node, alone);
      case 'call':
        return [this.callee(node.callee), this.list(node)];
      case 'array':
        return this.list(node);
      case 'function':
        return this.lambda(node);
      case 'comprehension':
        return this.comprehension(node);
      case 'template':
        return this.template(node);
      default:
        return this.cursor.take();
    }
  }

  private brackets(contents: () => Doc, shouldBreak = false): Doc {
    const { cursor } = this;
    const [open, line, inner] = [cursor.take(), cursor.line(''), contents()];
    const [comments, lastLine] = cursor.closing();
    return group([open, indent([line, inner, comments]), lastLine, cursor.take()], shouldBreak);
  }

  private prefix(node: Unary, keepsSpace = false): Doc {
    const { cursor } = this;
    const sign = cursor.take();
    // Ragic is believed to run formulas as JavaScript, where -- and ++ are other operators.
    const doubled = node.operator !== '!' && cursor.peek()?.kind === node.operator;
    const spaced = doubled || (keepsSpace && node.sign.end < node.operand.start);
    return [sign, indent(cursor.gap(spaced ? ' ' : '')), this.expression(node.operand)];
  }

  /** A percent sign touches its number: with a space before it, `50 % - 1` is a remainder. */
  private postfix(node: Unary): Doc {
    const { cursor } = this;
    const operand = this.expression(node.operand);
    // A comment before the sign moves on to the next gap, unless there is none.
    const printed = [operand, cursor.peek(1) ? '' : indent(cursor.gap('')), cursor.take()];
    return node.operator === 'percent' && node.end === this.style.joining?.percentEnd ? ['(', printed, ')'] : printed;
  }

  /** On one line, `50%(2)` is a remainder too. */
  private callee(node: Expression): Doc {
    const printed = this.expression(node);
    if (node.kind !== 'unary' || node.operator !== 'percent') return printed;
    return this.style.joining ? ['(', printed, ')'] : [printed, indent(this.cursor.gap(newLine()))];
  }

  /** The operations of one level that follow each other, as in `a + b - c`, first one first. */
  private links(last: Binary): Binary[] {
    const { operators } = this.formula.dialect;
    const links: Binary[] = [];
    for (let link: Expression = last; link.kind === 'binary'; link = link.left) {
      if (infixOf(operators, link).level !== infixOf(operators, last).level) break;
      links.push(link);
    }
    return links.reverse();
  }

  /** Whether a chain is one long bracket with little around it, as in `QA * IFS(…)`: then only the bracket opens up. */
  private hugs(node: Binary, links = this.links(node)): boolean {
    if (node.operator === '^') return true;
    const { cursor, style } = this;
    const whole = cursor.size(node);
    if (whole < style.width / 2) return false;
    const operands = [(links[0] as Binary).left, ...links.map(({ right }) => right)];
    const sizes = operands.filter(({ kind }) => BRACKETED.has(kind)).map((operand) => cursor.size(operand));
    const longest = Math.max(0, ...sizes);
    // Beside other brackets it must be longer still, or one of those would open up instead.
    return longest >= style.width * (sizes.length > 1 ? 0.75 : 0.6) && whole - longest <= style.width / 4;
  }

  private chain(node: Binary, alone: boolean): Doc {
    const links = this.links(node);
    const hugs = this.hugs(node, links);
    const first = this.expression((links[0] as Binary).left);
    const rest = links.map((link) => [this.operator(link, hugs), this.rightSide(link)]);
    if (hugs) return [first, rest];
    return group([first, alone ? rest : indent(rest)]);
  }

  private operator({ operator }: Binary, hugs: boolean): Doc {
    const { cursor } = this;
    // Ragic reads ^ as a power only without spaces.
    if (operator === '^') return [indent(cursor.gap('', 1)), cursor.take()];
    const gap = (ahead: number): Doc => (hugs ? indent(cursor.gap(' ', ahead)) : cursor.line(' ', ahead));
    // At the end of a line, % is a percentage.
    return this.style.operatorsLast && operator !== '%' ? [' ', cursor.take(), gap(0)] : [gap(1), cursor.take(), ' '];
  }

  /** `15 % - 5` keeps the space after its sign, and with it the warning that it can be read in two ways. */
  private rightSide({ operator, right }: Binary): Doc {
    const signed = right.kind === 'unary' && right.sign.start === right.start;
    return operator === '%' && signed && right.operator !== '!' ? this.prefix(right, true) : this.expression(right);
  }

  /** A series of choices has a line for each condition and its value. */
  private choice(node: Conditional, alone: boolean): Doc {
    const { cursor } = this;
    const step = (next: Expression): Doc => [cursor.line(' ', 1), cursor.take(), ' ', this.expression(next)];
    if (node.whenFalse.kind !== 'conditional') {
      return group([this.expression(node.condition), indent([step(node.whenTrue), step(node.whenFalse)])]);
    }
    const pair = ({ condition, whenTrue }: Conditional): Doc =>
      group([this.expression(condition), indent(step(whenTrue))]);
    const [first, rest]: [Doc, Doc[]] = [pair(node), []];
    for (let next: Expression = node; next.kind === 'conditional';) {
      next = next.whenFalse;
      rest.push(
        cursor.line(' ', 1),
        cursor.take(),
        ' ',
        next.kind === 'conditional' ? pair(next) : this.expression(next),
      );
    }
    return group([first, alone ? rest : indent(rest)]);
  }

  private list(node: Call | List): Doc {
    const { cursor } = this;
    const { items, filled, table, startsPair, glued } = shapeOf(node, this.statement, this.formula);
    const [only] = items;
    if (!only) {
      const open = cursor.take();
      if (!cursor.hasCommentBefore(node.end)) return [open, cursor.take()];
      const [comments, line] = cursor.closing();
      return [open, indent(comments), line, cursor.take()];
    }
    const sharesBrackets = node.kind === 'call' && only.kind === 'array' && node.separators.length === 0;
    if (sharesBrackets && !cursor.hasCommentBefore(only.start) && !cursor.hasCommentBetween(only.end, node.end)) {
      return [cursor.take(), this.expression(only), cursor.take()];
    }

    const item = (index: number): Doc => [
      this.expression(items[index] as Expression),
      index < node.separators.length ? cursor.take() : '',
    ];
    const after = (index: number): Doc => (glued.has(index) ? '' : cursor.line(' '));
    const contents = (): Doc => {
      const parts: Doc[] = [];
      for (let index = 0; index < items.length; index++) {
        if (index > 0) parts.push(after(index - 1));
        parts.push(startsPair(index) ? group([item(index), indent([after(index), item(++index)])]) : item(index));
      }
      // Only with a space after it does a last ; suggest that the commas are decimal.
      const last = node.separators[items.length - 1];
      const space = glued.size > 0 && last && this.statement.text[last.start] === ';' ? ' ' : '';
      return [filled ? fill(parts) : parts, cursor.hasCommentBefore(node.end) ? '' : space];
    };
    return this.brackets(contents, table && !cursor.flat);
  }

  private lambda({ parameters, body }: Lambda): Doc {
    const { cursor } = this;
    const keyword = cursor.take();
    if (parameters.length === 0) return [keyword, this.brackets(() => this.expression(body, true))];
    const head = [cursor.take(), parameters.map((_, index) => [index > 0 ? ' ' : '', cursor.take(), cursor.take()])];
    const inner = [cursor.line(' '), this.expression(body, true)];
    const [comments, line] = cursor.closing();
    return group([keyword, head, indent([inner, comments]), line, cursor.take()]);
  }

  private comprehension({ item, source, condition }: Comprehension): Doc {
    const { cursor } = this;
    const words = (count: number): Doc => [
      cursor.line(' ', count),
      Array.from({ length: count }, () => [cursor.take(), ' ']),
    ];
    return this.brackets(() => [
      [this.expression(item), words(3), this.expression(source)],
      condition ? [words(1), this.expression(condition)] : '',
    ]);
  }

  /** The values in a template stay on their line, so that its text can still be read. */
  private template({ parts }: Template): Doc {
    const { cursor } = this;
    const wasFlat = cursor.flat;
    cursor.flat = true;
    const printed = [
      cursor.take(),
      parts.map((part) =>
        typeof part === 'string' ? cursor.take() : this.brackets(() => this.expression(part, true)),
      ),
      cursor.take(),
    ];
    cursor.flat = wasFlat;
    return printed;
  }
}
