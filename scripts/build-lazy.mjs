// An esbuild plugin that puts off starting a heavy library until something of it is first used.

/** Most formulas need none of these. Whoever imports one must not use it at the top level of the file. */
const HEAVY = /^(convert|convert\/conversions|numfmt|prettier\/doc|re2js|@noble\/hashes\/.*)$/;

// esbuild runs what is `require`d only at that call, and reads each imported name from the module at each use.
const standIn = (library) => `
  let library;
  const get = (_, name) => (name === '__esModule' ? undefined : (library ??= require(${JSON.stringify(library)}))[name]);
  module.exports = Object.create(new Proxy({}, { get }));
`;

export const lazyLibraries = {
  name: 'lazy-libraries',
  setup(build) {
    build.onResolve({ filter: HEAVY, namespace: 'file' }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData || importer.includes('node_modules')) return undefined;
      const found = await build.resolve(path, { resolveDir, kind, namespace: 'file', pluginData: true });
      return found.errors.length > 0 ? found : { path, namespace: 'lazy', pluginData: found.path };
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ pluginData }) => ({
      contents: standIn(pluginData),
      resolveDir: build.initialOptions.absWorkingDir,
    }));
  },
};
