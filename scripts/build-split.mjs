// Bundles several entries that share their code. esbuild does that only for ES modules, which neither start as soon in
// Node nor can be joined into one script for a worker.
import { basename, dirname, resolve } from 'node:path';
import { rollup } from 'rollup';

/** The options of esbuild for entries that are given as name → source. */
export function splitting(sources, resolveDir, outdir, plugins) {
  const plugin = {
    name: 'entries',
    setup(build) {
      build.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'entry' }));
      build.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({ contents: sources[path], resolveDir }));
    },
  };
  const entryPoints = Object.keys(sources).map((name) => ({ in: `entry:${name}`, out: name }));
  return { entryPoints, outdir, splitting: true, plugins: [plugin, ...plugins] };
}

/** esbuild's files as one CommonJS file for each entry. Rollup's exports are plain properties, which cost nothing to call. */
export async function asCommonJs(outputFiles, names) {
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const entries = names.map((name) => `${name}.js`);
  const files = {
    name: 'files',
    resolveId: (path) => basename(path),
    // As the others import the first, what they all have in common goes into it, and not into a further file.
    load: (file) => ({
      code: texts.get(file) + (entries.indexOf(file) > 0 ? `\nimport './${entries[0]}';` : ''),
      map: texts.get(`${file}.map`),
    }),
  };
  const bundle = await rollup({
    input: entries,
    plugins: [files],
    treeshake: false,
    preserveEntrySignatures: 'allow-extension',
  });
  const { output } = await bundle.generate({
    format: 'cjs',
    entryFileNames: '[name].cjs',
    minifyInternalExports: true,
    sourcemap: texts.has(`${entries[0]}.map`),
  });
  const folder = dirname(outputFiles[0].path);
  return output.map(({ fileName, code, source }) => ({ path: resolve(folder, fileName), text: code ?? source }));
}
