import { limitMessage, LIMITS } from '../values/limits.js';
import { habitIn } from './habits.js';
import type { Lexicon } from './lexicon.js';
import * as say from './messages.js';
import type { ParseError } from './syntax.js';
import { ATOMS, CLOSER_OF, CLOSERS, SEPARATORS, type Token, type TokenKind } from './token.js';

/** What an open bracket, or a `?`, is in the middle of. */
type Construct = 'group' | 'call' | 'function' | 'first-item' | 'items' | 'source' | 'condition' | 'template' | 'then';

export interface Mended {
  readonly tokens: readonly Token[];
  readonly parseErrors: readonly ParseError[];
}

export interface MendOptions {
  /** The tokens before the expression, which need no mending. */
  readonly head?: readonly Token[];
  /** A mistake that is known already, and explains whatever else is wrong. */
  readonly mistake?: ParseError;
  /** There is no `f(1)(2)`. */
  readonly callsOnlyNames?: boolean;
}

/**
 * Error recovery: makes the tokens of an expression into a series that the grammar accepts, so that half-typed text still
 * has a tree. It notes the first thing that it had to mend.
 */
export function mend(tokens: readonly Token[], lexicon: Lexicon, options: MendOptions = {}): Mended {
  return new Mender(
    [...tokens],
    [...(options.head ?? [])],
    options.mistake,
    lexicon,
    options.callsOnlyNames ?? false,
  ).run();
}

class Mender {
  private readonly parseErrors: ParseError[] = [];
  private readonly open: { construct: Construct; readonly opener: Token; readonly index: number }[] = [];
  private next = 0;
  private wantsOperand = true;

  /** A stray separator is a poor explanation when a bracket without a partner follows it. */
  private mistakeIsWeak = false;

  constructor(
    private readonly input: Token[],
    private readonly output: Token[],
    private mistake: ParseError | undefined,
    private readonly lexicon: Lexicon,
    private readonly callsOnlyNames: boolean,
  ) {}

  run(): Mended {
    for (const token of this.input) {
      if (token.flaw === 'unclosed' || token.flaw === 'exponent') this.note(say.flawError(token));
      else if (token.flaw) this.parseErrors.push(say.flawError(token));
    }
    this.mistake ??= habitIn(this.input);
    while (this.next < this.input.length || this.wantsOperand || this.open.length > 0) {
      if (this.open.length > LIMITS.nesting) {
        const { start, end } = this.previous;
        return {
          tokens: [],
          parseErrors: [{ code: 'limit', start, end, message: limitMessage('nesting') }],
        };
      }
      const token = this.input[this.next];
      if (token && this.isStrayKeyword(token)) this.input[this.next] = { ...token, kind: 'NAME' };
      else if (token?.kind === 'UNKNOWN') this.skip(say.unknownCharacter(token, this.output.at(-1), this.peek(1)));
      else if (token && this.construct === 'template') this.inTemplate(token);
      else if (this.wantsOperand) this.operand(token);
      else if (!token || CLOSERS.has(token.kind)) this.close(token);
      else this.afterOperand(token);
    }
    // Until the missing bracket is in its place, nobody can say which commas are out of theirs.
    const others = this.parseErrors.filter(({ code }) => code !== 'decimal-comma' || !this.mistake?.written);
    return { tokens: this.output, parseErrors: this.mistake ? [...others, this.mistake] : others };
  }

  private get construct(): Construct | undefined {
    return this.open.at(-1)?.construct;
  }

  private get previous(): Token {
    return this.output.at(-1) as Token;
  }

  private get inList(): boolean {
    return this.construct === 'call' || this.construct === 'first-item' || this.construct === 'items';
  }

  private peek(ahead: number): Token | undefined {
    return this.input[this.next + ahead];
  }

  private note(parseError: ParseError): void {
    this.mistake ??= parseError;
  }

  private skip(parseError: ParseError, count = 1): void {
    this.note(parseError);
    this.next += count;
  }

  private take(wantsOperand: boolean, kind?: TokenKind): void {
    const token = this.input[this.next++] as Token;
    this.output.push(kind ? { ...token, kind } : token);
    this.wantsOperand = wantsOperand;
  }

  private insert(kind: TokenKind, wantsOperand: boolean): void {
    const at = this.output.at(-1)?.end ?? 0;
    this.output.push({ kind, start: at, end: at, startsLine: false, flaw: undefined, text: '' });
    this.wantsOperand = wantsOperand;
  }

  private enter(construct: Construct): void {
    this.take(true);
    this.open.push({ construct, opener: this.previous, index: this.next });
  }

  private moveTo(construct: Construct): void {
    (this.open.at(-1) as { construct: Construct }).construct = construct;
  }

  private inTemplate(token: Token): void {
    if (token.kind === '{') return this.enter('group');
    if (token.kind === 'TEMPLATE_END') this.open.pop();
    this.take(false);
  }

  private operand(token: Token | undefined): void {
    const previous = this.output.at(-1);
    if (token?.kind === 'NAME' && this.peek(1)?.kind === ':=') {
      return this.skip(say.nestedDefinition(token, this.peek(1) as Token), 2);
    }
    if (token && ATOMS.has(token.kind)) return this.take(false);
    if (token && this.lexicon.prefixes.has(token.kind)) return this.take(true);
    if (token?.kind === '(') return this.enter('group');
    if (token?.kind === '[') return this.enter('first-item');
    if (token?.kind === 'TEMPLATE_START') return this.enter('template');
    if (token?.kind === 'FUNCTION') return this.lambda(token);
    if (token?.kind === '=' && this.next === 0) {
      this.parseErrors.push({ code: 'leading-equals', start: token.start, end: token.end });
      this.next++;
    } else if (this.inList && previous && isListBoundary(previous) && (!token || CLOSERS.has(token.kind))) {
      this.close(token);
    } else {
      this.note(say.missingOperand(previous, token));
      this.insert('MISSING', false);
    }
  }

