import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The built command, as `npm test` leaves it. */
export const CLI = join(ROOT, 'dist', 'cli.cjs');

export function run(folder: string, args: string[], input: string | Buffer = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    input,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

let scratch: string | undefined;

/** A new folder with these files in it, which is removed when the tests end. */
export function folderWith(files: Record<string, string | Buffer>): string {
  if (!scratch) process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  scratch ??= mkdtempSync(join(tmpdir(), 'formulascript cli '));
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  return folder;
}

export const SHOP = {
  'calculator.json': JSON.stringify({
    inputs: {
      QA: { type: 'number', label: 'Copies', value: 10, min: 1 },
      QB: {
        type: 'choice',
        label: 'Paper',
        options: [
          { label: 'Matte', value: 0.5 },
          { label: 'Gloss', value: 2 },
        ],
      },
    },
    outputs: { total: { label: 'Total', format: '$0.00' } },
    scenarios: [{ name: 'gloss', inputs: { QB: 'Gloss' }, expect: { total: 24 } }],
  }),
  'net.formula': 'QA * QB\n',
  'total.formula': 'fee := IF(QA > 100, 0, 4)\nnet + fee\n',
};
