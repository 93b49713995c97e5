// Keeps code out of a bundle, in a file of its own: to read it only when it is first used, or to share it.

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

const ENTRIES = ['ide', 'import', 'published', 'text', 'view'].map((entry) => `@formulascript/language/${entry}`);

/** The servers for Node and for a browser share it, as the .vsix has no room for it twice. */
export const engine = {
  file: 'engine.cjs',
  // With `require`, each module would stand in a function, and be parsed twice.
  source: ENTRIES.map((name) => `export * as '${name}' from '${name}';`).join('\n'),
  plugin: sendTo('engine.cjs', ENTRIES, (entry) => `module.exports = ${entry};`),
};