  private lambda(keyword: Token): void {
    if (this.peek(1)?.kind !== '(') {
      this.note(say.syntaxError(keyword, 'Brackets must follow FUNCTION, as in FUNCTION(x: x * 2).'));
      return this.take(false, 'NAME');
    }
    this.take(true);
    this.enter('function');
    let length = 0;
    while (this.peek(length)?.kind === 'NAME' && SEPARATORS.has(this.peek(length + 1)?.kind ?? ':')) length += 2;
    if (this.peek(length)?.kind !== 'NAME' || this.peek(length + 1)?.kind !== ':') return;
    for (let index = 0; index <= length + 1; index++) this.take(true);
  }

  private afterOperand(token: Token): void {
    if (this.lexicon.postfixes.has(token.kind)) return this.take(false);
    if (token.kind === '(' && (!this.callsOnlyNames || this.previous.kind === 'NAME')) return this.enter('call');
    if (token.kind === '?') return this.enter('then');

    if (token.kind === ':' && this.construct === 'then') {
      this.open.pop();
      return this.take(true);
    }
    if (token.kind === ':' || token.kind === ':=') {
      this.skip(say.straySign(token, this.previous, this.output.length === 1));
      return this.insert('+', true);
    }
    if (SEPARATORS.has(token.kind)) return this.separator(token);
    if (token.kind === 'for' || token.kind === 'where') return this.comprehension(token);
    if (!this.lexicon.operandStarts.has(token.kind) && token.kind !== '(') return this.take(true);
    this.note(say.missingOperator(this.previous, token, this.inList));
    this.bridge();
  }

  /** Joins two operands that nothing joins. */
  private bridge(): void {
    if (this.construct === 'first-item') this.moveTo('items');
    this.insert(this.inList ? ',' : '+', true);
  }

  /** What has been mended so far may have left no place for a word of a comprehension. */
  private isStrayKeyword({ kind }: Token): boolean {
    if (kind !== 'for' && kind !== 'where') return kind === 'in';
    return this.wantsOperand || this.construct !== (kind === 'for' ? 'first-item' : 'source');
  }

  private comprehension(keyword: Token): void {
    this.moveTo(keyword.kind === 'for' ? 'source' : 'condition');
    this.take(true);
    if (keyword.kind === 'where') return;
    const unfinished = say.syntaxError(keyword, 'A name and "in" must follow "for", as in [x * 2 for x in prices].');
    for (const kind of ['NAME', 'in'] as const) {
      if (kind === 'in' ? this.peek(0)?.text === 'in' : this.peek(0)?.kind === 'NAME') {
        this.take(true, kind);
      } else {
        this.note(unfinished);
        this.insert(kind, true);
      }
    }
  }

  private separator(token: Token): void {
    if (this.inList) {
      if (this.construct === 'first-item') this.moveTo('items');
      return this.take(true);
    }
    let [length, number] = [0, this.previous];
    while (isDecimalComma(number, this.peek(length), this.peek(length + 1)))
      number = this.peek((length += 2) - 1) as Token;
    if (length > 0) {
      this.parseErrors.push({ code: 'decimal-comma', start: this.previous.start, end: number.end });
      this.next += length;
    } else if (this.construct === 'then') {
      this.close(undefined);
    } else {
      const last = this.next === this.input.length - 1;
      this.mistakeIsWeak ||= !this.mistake;
      this.skip(say.straySeparator(token, this.construct === 'function', last));
      if (!last) this.bridge();
    }
  }

  private close(token: Token | undefined): void {
    const top = this.open.at(-1);
    if (token && token.kind !== '}' && (!top || top.opener.kind === '{')) {
      if (this.mistakeIsWeak) this.mistake = undefined;
      const clear = !this.mistakeIsWeak && this.next === this.input.length - 1;
      this.mistakeIsWeak = false;
      return this.skip(say.strayCloser(token, clear));
    }
    if (!top) return void this.next++;
    this.open.pop();
    const closer = CLOSER_OF[top.opener.kind];
    if (!closer) {
      this.note(say.missingElse(top.opener));
      this.insert(':', true);
      this.insert('MISSING', false);
    } else if (token?.kind === closer) {
      this.take(false);
    } else if (token && !this.open.some(({ opener }) => CLOSER_OF[opener.kind] === token.kind)) {
      this.skip(say.wrongCloser(top.opener, token));
      this.insert(closer, false);
    } else {
      // With other brackets inside it, any of them may be the one that lost its partner.
      const clear = !this.mistake && !this.input.slice(top.index, this.next).some(({ kind }) => kind === closer);
      if (this.mistakeIsWeak && closer === ')') [this.mistake, this.mistakeIsWeak] = [undefined, false];
      const unclosed = say.unclosedBracket(top.opener, clear ? this.input[this.next - 1] : undefined);
      this.note(closer === ')' ? { ...unclosed, written: this.input } : unclosed);
      this.insert(closer, false);
    }
  }
}

function isListBoundary({ kind }: Token): boolean {
  return kind === '(' || kind === '[' || SEPARATORS.has(kind);
}

function isDecimalComma(before: Token, comma: Token | undefined, after: Token | undefined): boolean {
  if (before.kind !== 'NUMBER' || comma?.text !== ',' || after?.kind !== 'NUMBER') return false;
  return before.end === comma.start && comma.end === after.start && !after.text.startsWith('.');
}
