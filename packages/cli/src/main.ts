import { cannot, complain } from './status.js';

/** A reader that has seen enough, such as `head`, closes the pipe. That is no fault. */
function onWriteFault(fault: NodeJS.ErrnoException): void {
  if (fault.code !== 'EPIPE') process.exit(complain(cannot('write', 'the output', fault)));
}

async function main(args: readonly string[]): Promise<void> {
  // An editor waits for this one, so it does not go through the parser of arguments.
  if (args.join(' ') === 'lsp --stdio') return (await import('./commands/lsp.js')).lsp();
  const { run } = await import('./program.js');
  process.exitCode = await run(args);
}

process.stdout.on('error', onWriteFault);
process.stderr.on('error', () => undefined);
main(process.argv.slice(2)).catch((thrown) => (process.exitCode = complain(thrown)));
