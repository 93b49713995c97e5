/** What happens to text while people type, paste and save it. */
import { parse } from 'jsonc-parser';
import type { Dice } from './dice.js';

const CHARACTERS = [
  ...'\n\r\t \0\x1b\x85\xa0\xad\u200b\u2028\u202e\ufeff\u0301éİßﬃ😀“”‘’−×÷≤€٣',
  '\r\n',
  '\ud83d',
  '\ude00',
];
export const NAMES = [
  '__proto__',
  'constructor',
  'toString',
  'length',
  'e\u0301',
  'QA',
  'QA_label',
  'A1',
  'SUM',
  'total',
];
const NUMBERS = ['0', '-1', '0.5', '1e308', '1e-400', '9'.repeat(40), `1${'0'.repeat(308)}`, `0.${'0'.repeat(320)}1`];

export const PIECES = {
  formula: [
    ...'( ) [ ] { } {{ }} " \' ` \\ , ; : := ? . .. % ^ & && || ! = == <> != <= + - * / // /* # $ @ _ =>'.split(' '),
    ...[
      'FUNCTION(',
      'FUNCTION(x: x)',
      'IF(',
      'for',
      ' for x in ',
      ' where ',
      '\na := ',
      '.RAW',
      '.length',
      '`{',
      '1,5',
    ],
    ...['A1:A9', '""', '[]', 'true', 'TODAY()', 'REFERENCE("a")', '1/0', '// formulascript-ignore', '\n\n'],
  ],
  json: [...'{ } [ ] " , : \\ // /* */ null true - 1e \\u12 \\ud83d {} [] ""'.split(' '), '"inputs": {},', '"a": 1,'],
  csv: [
    ...', ; " "" \' - ( ) $ % . = 1,250 1.250,5 02134 1E+30 2026-02-30 13/01/26 25:61 #N/A TRUE Total'.split(' '),
    ...['sep=;\n', 'sep=\n', 'sep="\n', '\n\n', ',,,\n', '"\n"', ' kg', '="1"', '99/99/9999', '0000-01-01'],
  ],
};

export type Kind = keyof typeof PIECES;

export const kindOf = (file: string): Kind => (/\.json$/.test(file) ? 'json' : /\.csv$/.test(file) ? 'csv' : 'formula');

const FLOOD = 100_000;

export interface Change {
  start: number;
  end: number;
  text: string;
}

/** One slip: a piece is typed, cut, doubled or moved, a word is replaced, or the rest of the text is lost. */
export function typo(dice: Dice, text: string, kind: Kind): Change {
  const start = dice.below(text.length + 1);
  const end = Math.min(text.length, start + dice.pick([1, 1, 2, 5, 30]));
  const piece = dice.pick(dice.pick([PIECES[kind], PIECES[kind], PIECES[kind], CHARACTERS, NAMES, NUMBERS]));
  const words = [...text.matchAll(/[\p{L}\d_.]+/gu)];
  const word = words.length > 0 ? dice.pick(words) : undefined;
  const replaced = word ? { start: word.index, end: word.index + word[0].length } : { start, end };
  if (dice.floods && dice.oneIn(2)) {
    const drop = dice.pick([piece, piece, text.slice(start, end), piece + dice.pick([' ', '\n', ','])]);
    return { start, end: start, text: drop.repeat(FLOOD / (drop.length || 1)) };
  }
  return dice.pick([
    { start, end: start, text: piece },
    { start, end: start, text: piece.repeat(dice.pick([1, 2, 3, 120])) },
    { start, end, text: '' },
    { start, end, text: piece },
    { start, end: start, text: text.slice(start, end) },
    { start, end: start, text: text.slice(dice.below(text.length)).slice(0, 40) },
    { start, end: text.length, text: '' },
    { ...replaced, text: piece },
    { ...replaced, text: dice.pick(NUMBERS) },
    { ...replaced, text: word ? dice.pick(words)[0] : piece },
  ]);
}

export function damaged(dice: Dice, text: string, kind: Kind): string {
  if (dice.oneIn(6)) text = text.replaceAll('\n', dice.pick(['\r\n', '\r']));
  for (let count = dice.pick([0, 1, 1, 1, 2, 3, 8]); count > 0; count--) {
    const { start, end, text: typed } = typo(dice, text, kind);
    text = text.slice(0, start) + typed + text.slice(end);
  }
  return text;
}

const TYPES = 'number text boolean date datetime time choice multi-choice checkbox text-field order-list'.split(' ');
const KEYS = `type label value min max step options format previous risesWith name inputs expect tolerance today rows
  columns tables outputs scenarios samples rules subtables version requires condition message maxRows publishAs
  file encoding decimal dates header blank`.split(/\s+/);
const TEXTS = [
  '',
  ' ',
  '2026-01-31',
  '9999-12-31T23:59:59',
  '0000-00-00',
  '24:00',
  '09:30',
  '#DIV/0!',
  '1,5',
  '-',
  'off',
];
const PATTERNS = ['0.00%', '[h]:mm', '# ?/?', '0.0E+00', 'yyyy', '@@', '"', '[>1]0;[Red', '*', 'a\\b.csv', 'a.formula'];

/** Any JSON value, mostly of the kinds that calculator.json holds. */
export function oddData(dice: Dice, depth = 2): unknown {
  const inner = () => oddData(dice, depth - 1);
  const simple = [
    () => dice.pick([0, 1, -1, 0.1, 7, 250, 1e-300, 1e15, 1e308, -1e308]),
    () => dice.pick([null, true, false]),
    () => dice.pick(dice.pick([TEXTS, TYPES, NAMES, PATTERNS, CHARACTERS, NUMBERS])),
  ];
  const nested = [
    () => dice.some(3, inner),
    () => Object.fromEntries(dice.some(3, () => [dice.pick(dice.pick([KEYS, NAMES])), inner()])),
    () => dice.some(3, () => ({ label: dice.pick(TEXTS), value: inner() })),
  ];
  return dice.pick(depth > 0 ? [...simple, ...simple, ...nested] : simple)();
}

/** Valid JSON that says something else. Slips of typing seldom get past the parser, and this does. */
export function reshaped(dice: Dice, json: string): string {
  const data = parse(json);
  const containers = [data];
  for (const each of containers) containers.push(...Object.values(each).filter((x) => x && typeof x === 'object'));
  for (let count = 1 + dice.below(4); count > 0; count--) {
    const container = dice.pick(containers);
    const known = dice.pick(Object.keys(container)) ?? '0';
    const key = dice.pick([known, known, dice.pick(KEYS), dice.pick(KEYS), dice.pick(NAMES)]);
    if (Array.isArray(container) && key === 'length') continue;
    const borrowed = structuredClone(dice.pick(Object.values(dice.pick(containers))));
    const value = key === 'type' ? dice.pick(TYPES) : dice.pick([oddData(dice), oddData(dice), borrowed, undefined]);
    Object.defineProperty(container, key, { value, enumerable: true, configurable: true });
  }
  return JSON.stringify(data, undefined, dice.pick([0, 2]));
}
