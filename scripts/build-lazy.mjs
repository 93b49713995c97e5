// Keeps heavy libraries out of the Node bundles, in a file of their own that is read when one of them is first used.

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

export const LIBRARIES_FILE = 'libraries.cjs';

/** The source of that file. esbuild runs what is `require`d only at that call. */
export const librariesSource = HEAVY.map((name) => `exports['${name}'] = () => require('${name}');`).join('\n');

// esbuild reads each imported name from the module at each use.
const standIn = (name) => `
  let library;
  const get = (_, key) => (key === '__esModule' ? undefined : (library ??= require('./${LIBRARIES_FILE}')['${name}']())[key]);
  module.exports = Object.create(new Proxy({}, { get }));
`;

/** An esbuild plugin that puts a stand-in where our code imports one of them. */
export const lazyLibraries = {
  name: 'lazy-libraries',
  setup(build) {
    build.onResolve({ filter: /^[^.]/, namespace: 'file' }, ({ path, importer }) =>
      HEAVY.includes(path) && !importer.includes('node_modules') ? { path, namespace: 'lazy' } : undefined,
    );
    build.onResolve({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ contents: standIn(path) }));
  },
};
