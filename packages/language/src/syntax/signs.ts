import type { TokenKind } from './token.js';

/** Signs that word processors and other keyboards give, with the plain ones that they stand for. */
export const TYPOGRAPHIC_SIGNS: readonly [string, TokenKind][] = (
  [
    ['*', '×∗·⋅＊'],
    ['/', '÷∕／'],
    ['-', '−–—‑‒－'],
    ['+', '＋'],
    ['<=', '≤⩽'],
    ['>=', '≥⩾'],
    ['<>', '≠'],
    ['=', '＝'],
    ['<', '＜'],
    ['>', '＞'],
    ['%', '％'],
    ['(', '（'],
    [')', '）'],
    ['[', '［【'],
    [']', '］】'],
    [',', '，、'],
    [':', '：'],
    ['?', '？'],
  ] as const
).flatMap(([kind, written]) => [...written].map((sign): [string, TokenKind] => [sign, kind]));

/** Slips of the hand that neither dialect accepts. */
export const MISTYPED_SIGNS: readonly [string, TokenKind][] = [
  ['**', '^'],
  ['=>', '>='],
  ['=<', '<='],
];
