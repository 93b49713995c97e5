import type { TestedScenario, UnmetResult } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import type { Colours } from '../terminal.js';
import { stepsOf } from './steps.js';

/** Why a scenario failed: what was expected and what came, then how each formula got there. */
export function failureOf({ errors, mismatches }: TestedScenario, colours: Colours): string[] {
  return [
    ...errors.map(printable),
    ...mismatches.map((each) => comparison(each, colours)),
    ...mismatches.flatMap((each) => workingOf(each, colours)),
  ];
}

function comparison({ formula, expected, tolerance, actual, cause }: UnmetResult, colours: Colours): string {
  const within = tolerance === undefined ? '' : ` within ${tolerance}`;
  const why = cause === undefined ? '' : ` (${printable(cause)})`;
  return `${printable(formula)}: expected ${colours.green(expected)}${within}, got ${colours.red(actual)}${why}`;
}

function workingOf({ working }: UnmetResult, colours: Colours): string[] {
  if (!working) return [];
  const used = working.read.map(([name, value]) => `${printable(name)} = ${value}`);
  const file = printable(working.file);
  const heading = colours.dim(used.length > 0 ? `${file}, with ${used.join(', ')}` : file);
  return ['', heading, ...stepsOf(working, colours).map((line) => line && `  ${line}`)];
}
