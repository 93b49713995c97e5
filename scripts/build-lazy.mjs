// Keeps code out of a bundle, in a file of its own: to read it only when it is first used, or to share it.
import { inRepository } from './tools.mjs';

/** Most formulas need none of these. Whoever imports one must not use it at the top level of the file. */
const HEAVY = [
  '@borgar/fx/xlsx',
  '@borgar/simple-xml',
  '@borgar/xlsx-convert',
  '@borgar/zip',
  '@eslint-community/regexpp',
  'convert',
  'convert/conversions',
  'numfmt',
  'prettier/doc',
  're2js',
  '@noble/hashes/legacy.js',
  '@noble/hashes/sha2.js',
  '@noble/hashes/utils.js',
  // Langium imports it for its own language server, which we do not use.
  'vscode-languageserver-protocol',
];

/** esbuild reads each imported name from the module at each use. */
const onFirstUse = (load) => `
  let library;
  const get = (_, key) => (key === '__esModule' ? undefined : (library ??= ${load})[key]);
  module.exports = Object.create(new Proxy({}, { get }));
`;

/** esbuild copies a module's own names for each file that imports it, and leaves inherited ones. */
const uncopied = (load) => `module.exports = Object.create(${load});`;

/** An esbuild plugin that sends our own and Langium's imports of some modules to a file, which exports each under its name. */
function sendTo(file, modules, standIn) {
  return {
    name: file,
    setup(build) {
      build.onResolve({ filter: /^[^.]/, namespace: 'file' }, ({ path, importer }) =>
        modules.includes(path) && !/node_modules.(?!langium)/.test(importer) ? { path, namespace: file } : undefined,
      );
      build.onResolve({ filter: /./, namespace: file }, ({ path }) => ({ path, external: true }));
      build.onLoad({ filter: /./, namespace: file }, ({ path }) => ({
        contents: standIn(`require('./${file}')['${path}']`),
      }));
    },
  };
}

export const libraries = {
  file: 'libraries.cjs',
  // esbuild runs what is `require`d only at that call.
  source: HEAVY.map((name) => `exports['${name}'] = () => require('${name}');`).join('\n'),
  plugin: sendTo('libraries.cjs', HEAVY, (loader) => onFirstUse(`${loader}()`)),
};

const entries = (...names) => names.map((name) => `@formulascript/language/${name}`);
const [AT_START, LATER] = [entries('ide', 'published', 'text', 'view'), entries('jobs', 'import')];
// With `require`, each module would stand in a function, and be parsed twice.
const exporting = (names) => names.map((name) => `export * as '${name}' from '${name}';`).join('\n');

/** The servers for Node and for a browser share these files, as the .vsix has no room for them twice. */
export const engine = {
  sources: { engine: exporting(AT_START), jobs: exporting(LATER) },
  plugins: [sendTo('engine.cjs', AT_START, uncopied), sendTo('jobs.cjs', LATER, onFirstUse)],
};

/** An esbuild plugin that puts some code in the place of modules, for the files whose paths match `importers`. */
function replacing(name, filter, importers, standIn) {
  return {
    name,
    setup(build) {
      build.onResolve({ filter, namespace: 'file' }, ({ path, importer }) =>
        importers.test(importer) ? { path, namespace: name } : undefined,
      );
      build.onLoad({ filter, namespace: name }, ({ path }) => ({
        contents: standIn(`require('${path}')`),
        resolveDir: inRepository('packages/server'),
      }));
    },
  };
}

/** The protocol's library has hundreds of names, and asks for two slow modules of Node's that we have no use for. */
export const protocol = [
  replacing('protocol', /^vscode-languageserver$/, /packages.server.src/, uncopied),
  replacing('node', /^(crypto|child_process)$/, /node_modules.vscode-/, onFirstUse),
];

/** An esbuild plugin that leaves the command line's two halves in their own files. */
export const halves = {
  name: 'halves',
  setup(build) {
    const files = { '@formulascript/server/node': './server.cjs', './run.js': './commands.cjs' };
    build.onResolve({ filter: /server.node$|^..run.js$/ }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path: files[path], external: true } : undefined,
    );
    // `import()` would start Node's other loader.
    build.initialOptions.supported = { 'dynamic-import': false };
  },
};
