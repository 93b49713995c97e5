/** The first is the worker's own. It shares the others with the server for Node. */
const FILES = ['server.worker.cjs', 'engine.cjs', 'jobs.cjs', 'libraries.cjs'];

/** Joins the built files into the one script that a worker takes. Each runs when it is first required, as in Node. */
export async function workerScript(read: (file: string) => Promise<string>): Promise<string> {
  const modules = await Promise.all(
    FILES.map(async (file) => `'./${file}'(module, exports, require) {${await read(file)}\n}`),
  );
  return `((modules, loaded = {}) => {
    function require(file) {
      if (!loaded[file]) modules[file]((loaded[file] = { exports: {} }), loaded[file].exports, require);
      return loaded[file].exports;
    }
    require('./${FILES[0]}');
  })({${modules.join(',')}});`;
}
