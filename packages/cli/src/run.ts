import { run } from './program.js';
import { cannot, complain } from './status.js';

/** A reader that has seen enough, such as `head`, closes the pipe. Nothing is wrong then. */
function onWriteError(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.exit(complain(cannot('write', 'the output', error)));
}

process.stdout.on('error', onWriteError);
process.stderr.on('error', () => undefined);
run(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (thrown) => (process.exitCode = complain(thrown)),
);
