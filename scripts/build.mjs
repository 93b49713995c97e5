// Builds everything that is shipped: node scripts/build.mjs [--skip-types] [--debug]
import { build } from 'esbuild';
import { chmodSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { engine, halves, libraries, protocol } from './build-lazy.mjs';
import { writeNotices } from './build-notices.mjs';
import { asCommonJs, splitting } from './build-split.mjs';
import { writeWalkthrough } from './build-walkthrough.mjs';
import { inRepository, runNode } from './tools.mjs';

/** The folders that the npm package and the .vsix ship. */
const PACKAGE = 'dist';
const EXTENSION = 'packages/extension/dist';

// `module` comes first, because a UMD `main` such as jsonc-parser's hides its imports from the bundler.
const FOR_NODE = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  mainFields: ['module', 'main'],
  plugins: [libraries.plugin],
};
// Dependencies' browser builds use nothing of Node's, and the library's need no page either.
const FOR_ANYWHERE = { platform: 'browser', format: 'esm', target: 'es2023' };

const FOR_BOTH_SERVERS = {
  ...FOR_ANYWHERE,
  // Some libraries can only be imported.
  conditions: ['import'],
  // Its package names a file for `require` that it does not ship.
  alias: { '@borgar/zip': inRepository('node_modules/@borgar/zip/dist/index.js') },
};
const LANGUAGE = inRepository('packages/language');

/** Whatever stands beside `entry`, `folder`, `file` and `sources` is an option of esbuild. */
const BUNDLES = [
  // Applications minify the library themselves, and their authors may want to step through it.
  { entry: 'packages/language/src/index.ts', folder: PACKAGE, file: 'index.js', ...FOR_ANYWHERE, minify: false },
  {
    entry: 'packages/language/src/import/index.ts',
    folder: PACKAGE,
    file: 'import.js',
    ...FOR_ANYWHERE,
    minify: false,
  },
  {
    entry: 'packages/cli/src/main.ts',
    folder: PACKAGE,
    file: 'cli.cjs',
    ...FOR_NODE,
    plugins: [halves],
    banner: { js: '#!/usr/bin/env node' },
  },
  {
    entry: 'packages/cli/src/run.ts',
    folder: PACKAGE,
    file: 'commands.cjs',
    ...FOR_NODE,
    plugins: [libraries.plugin, halves],
  },
  ...[PACKAGE, EXTENSION].flatMap((folder) => [
    {
      stdin: { contents: libraries.source, resolveDir: LANGUAGE },
      folder,
      file: libraries.file,
      ...FOR_BOTH_SERVERS,
      format: 'cjs',
    },
    { sources: engine.sources, folder, ...FOR_BOTH_SERVERS, plugins: [libraries.plugin] },
    {
      entry: 'packages/server/src/node/main.ts',
      folder,
      file: 'server.cjs',
      ...FOR_NODE,
      plugins: [...engine.plugins, ...protocol],
    },
  ]),
  {
    entry: 'packages/extension/src/node/main.ts',
    folder: EXTENSION,
    file: 'extension.cjs',
    ...FOR_NODE,
    external: ['vscode'],
  },
  {
    entry: 'packages/server/src/browser/main.ts',
    folder: EXTENSION,
    file: 'server.worker.cjs',
    ...FOR_ANYWHERE,
    format: 'cjs',
    plugins: [...engine.plugins, ...protocol],
  },
  // The editor in a browser takes any name that does not end in .js for one that lacks its ending.
  {
    entry: 'packages/extension/src/browser/main.ts',
    folder: EXTENSION,
    file: 'extension.browser.js',
    ...FOR_ANYWHERE,
    format: 'cjs',
    external: ['vscode'],
  },
  {
    entry: 'packages/extension/src/webview/publish/main.tsx',
    folder: EXTENSION,
    file: 'publish.js',
    ...FOR_ANYWHERE,
    format: 'iife',
  },
  // The page for a client, with its form and without.
  ...[PACKAGE, EXTENSION].flatMap((folder) =>
    Object.entries({ 'report.js': 'main', 'report-plain.js': 'plain' }).map(([file, name]) => ({
      entry: `packages/extension/src/webview/report/${name}.tsx`,
      folder,
      file,
      ...FOR_ANYWHERE,
      format: 'iife',
    })),
  ),
  // A page's styles come out beside it, as preview.css does.
  {
    entry: 'packages/extension/src/webview/main.ts',
    folder: EXTENSION,
    file: 'preview.js',
    ...FOR_ANYWHERE,
    format: 'iife',
  },
];

