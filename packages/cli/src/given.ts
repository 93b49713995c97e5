import { checkInput, checkScenario, doubtsAbout, isDate, type Folder, type Given } from '@formulascript/language/batch';
import { quoted } from '@formulascript/language/text';
import { CommandError, unlessRefused, warn } from './status.js';

export interface GivenOptions {
  readonly set?: readonly string[];
  readonly scenario?: string;
  readonly today?: string;
  readonly rows?: string;
  readonly floats?: boolean;
}

/** The filling-in that the flags ask for. It warns of one that no visitor can enter. */
export function givenBy(folder: Folder, { set = [], scenario, today, rows, floats }: GivenOptions): Given {
  if (scenario !== undefined) unlessRefused(checkScenario(folder, scenario));
  if (today !== undefined && !isDate(today))
    throw new CommandError(`--today takes a date such as 2026-01-15, not ${quoted(today)}.`);
  const arithmetic = floats ? 'float' : undefined;
  const given: Given = { scenario, today, arithmetic, inputs: set.map((each) => setting(folder, each)) };
  for (const doubt of doubtsAbout(folder, given, rows !== undefined)) warn(`No visitor can enter this: ${doubt}`);
  return given;
}

function setting(folder: Folder, written: string): [string, string] {
  const equals = written.indexOf('=');
  const name = written.slice(0, Math.max(equals, 0)).trim().normalize();
  if (name === '') throw new CommandError(`--set takes NAME=VALUE, such as QA=250, not ${quoted(written)}.`);
  const text = written.slice(equals + 1);
  unlessRefused(checkInput(folder, name, text));
  return [name, text];
}
