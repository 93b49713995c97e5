import { fstatSync } from 'node:fs';
import { CommandError } from './status.js';
import { printableLines, withoutCommands } from './terminal.js';

/**
 * The contents of a file: exact for another program, and made harmless for a terminal. In GitHub Actions a pipe may lead
 * to either a program or the log, so a line that the log would obey can be neither changed nor written.
 */
export function forOutput(text: string): string {
  if (process.stdout.isTTY) return withoutCommands(printableLines(text));
  if (process.env.GITHUB_ACTIONS === 'true' && withoutCommands(text) !== text && !fstatSync(process.stdout.fd).isFile())
    throw new CommandError(
      'A line of the output starts with "::", which GitHub Actions would take for a command. Send the output to a file, with > FILE.',
    );
  return text;
}