/** A .vsix holds only what is inside the extension's folder. */
const COPIES = [
  ['syntaxes', `${EXTENSION}/syntaxes`],
  ['docs/diagnostics.md', `${EXTENSION}/diagnostics.md`],
  ['docs/diagnostics.md', `${PACKAGE}/diagnostics.md`],
  ['LICENSE', 'packages/extension/LICENSE'],
  // The language client looks for this beside its own code, to end a server that no longer answers.
  ['node_modules/vscode-languageclient/lib/node/terminateProcess.sh', `${EXTENSION}/terminateProcess.sh`],
];

const { values: flags } = parseArgs({ options: { 'skip-types': { type: 'boolean' }, debug: { type: 'boolean' } } });

/** esbuild leaves the letters of regular expressions as they are, and one such letter makes a whole file slower to load. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes one bundle, and returns the source files that have code in it. */
async function bundle({ entry, folder, file, sources, ...options }) {
  const outfile = `${folder}/${file}`;
  const { metafile, outputFiles } = await build({
    absWorkingDir: inRepository(),
    bundle: true,
    minify: !flags.debug,
    sourcemap: flags.debug ?? false,
    // The notices file has the licences in full.
    legalComments: 'none',
    metafile: true,
    write: false,
    ...options,
    ...(sources
      ? splitting(sources, LANGUAGE, folder, options.plugins)
      : { entryPoints: entry ? [entry] : [], outfile }),
  }).catch((error) => {
    if (!error.errors) throw error;
    // esbuild has printed them.
    process.exit(1);
  });
  mkdirSync(inRepository(folder), { recursive: true });
  const files = sources ? await asCommonJs(outputFiles, Object.keys(sources)) : outputFiles;
  for (const { path, text } of files) writeFileSync(path, path.endsWith('.cjs') ? inAscii(text) : text);
  if (options.banner?.js?.startsWith('#!')) chmodSync(inRepository(outfile), 0o755);
  return Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((source) => inputs[source].bytesInOutput > 0),
  );
}

async function fill(folder) {
  const sources = await Promise.all(BUNDLES.filter((each) => each.folder === folder).map(bundle));
  writeNotices(sources.flat(), inRepository(folder, 'THIRD-PARTY-NOTICES.txt'));
}

runNode(inRepository('node_modules/langium-cli/bin/langium.js'), ['generate', '--mode', 'production'], {
  // It reports mistakes in a grammar on standard error, and only its progress on standard output.
  stdio: ['ignore', 'ignore', 'inherit'],
});
await Promise.all([PACKAGE, EXTENSION].map(fill));
runNode(inRepository('node_modules/tsx/dist/cli.mjs'), [
  inRepository('scripts/build-schema.ts'),
  ...[PACKAGE, EXTENSION].map((folder) => inRepository(folder, 'calculator.schema.json')),
]);
for (const [from, to] of COPIES) cpSync(inRepository(from), inRepository(to), { recursive: true });
writeWalkthrough(inRepository(EXTENSION, 'walkthrough'));

if (!flags['skip-types']) {
  const { writeTypes } = await import('./build-types.mjs');
  await writeTypes(inRepository('packages/language/src/index.ts'), inRepository(PACKAGE, 'index.d.ts'));
  await writeTypes(inRepository('packages/language/src/import/index.ts'), inRepository(PACKAGE, 'import.d.ts'));
}
