import { cannot, complain } from './status.js';

/** A reader that has seen enough, such as `head`, closes the pipe. Nothing is wrong then. */
function onWriteError(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.exit(complain(cannot('write', 'the output', error)));
}

async function main(args: readonly string[]): Promise<void> {
  // An editor waits for this one, so it does not go through the parser of arguments.
  if (args.join(' ') === 'lsp --stdio') return (await import('./commands/lsp.js')).lsp();
  const { run } = await import('./program.js');
  process.exitCode = await run(args);
}

process.stdout.on('error', onWriteError);
process.stderr.on('error', () => undefined);
main(process.argv.slice(2)).catch((thrown) => (process.exitCode = complain(thrown)));
