import { printable, widthOf } from '@formulascript/language/text';
import picocolors from 'picocolors';

export { widthOf };

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Standard output or standard error. */
export interface Channel {
  readonly colours: Colours;
  /** Writes a line. Whatever of it comes from a user must have gone through `printable`. */
  line(text?: string): void;
}

/** A CI service takes a line that starts with `::` for a command, also after spaces. */
const COMMAND = /^([^\S\n\r\u2028\u2029]*)::/gm;

export const withoutCommands = (text: string): string => text.replace(COMMAND, '$1\\::');

/** Writes a line that is meant as such a command. */
export const printCommand = (command: string): void => void process.stdout.write(`${command}\n`);

function channel(stream: 'stdout' | 'stderr'): Channel {
  let colours: Colours | undefined;
  return {
    get colours() {
      const { NO_COLOR, TERM } = process.env;
      return (colours ??= picocolors.createColors(process[stream].isTTY === true && !NO_COLOR && TERM !== 'dumb'));
    },
    line: (text = '') => void process[stream].write(`${withoutCommands(text)}\n`),
  };
}

export const out = channel('stdout');
export const err = channel('stderr');

/** As `printable`, for text that keeps its lines and tabs. */
export function printableLines(text: string): string {
  return text.replace(/[^\t\n\r]+|\r(?!\n)/g, printable);
}

/** JSON in which even the control characters that JSON allows are spelled out. */
export function jsonOf(data: unknown, indent?: number): string {
  return JSON.stringify(data, undefined, indent).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, printable);
}

/** No person reads more, and indenting deeply nested arrays would make it a thousand times as long. */
const LONGEST_INDENTED = 200_000;

export function printJson(data: unknown): void {
  const compact = jsonOf(data);
  out.line(compact.length > LONGEST_INDENTED ? compact : jsonOf(data, 2));
}

/** `1 error`, `1,200 errors`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}
