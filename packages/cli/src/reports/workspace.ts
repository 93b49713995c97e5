import { isAbsolute, relative, resolve, sep } from 'node:path';

/** A path as a CI service knows it: from the top of the checkout, wherever in that the command runs. */
export function fromWorkspace(path: string): string {
  const { GITHUB_WORKSPACE: top } = process.env;
  const inner = top ? relative(top, resolve(path)) : undefined;
  // What comes from standard input has a name in angle brackets, and no place.
  return inner === undefined || path.startsWith('<') || isAbsolute(inner) || inner.split(sep)[0] === '..'
    ? path
    : inner;
}
