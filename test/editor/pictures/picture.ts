import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { screenshot } from '../harness/index.js';
import { thisRun } from '../harness/this-run.js';

export const fileOf = (name: string) => path.join(thisRun.repository, 'docs/images', `${name}.png`);

/** An editor has few colours, and a palette of them takes a fraction of the room. */
export function shrink(name: string, colours = 64) {
  execFileSync('pngquant', ['--force', '--ext=.png', '--strip', '--nofs', '--speed=1', String(colours), fileOf(name)]);
}

export async function picture(name: string, clip?: Parameters<typeof screenshot>[1], colours?: number) {
  await screenshot(fileOf(name), clip);
  shrink(name, colours);
}
