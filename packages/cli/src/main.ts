// Each of the two is built into a file of its own. An editor waits for the server, so that starts without the commands.
void (process.argv.slice(2).join(' ') === 'lsp --stdio' ? import('@formulascript/server/node') : import('./run.js'));
