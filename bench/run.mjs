// Runs the benchmark and prints its tables as Markdown: node bench/run.mjs [SECTION…] [--quick]
// [--planted FOLDER] [--calculators FOLDER]
// A section is a file of this folder whose default export measures and prints. It is given the options.
import { readdirSync, readFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { succeeds } from '../scripts/tools.mjs';
import { installPeers } from './tools/peers.mjs';

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    planted: { type: 'string' },
    calculators: { type: 'string' },
    inner: { type: 'string' },
  },
});

const isSection = (file) =>
  file.endsWith('.mjs') && /^export default /m.test(readFileSync(path.join(import.meta.dirname, file), 'utf8'));
const sections = readdirSync(import.meta.dirname)
  .filter(isSection)
  .map((file) => path.basename(file, '.mjs'));

if (options.inner) {
  await (await import(`./${options.inner}.mjs`)).default(options);
} else {
  const unknown = wanted.find((name) => !sections.includes(name));
  if (unknown) {
    console.error(`There is no section "${unknown}". Choose from: ${sections.join(', ')}.`);
    process.exit(2);
  }
  installPeers();
  const memory = Math.round(os.totalmem() / 2 ** 30);
  console.log(
    `Node ${process.versions.node}, ${os.type()}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}, ${memory} GB.`,
  );
  // A process for each section, so that none inherits the heap or the compiled code of another.
  for (const name of wanted.length > 0 ? wanted : sections) {
    const args = ['--expose-gc', import.meta.filename, ...process.argv.slice(2), '--inner', name];
    if (!succeeds(process.execPath, args, { cwd: process.cwd() })) process.exitCode = 1;
  }
}
