/** What a check before publishing found, and how much of it still stands as the files change. */
import type { Calculator } from '../../calculator/calculator.js';
import type { SpanDiagnostic } from '../../diagnostics/diagnostic.js';
import { readJson } from '../../files/json.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { Num } from '../../values/number.js';
import { VERIFY_CODES } from '../../verify/codes.js';
import type { Finding } from '../../verify/verify.js';
import { isIntended, isPromised, promiseFor, type Advice } from './advice.js';

/** A finding or a piece of advice, with offsets in its file. */
export interface SpanFinding extends SpanDiagnostic, Partial<Pick<Finding, 'formula' | 'inputs' | 'input'>> {
  /** Set for advice that is neither promised nor intended yet. */
  readonly advice?: Advice;
}

export type FindingsByFile = ReadonlyMap<string, readonly SpanFinding[]>;

const BREAKS_PROMISE = `This breaks a promise in ${SETTINGS_FILE}.`;

/**
 * Gives what stands of some findings for the calculator as it is later. They outlast a new scenario and an answer to a
 * piece of advice, as neither changes a price. After any other change nothing stands, until it is undone.
 */
export function standingFindings(checked: Calculator, found: FindingsByFile): (later: Calculator) => FindingsByFile {
  const advice = [...found.values()].flat().flatMap((each) => each.advice ?? []);
  const before = basisOf(checked, advice);
  return (later) => {
    const now = basisOf(later, advice);
    if (now.length !== before.length || now.some((part, index) => part !== before[index])) return new Map();
    return new Map([...found].map(([file, inFile]) => [file, inFile.flatMap((each) => answered(later, each))]));
  };
}

/** The inputs that gave a piece of advice break the promise that is made of it, so that is a finding at once. */
function answered(calculator: Calculator, finding: SpanFinding): SpanFinding[] {
  const { advice, code, message } = finding;
  if (!advice) return [finding];
  if (!isPromised(calculator, advice)) return isIntended(calculator, advice) ? [] : [finding];
  const chosen = calculator.settings?.severities.get(code);
  const usual = VERIFY_CODES.find((each) => each.code === code)?.severity ?? 'error';
  const severity = chosen === undefined || chosen === 'off' ? usual : chosen;
  return [{ ...finding, advice: undefined, severity, message: `${message} ${BREAKS_PROMISE}` }];
}

/** All that the findings rest on. */
function basisOf(calculator: Calculator, advice: readonly Advice[]): (string | undefined)[] {
  return calculator.files.flatMap((file) => {
    const text = calculator.textOf(file);
    return [file, file === SETTINGS_FILE && text !== undefined ? withoutAnswers(text, advice) : text];
  });
}

/** The settings without their layout, their scenarios, and what answers this advice. */
function withoutAnswers(text: string, advice: readonly Advice[]): string {
  const { data, broken } = readJson(text);
  if (broken) return text;
  const answers = advice.map((each) => ({ formula: each.formula, ...promiseFor(each) }));
  const isAnswer = ([top, formula, key]: readonly string[], value: unknown): boolean =>
    top === 'outputs' &&
    answers.some(
      (each) =>
        each.formula === formula &&
        each.key === key &&
        (each.input === undefined ? value instanceof Num && value.isZero() : value === each.input),
    );
  // Each value goes with its path, and an empty parent counts only outside "outputs", where an answer may make one.
  const lines = (value: unknown, path: readonly string[]): string[] => {
    if (path[0] === 'scenarios' || path[0] === 'intended' || isAnswer(path, value)) return [];
    if (typeof value !== 'object' || value === null || value instanceof Num)
      return [JSON.stringify([path, typeof value, String(value)])];
    const inside = Object.entries(value).flatMap(([key, item]) => lines(item, [...path, key]));
    return path[0] === 'outputs' ? inside : [JSON.stringify(path), ...inside];
  };
  return lines(data, []).join('\n');
}
