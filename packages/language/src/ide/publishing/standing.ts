/** What a check before publishing found, and how much of it still stands as the files change. */
import { possibleBuiltin } from '../../analysis/analysis.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { SpanDiagnostic } from '../../diagnostics/diagnostic.js';
import { readJson } from '../../files/json.js';
import { jsonText } from '../../form/input-text.js';
import type { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isError } from '../../values/value.js';
import { VERIFY_CODES } from '../../verify/codes.js';
import type { Finding } from '../../verify/verify.js';
import { fingerprinter } from '../fingerprint.js';
import { readText } from '../preview/texts.js';
import { canBePromised, isIntended, isPromised, promiseFor, type Advice } from './advice.js';

/** A finding or a piece of advice, with offsets in its file. */
export interface SpanFinding extends SpanDiagnostic, Partial<Pick<Finding, 'formula' | 'inputs' | 'input'>> {
  /** Set for advice that is neither promised nor intended yet. */
  readonly advice?: Advice;
}

export type FindingsByFile = ReadonlyMap<string, readonly SpanFinding[]>;

/** What a check found, and all that it rests on, as JSON. */
export interface LastCheck {
  readonly found: readonly (readonly [file: string, findings: readonly SpanFinding[]])[];
  /** Of each file that was checked. That of calculator.json leaves out what changes no price. */
  readonly fingerprints: readonly (readonly [file: string, fingerprint: string])[];
  /** The day of the check, if a formula reads the clock. */
  readonly day?: string;
  /** In milliseconds since 1970. */
  readonly time: number;
}

const BREAKS_PROMISE = `This breaks a promise in ${SETTINGS_FILE}.`;

const adviceIn = (found: LastCheck['found']): Advice[] =>
  found.flatMap(([, inFile]) => inFile.flatMap((each) => each.advice ?? []));
const today = (): string => DateValue.now().toString().slice(0, 10);

/** Nothing if nothing was found. */
export function lastCheckOf(calculator: Calculator, findings: FindingsByFile): LastCheck | undefined {
  if (findings.size === 0) return undefined;
  const { settings, conditions } = calculator;
  const found = [...findings];
  // A lone formula has nothing to do with the others that are open beside it.
  const files = settings ? calculator.files : [...findings.keys()];
  const [fingerprint, advice] = [fingerprinter(), adviceIn(found)];
  const formulas = [
    ...files.flatMap((file) => calculator.formulaIn(file) ?? []),
    ...conditions.all.map((each) => each.formula),
  ];
  return {
    found,
    fingerprints: files.map((file) => [file, fingerprint(file, basisOf(calculator, file, advice))]),
    day: !settings?.today && formulas.some(readsClock) ? today() : undefined,
    time: Date.now(),
  };
}

function readsClock({ analysis }: Formula): boolean {
  return analysis.references.some(({ node }) => possibleBuiltin(analysis.bindingOf(node))?.dependsOn === 'clock');
}

/**
 * Gives what stands of a check for the calculator as it is later. Findings outlast a new scenario and an answer to a
 * piece of advice, as neither changes a price. After any other change nothing stands, until it is undone.
 */
export function standingFindings({ found, fingerprints, day }: LastCheck): (later: Calculator) => FindingsByFile {
  const [fingerprint, advice] = [fingerprinter(), adviceIn(found)];
  const wasAlone = !fingerprints.some(([file]) => file === SETTINGS_FILE);
  return (later) => {
    const isUnchanged = ([file, before]: readonly [string, string]): boolean => {
      const text = basisOf(later, file, advice);
      return before.startsWith(`${text.length} `) && fingerprint(file, text) === before;
    };
    const stands =
      (day === undefined || day === today()) &&
      (wasAlone || later.files.length === fingerprints.length) &&
      fingerprints.every(isUnchanged) &&
      (!wasAlone || !later.settings || onlyDeclaresInputs(later, found, advice));
    if (!stands) return new Map();
    return new Map(found.map(([file, inFile]) => [file, inFile.flatMap((each) => answered(later, each))]));
  };
}

/** A lone formula gets a calculator.json with its first scenario. That changes nothing if it only names the inputs. */
function onlyDeclaresInputs(calculator: Calculator, found: LastCheck['found'], advice: readonly Advice[]): boolean {
  const { data, broken } = readJson(calculator.textOf(SETTINGS_FILE) ?? '');
  const isPlain = ({ path: [top, , key] }: Setting): boolean =>
    top === 'inputs'
      ? [undefined, 'type', 'value', 'label'].includes(key)
      : [undefined, 'version', '$schema'].includes(top);
  if (broken || calculator.settings?.refusal || !settingsIn(data, advice).every(isPlain)) return false;
  const readsTheSame = (name: string, text: string | undefined): boolean => {
    const input = calculator.settings?.inputs.get(name);
    if (!input || text === undefined) return input?.type === 'number';
    const [alone, declared] = [readText(undefined, text), readText(input, text)];
    return !isError(alone) && !isError(declared) && jsonText(alone) === jsonText(declared);
  };
  return found.every(([file, inFile]) => {
    const analysis = calculator.formulaIn(file)?.analysis;
    if (!analysis || analysis.readsAnyName) return false;
    // Among them are those of built-ins, which a formula beside this one could now take over.
    const names = [...analysis.outsideNames].filter(
      (name) => calculator.lookup(name) ?? !analysis.catalogue.find(name),
    );
    return inFile.every(({ inputs }) => names.every((name) => readsTheSame(name, inputs?.[name])));
  });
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

/** What the findings rest on in one file. A file that is missing differs from an empty one. */
function basisOf(calculator: Calculator, file: string, advice: readonly Advice[]): string {
  const text = calculator.textOf(file);
  if (text === undefined) return '\0';
  if (file !== SETTINGS_FILE) return text;
  const { data, broken } = readJson(text);
  return broken ? text : JSON.stringify(settingsIn(data, advice));
}

interface Setting {
  readonly path: readonly string[];
  /** None for an object or a list. */
  readonly value?: string;
}

/** The settings without their layout, their scenarios, and what answers this advice. */
function settingsIn(data: unknown, advice: readonly Advice[]): Setting[] {
  const answers = advice.filter(canBePromised).map((each) => ({ formula: each.formula, ...promiseFor(each) }));
  const isAnswer = ([top, formula, key]: readonly string[], value: unknown): boolean =>
    top === 'outputs' &&
    answers.some(
      (each) =>
        each.formula === formula &&
        each.key === key &&
        (each.input === undefined ? value instanceof Num && value.isZero() : value === each.input),
    );
  // Each value goes with its path, and an empty parent counts only outside "outputs", where an answer may make one.
  const lines = (value: unknown, path: readonly string[]): Setting[] => {
    if (path[0] === 'scenarios' || path[0] === 'intended' || isAnswer(path, value)) return [];
    if (typeof value !== 'object' || value === null || value instanceof Num)
      return [{ path, value: `${typeof value} ${String(value)}` }];
    const inside = Object.entries(value).flatMap(([key, item]) => lines(item, [...path, key]));
    return path[0] === 'outputs' ? inside : [{ path }, ...inside];
  };
  return lines(data, []);
}
