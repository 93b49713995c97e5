import { statSync } from 'node:fs';
import { STANDARD_INPUT } from '../file-set.js';
import { counted } from '../terminal.js';

export interface Progress {
  show(rows: number, bytes: number): void;
  /** Call before writing anything else to the terminal. */
  clear(): void;
}

const EVERY_MS = 200;

/** One line on a terminal that counts the rows. Where the rows themselves scroll by, it would only be in the way. */
export function progressOf(path: string): Progress {
  const isWanted = process.stderr.isTTY && !process.stdout.isTTY && process.env.TERM !== 'dumb';
  const size = isWanted && path !== STANDARD_INPUT ? statSync(path).size : 0;
  let due = Date.now() + EVERY_MS;
  let isShown = false;
  return {
    show(rows, bytes) {
      if (!isWanted || Date.now() < due) return;
      due = Date.now() + EVERY_MS;
      isShown = true;
      process.stderr.write(
        `\r${counted(rows, 'row')}${size > 0 ? `, ${Math.floor((100 * bytes) / size)}%` : ''}\x1b[K`,
      );
    },
    clear() {
      if (isShown) process.stderr.write('\r\x1b[K');
      isShown = false;
    },
  };
}
