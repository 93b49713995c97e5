// Opens the examples in VS Code with the extension loaded or, without VS Code, shows one in the terminal.
import path from 'node:path';
import { findOnPath, findVsCode, inRepository, runNode, succeeds, vsixPath } from './tools.mjs';

const EXAMPLE = 'examples/rental.formula';

// A development host loads the extension for this one window, and leaves the user's own extensions as they are.
const OPEN = [
  `--extensionDevelopmentPath=${inRepository('packages/extension')}`,
  inRepository('examples'),
  inRepository(EXAMPLE),
];

const code = findVsCode() ?? findOnPath('code-insiders') ?? findOnPath('codium');
// In a remote window's terminal, `code` only talks to that window, and drops the development flag without a word.
const isRemote = process.env.VSCODE_IPC_HOOK_CLI !== undefined;
if (code && isRemote && succeeds(code, ['--install-extension', vsixPath(), '--force'])) {
  const isOpen = succeeds(code, OPEN.slice(1));
  console.log(
    `\nThe extension is installed on this machine. ${isOpen ? 'The examples are opening.' : 'Open examples/ to try it.'}`,
  );
  process.exit();
}
if (code && !isRemote && succeeds(code, OPEN)) {
  console.log('\nThe examples are opening in VS Code, with the extension loaded in that window.');
} else {
  console.log(
    `\nVS Code ${code ? `did not ${isRemote ? 'install the extension' : 'start'}` : 'was not found'}, so here is ${EXAMPLE} with its values:\n`,
  );
  runNode(inRepository('dist/cli.cjs'), ['eval', '--steps', EXAMPLE]);
}
console.log(`
To install the extension, choose "Extensions: Install from VSIX…" in VS Code's command palette, or run:

  code --install-extension ${path.basename(vsixPath())}
`);
