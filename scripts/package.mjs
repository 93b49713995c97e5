// Packs the built extension as a .vsix. Its bundles hold every dependency.
import { inRepository, runNode, vsixPath } from './tools.mjs';

runNode(
  inRepository('node_modules/@vscode/vsce/vsce'),
  ['package', '--no-dependencies', '--allow-missing-repository', '--out', vsixPath()],
  { cwd: inRepository('packages/extension') },
);
