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
];

/** esbuild reads each imported name from the module at each use. */
const onFirstUse = (load) => `
  let library;
  const get = (_, key) => (key === '__esModule' ? undefined : (library ??= ${load})[key]);
  module.exports = Object.create(new Proxy({}, { get }));
`;

/** The source of a file that holds some modules, and an esbuild plugin that sends our imports of them to that file. */
function keptIn(file, modules, standIn) {
  return {
    file,
    // esbuild runs what is `require`d only at that call.
    source: modules.map((name) => `exports['${name}'] = () => require('${name}');`).join('\n'),
    plugin: {
      name: file,
      setup(build) {
        build.onResolve({ filter: /^[^.]/, namespace: 'file' }, ({ path, importer }) =>
          modules.includes(path) && !importer.includes('node_modules') ? { path, namespace: file } : undefined,
        );
        build.onResolve({ filter: /./, namespace: file }, ({ path }) => ({ path, external: true }));
        build.onLoad({ filter: /./, namespace: file }, ({ path }) => ({
          contents: standIn(`require('./${file}')['${path}']()`),
        }));
      },
    },
  };
}

export const libraries = keptIn('libraries.cjs', HEAVY, onFirstUse);

/** The servers for Node and for a browser share it, as the .vsix has no room for it twice. */
export const engine = keptIn(
  'engine.cjs',
  ['ide', 'import', 'text', 'view'].map((entry) => `@formulascript/language/${entry}`),
  (load) => `module.exports = ${load};`,
);
