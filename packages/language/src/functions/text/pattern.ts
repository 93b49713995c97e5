import { wrongValue } from '../../values/convert.js';
import { DateValue } from '../../values/date.js';
import { fail } from '../../values/error.js';
import { LIMITS, pastLimit, type Limits } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { layOut, type Token } from './numfmt.js';
import { readPattern, sectionFor, writePattern, type Pattern, type Section } from './pattern-sections.js';

/** So many digits survive being a float and being scaled as one. */
const SAFE_DIGITS = 14;
/** Ten code points that no text may use. They stand in for a pattern's own digits, as in `0 "m2"`. */
const MASKS = 0xfdd0;

/**
 * A value as a spreadsheet pattern shows it, rounded in decimal and with every digit right. Text that spells a number or
 * an ISO date counts as one, and blank stays empty. Fails with an error value.
 */
export function formatWithPattern(value: Value, pattern: string, limits: Limits = LIMITS): string {
  if (pattern === '') return '';
  const read = readPattern(pattern);
  if (value === null) return '';
  if (typeof value === 'boolean') return String(value).toUpperCase();
  const onlyText = read.sections.every(({ shows }) => shows === 'text');
  const meant = typeof value === 'string' && !onlyText ? (Num.parse(value.trim()) ?? DateValue.parse(value)) : value;
  if (meant instanceof DateValue || meant instanceof Num) {
    if (onlyText) return layOut(read.source, meant.toString());
    return formatNumber(meant instanceof Num ? meant.seen() : meant.toDayNumber(), read);
  }
  if (typeof value !== 'string') return wrongValue('value', 'a number, a date or text', value);
  if (value.length * (pattern.split('@').length - 1) > limits.text) pastLimit('text', limits);
  return layOut(read.source, value);
}

function formatNumber(value: Num, pattern: Pattern): string {
  const float = value.toNumber();
  const section = sectionFor(pattern, float);
  if (section?.shows === 'digits' && !value.isZero()) return formatDigits(value, pattern, section);
  // A condition can send a number to the section for text.
  if (section?.shows === 'text') return layOut(writePattern([section], withoutCondition), value.toString());
  if ((section?.shows === 'fraction' || section?.shows === 'date') && Math.abs(float) >= 1e11) {
    fail('#VALUE!', `value is too large to be shown as a ${section.shows}.`);
  }
  // numfmt takes a vanishingly small number for the fraction 1/1.
  return layOut(pattern.source, section?.shows === 'fraction' ? value.round(18).toNumber() : float);
}

function formatDigits(value: Num, pattern: Pattern, section: Section): string {
  const { digits, whole } = significantDigits(value);
  if (section.shift > 0 && whole + section.shift > 308)
    fail('#NUM!', 'value is too large to be shown as a percentage.');
  const shownDigits = wholeDigitsShown(whole, section) + section.decimals.length;
  if (digits.length <= SAFE_DIGITS) return layOut(pattern.source, value.toNumber());
  // Cutting off digits after the one that decides the rounding changes nothing.
  if (shownDigits < SAFE_DIGITS) return layOut(pattern.source, safeFloat(value));

  // Too long for a float: lay out a number of the same shape, and write the true digits over its own.
  const rounded = value.round(shownDigits - whole);
  const exact = significantDigits(rounded);
  const filled = section.decimals.slice(0, Math.max(0, exact.digits.length - wholeDigitsShown(exact.whole, section)));
  const masked = writePattern(pattern.sections, (token) => {
    if (!section.tokens.includes(token)) return token.raw;
    if (filled.includes(token)) return '0';
    if (token.type === 'LOCALE') return token.raw.replace(/^[^-]*/, mask);
    return ['STRING', 'ESCAPED', 'DIGIT'].includes(token.type) ? mask(token.raw) : token.raw;
  });
  let next = 0;
  return layOut(masked, safeFloat(rounded))
    .replace(/\d/g, (digit) => (next === 0 && digit === '0' ? digit : (exact.digits[next++] ?? digit)))
    .replace(/[\ufdd0-\ufdd9]/g, (masking) => String(masking.charCodeAt(0) - MASKS));
}

function withoutCondition(token: Token): string {
  return token.type === 'CONDITION' ? '' : token.raw;
}

function mask(text: string): string {
  return text.replace(/\d/g, (digit) => String.fromCharCode(MASKS + Number(digit)));
}

/** The digits without zeros at either end, and how many of them stand before the point: 0.012 gives "12" and -1. */
function significantDigits(value: Num): { digits: string; whole: number } {
  const written = value.abs().toCarriedString();
  const length = written.indexOf('e');
  let end = length;
  while (written[end - 1] === '0') end--;
  return { digits: written.slice(0, end), whole: length + Number(written.slice(length + 1)) };
}

function wholeDigitsShown(whole: number, { shift, scientific, wholePlaces }: Section): number {
  if (!scientific) return whole + shift;
  // With several places before the point, the exponent is a multiple of their count.
  return wholePlaces <= 1 ? wholePlaces : whole + shift - Math.floor((whole + shift - 1) / wholePlaces) * wholePlaces;
}

function safeFloat(value: Num): number {
  return value.round(SAFE_DIGITS - significantDigits(value).whole, 'down').toNumber();
}
