import type { Refusal } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { err } from './terminal.js';

/** The exit status: all is well; something was found; the call was wrong or a file could not be used. */
export type Status = 0 | 1 | 2;

/** Ends a command with a message and status 2. */
export class CommandError extends Error {}

/** Ends the command if the language refused what was asked. */
export function unlessRefused<T extends object | undefined>(answer: T | Refusal): T {
  if (answer && 'reason' in answer) throw new CommandError(answer.reason);
  return answer;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'there is already a file of that name',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its links go round in a circle',
  EBUSY: 'another program has locked it',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
};

/** What the system threw, in the user's words. */
export function cannot(verb: string, path: string, thrown: unknown): CommandError {
  if (thrown instanceof CommandError) return thrown;
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  return new CommandError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
}

export function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw cannot(verb, path, thrown);
  }
}

/** Says what went wrong, never with a stack trace. */
export function complain(thrown: unknown): 2 {
  const cause = thrown instanceof Error ? thrown.message : 'unknown cause';
  const message = thrown instanceof CommandError ? cause : `Internal fault: ${cause}`;
  err.line(`${err.colours.red('error')}: ${printable(message)}`);
  return 2;
}

export function warn(message: string): void {
  err.line(`${err.colours.yellow('warning')}: ${printable(message)}`);
}

export function worst(...statuses: Status[]): Status {
  return Math.max(0, ...statuses) as Status;
}
