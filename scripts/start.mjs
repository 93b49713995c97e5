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
if (code && succeeds(code, OPEN)) {
  console.log('\nThe examples are opening in VS Code, with the extension loaded in that window.');
} else {
  console.log(`\nVS Code ${code ? 'did not start' : 'was not found'}, so here is ${EXAMPLE} with its values:\n`);
  runNode(inRepository('dist/cli.cjs'), ['eval', '--steps', EXAMPLE]);
}
console.log(`
To install the extension, choose "Extensions: Install from VSIX…" in VS Code's command palette, or run:

  code --install-extension ${path.basename(vsixPath())}
`);
