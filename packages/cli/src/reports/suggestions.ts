/** What `test --suggest` prints. It writes no file: only the owner can tell whether a result is right. */
import { SETTINGS_FILE, suggestingScenarios, type Refusal, type Suggestions } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { dirname } from 'node:path';
import type { FileSet } from '../file-set.js';
import { searched } from '../search.js';
import { counted, type Channel } from '../terminal.js';

interface Suggested {
  readonly fileSet: FileSet;
  readonly found: Suggestions | Refusal;
}

type Branch = Suggestions['unreached'][number];

export function suggestionsFor(fileSet: FileSet, seconds: number | undefined): Suggested {
  return { fileSet, found: searched(seconds, (time) => suggestingScenarios(fileSet.folder, time)) };
}

/** A scenario goes as text, since a program that parses JSON would round its numbers. */
export function suggestionsAsJson({ fileSet, found }: Suggested): object {
  const calculator = dirname(fileSet.pathOf(SETTINGS_FILE));
  if ('reason' in found) return { calculator, refusal: found.reason };
  const placed = ({ file, formula, location: { range }, source }: Branch): object => ({
    file: fileSet.pathOf(file),
    formula,
    range,
    source,
  });
  return {
    calculator,
    scenarios: found.scenarios.map(({ name, takes, inputs, results, json }) => ({
      name,
      takes: takes.map(placed),
      inputs,
      results: Object.fromEntries(results.map(({ name, value }) => [name, value])),
      text: json,
    })),
    unreached: found.unreached.map(placed),
    ranOutOfTime: found.ranOutOfTime,
  };
}

export function printSuggestions({ fileSet, found }: Suggested, channel: Channel): void {
  const { bold, yellow, red, dim } = channel.colours;
  const settings = printable(fileSet.pathOf(SETTINGS_FILE));
  if ('reason' in found) return channel.line(`${settings}: ${yellow(found.reason)}\n`);
  const { scenarios, unreached, branches, ranOutOfTime } = found;
  const placed = ({ file, location: { range }, source }: Branch): string =>
    `${printable(fileSet.pathOf(file))}:${range.start.line + 1}:${range.start.character + 1}: ${yellow(source)}`;
  if (scenarios.length + unreached.length === 0)
    channel.line(
      `${settings}: nothing to suggest, as ${branches > 0 ? 'every branch is taken' : 'there are no branches'}.\n`,
    );
  if (scenarios.length > 0) {
    channel.line(bold(`${counted(scenarios.length, 'scenario')} to add to "scenarios" in ${settings}`));
    channel.line('Each expects what the formulas give now, so check its results first.\n');
  }
  for (const { name, takes, entered, results, json } of scenarios) {
    channel.line(`  ${bold(name)}`);
    for (const branch of takes) channel.line(`    takes ${placed(branch)}`);
    if (entered.length > 0)
      channel.line(`    with  ${entered.map(({ label, text }) => `${label} = ${text}`).join('; ')}`);
    channel.line(
      `    gives ${results.map(({ label, text, failed }) => `${label} = ${failed ? red(text) : text}`).join('; ')}`,
    );
    channel.line(`    ${dim(escapedForTerminal(json))},\n`);
  }
  if (unreached.length === 0) return;
  channel.line(bold(`No inputs were found that take ${unreached.length > 1 ? 'these branches' : 'this branch'}`));
  for (const branch of unreached) channel.line(`  ${placed(branch)}`);
  channel.line(
    ranOutOfTime
      ? 'The time ran out. --seconds gives the search more.\n'
      : 'formulascript verify tells whether a visitor can reach a branch at all.\n',
  );
}

/** With JSON's own escapes, so that it can still be pasted. */
function escapedForTerminal(json: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return Array.from(json, (each) => (printable(each) === each ? each : each.split('').map(escaped).join(''))).join('');
}
