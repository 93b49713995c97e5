import type { Lexicon } from './lexicon.js';
import type { ParseError } from './syntax.js';
import type { Flaw, Scanned, Token, TokenKind } from './token.js';
import type { Span } from './tree.js';

export interface Scan {
  readonly tokens: Scanned[];
  readonly comments: Span[];
  readonly parseErrors: ParseError[];
}

const REST_OF_LINE = /[^\r\n]*/y;
const EXPONENT = /e[+-]?\d+(?![\p{L}\d_])/iuy;
const INVISIBLE = /[\p{Zs}\u00ad\u200b-\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff](?<! )/uy;
const SMART_TEXT = /[“”„][^“”"\r\n]*[“”"]?|[‘’‚](?:[^‘’'\r\n]|’(?=\p{L}))*[‘’']?/uy;
const ENDS_SMARTLY = /"[^“”\r\n]*[“”]|'[^‘’\r\n]*[‘’]/y;
const HOLDS_DEFINITION = /[\r\n][^\r\n:]*:=/y;

/** Cuts a whole file into tokens. A quote that is never closed ends with its line, so the lines below still count. */
export function scan(text: string, lexicon: Lexicon): Scan {
  const first = scanOnce(text, lexicon, -1);
  const unclosed = first.tokens.find((token) => token.flaw === 'unclosed');
  if (!unclosed) return first;
  // One missing quote pairs up all later ones wrongly: the first text that swallowed code is the one to blame.
  const culprit = first.tokens.find(
    (token) =>
      token.kind === 'STRING' &&
      token.start < unclosed.start &&
      text[token.start] === text[unclosed.start] &&
      swallowsCode(text, token),
  );
  return culprit ? scanOnce(text, lexicon, culprit.start) : first;
}

function swallowsCode(text: string, { start, end }: Span): boolean {
  const lineEnd = matchEnd(REST_OF_LINE, text, start);
  if (lineEnd >= end) return false;
  const afterBreak = text.startsWith('\r\n', lineEnd) ? lineEnd + 1 : lineEnd;
  return /[\p{L}\d]/u.test(text.charAt(end)) || matchEnd(HOLDS_DEFINITION, text, afterBreak) > afterBreak;
}

/** Where a sticky pattern ends; where it was tried, if it does not match. */
function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function scanOnce(text: string, lexicon: Lexicon, unclosedAt: number): Scan {
  const found: Scan = { tokens: [], comments: [], parseErrors: [] };
  const { loneSigns } = lexicon;
  let at = text.startsWith('\ufeff') ? 1 : 0;
  let startsLine = true;
  /** The templates and holes that are open, innermost last. */
  const open: ('template' | 'hole')[] = [];
  let outermost = { token: 0, comment: 0, parseError: 0 };
  /** Once one template has run to the end of the file, the later ones must end on their line. */
  let templateEnd = text.length;
  let oneLineTemplates = false;

  const add = (kind: TokenKind, end: number, flaw?: Flaw): void => {
    const token: Token = { kind, start: at, end, startsLine, flaw, text: '' };
    found.tokens.push(token);
    at = end;
    startsLine = false;
  };

  const giveUpTemplate = (): void => {
    ({ start: at, startsLine } = found.tokens[outermost.token] as Scanned);
    [found.tokens.length, found.comments.length, found.parseErrors.length] = [
      outermost.token,
      outermost.comment,
      outermost.parseError,
    ];
    open.length = 0;
    oneLineTemplates = true;
    add('STRING', matchEnd(REST_OF_LINE, text, at), 'unclosed');
  };

  const inTemplate = (chunk: RegExp): void => {
    if (text[at] === '`') {
      open.pop();
      add('TEMPLATE_END', at + 1);
    } else if (text[at] === '{') {
      open.push('hole');
      add('{', at + 1);
    } else {
      add('CHUNK', matchEnd(chunk, text, at));
    }
  };

  const startTemplate = (): void => {
    if (open.length === 0) {
      outermost = { token: found.tokens.length, comment: found.comments.length, parseError: found.parseErrors.length };
      if (oneLineTemplates && (templateEnd < at || templateEnd === text.length))
        templateEnd = matchEnd(REST_OF_LINE, text, at);
    }
    open.push('template');
    add('TEMPLATE_START', at + 1);
  };

  const quoted = (): void => {
    const end = at === unclosedAt ? at : matchEnd(lexicon.string, text, at);
    if (end > at) return add('STRING', end);
    const smartEnd = matchEnd(ENDS_SMARTLY, text, at);
    if (smartEnd > at) add('STRING', smartEnd, 'smart-quote');
    else add('STRING', matchEnd(REST_OF_LINE, text, at), 'unclosed');
  };

  const wordOrSign = (character: string): void => {
    const sign = loneSigns[character.charCodeAt(0)];
    if (sign) return add(sign, at + 1);
    let end = character <= '9' ? matchEnd(lexicon.number, text, at) : matchEnd(lexicon.name, text, at);
    if (end > at && character > '9') return add(lexicon.wordKind(text.slice(at, end)), end);
    if (end > at) {
      const exponentEnd = matchEnd(EXPONENT, text, end);
      return add('NUMBER', exponentEnd, exponentEnd > end ? 'exponent' : undefined);
    }
    for (const sign of [text.slice(at, at + 3), text.slice(at, at + 2), character]) {
      const kind = lexicon.signs.get(sign);
      const meant = kind ?? lexicon.foreignSigns.get(sign);
      if (meant) return add(meant, at + sign.length, kind ? undefined : 'foreign');
    }
    if ((end = matchEnd(SMART_TEXT, text, at)) > at) return add('STRING', end, 'smart-quote');
    if ((end = matchEnd(INVISIBLE, text, at)) === at)
      return add('UNKNOWN', at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1));
    const run = found.parseErrors.at(-1)?.end === at ? found.parseErrors.pop() : undefined;
    found.parseErrors.push({ code: 'invisible-character', start: run?.start ?? at, end });
    at = end;
  };

  while (at < text.length || open.length > 0) {
    const character = text.charAt(at);
    if (open.length > 0 && at >= templateEnd) {
      giveUpTemplate();
    } else if (lexicon.chunk && open.length > 0 && open.at(-1) === 'template') {
      inTemplate(lexicon.chunk);
    } else if (character === ' ' || character === '\t' || character === '\f' || character === '\v') {
      at++;
    } else if (character === '\n' || character === '\r') {
      at++;
      startsLine = true;
    } else if (character === '/' && text[at + 1] === '/') {
      found.comments.push({ start: at, end: (at = matchEnd(REST_OF_LINE, text, at)) });
    } else if (character === '"' || character === "'") {
      quoted();
    } else if (character === '`' && lexicon.chunk) {
      startTemplate();
    } else if (character === '}' && open.length > 0) {
      open.pop();
      add('}', at + 1);
    } else {
      wordOrSign(character);
    }
  }
  return found;
}
