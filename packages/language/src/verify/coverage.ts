/** What a search has proved, and what it did not look at, in the owner's words. */
import { possibleBuiltin } from '../analysis/analysis.js';
import { choiceOf } from '../analysis/operations.js';
import type { Calculator } from '../calculator/calculator.js';
import { branchesOf } from '../evaluate/branches.js';
import type { Input } from '../form/input.js';
import type { Formula } from '../formula/formula.js';
import { formatted } from '../settings/output-format.js';
import { displayShort, printable, shorten } from '../values/display.js';
import type { Num } from '../values/number.js';
import { VERIFY_CODES } from './codes.js';
import type { DriftSearch } from './drift/drift.js';
import type { Rise } from './rises.js';
import type { Trial } from './trial.js';
import { labelOf, listed, shortLabelOf, someOf } from './wording.js';

/** `Rooms` as `rooms`, but `VAT` as it is. */
const inSentence = (input: Input): string =>
  labelOf(input).replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());

function raising({ type }: Input): string {
  if (type === 'date' || type === 'datetime' || type === 'time') return 'for a later';
  return type === 'checkbox' || type === 'boolean' ? 'with' : type === 'choice' ? 'for a higher' : 'for more';
}

const inputsOf = (rises: readonly Rise[]): Input[] => [...new Set(rises.map(({ dimension }) => dimension.input))];
const conditionOf = ({ when }: Trial): string => printable(shorten(when?.formula.text.trim() ?? '', 80));

/** Such as `never fails, never below $99, never cheaper for more rooms`. */
export function provedInWords(trial: Trial): string {
  const { calculator, name, bounds, rises, switches } = trial;
  const shown = (limit: Num): string => formatted(limit, calculator.settings?.outputs.get(name)) ?? displayShort(limit);
  const raised = inputsOf(rises);
  const ways = [...new Set(raised.map(raising))].map(
    (way) => `${way} ${listed(raised.filter((input) => raising(input) === way).map(inSentence), 'or')}`,
  );
  const promises = [
    bounds.min && `never below ${shown(bounds.min)}`,
    bounds.max && `never above ${shown(bounds.max)}`,
    ways.length > 0 && `never cheaper ${ways.join(', nor ')}`,
    switches.length > 0 && `never multiplied by over ten through ${listed(inputsOf(switches).map(inSentence), 'or')}`,
  ].filter(Boolean);
  const limited = trial.when && promises.length > 0 ? ` (where ${conditionOf(trial)})` : '';
  const parts = [trial.checks('can-fail') && 'never fails', ...promises].filter(Boolean);
  return parts.length > 0 ? printable(parts.join(', ') + limited) : 'has nothing that is checked';
}

function keepsSavedValue({ analysis }: Formula): boolean {
  return branchesOf(analysis).some(({ choice }) => choiceOf(analysis, choice)?.otherwise.kind === 'saved');
}

const called = ({ calculator, name }: Trial): string => printable(shortLabelOf(calculator, name));
const some = (trials: readonly Trial[]): string => someOf(trials.map(called));

/** `last` are the results that no other number uses, and `hurried` those of them whose advice the time cut short. */
export function unchecked(
  calculator: Calculator,
  trials: readonly Trial[],
  last: readonly Trial[],
  hurried: readonly Trial[],
  drift: DriftSearch,
): string[] {
  const { settings, conditions } = calculator;
  const readsClock = trials.some(({ name }) => {
    const { analysis } = calculator.formula(name) as Formula;
    return analysis.references.some(({ node }) => possibleBuiltin(analysis.bindingOf(node))?.dependsOn === 'clock');
  });
  const keeping = trials.filter(({ name }) => keepsSavedValue(calculator.formula(name) as Formula));
  const unpromised = last.filter(({ hasPromises }) => !hasPromises);
  const off = VERIFY_CODES.flatMap(({ code }) => (settings?.severities.get(code) === 'off' ? code : []));
  return [
    'whether the amounts are the ones that you mean',
    drift === 'partial' && "every order in the platform's floats, as only likely ones were tried",
    unpromised.length > 0 && `how low or high ${some(unpromised)} may go, as nothing is promised of that`,
    ...trials.map((trial) => trial.when && `the promises of ${called(trial)} unless ${conditionOf(trial)}`),
    conditions.requires.length > 0 && 'inputs that "requires" rules out',
    readsClock && settings?.today && `any other day than ${settings.today.toString()}`,
    keeping.length > 0 && `what ${some(keeping)} may keep from an earlier save, other than its "previous"`,
    off.length > 0 && `${listed(off)}, which "rules" turns off`,
    hurried.length > 0 && `all the advice for ${some(hurried)}, as the time ran out`,
    drift === 'cut short' && "where the platform's floats may give other results, as the time ran out",
  ].filter((each) => typeof each === 'string');
}
