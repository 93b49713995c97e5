// The library's types as one file. The package has no dependencies, so the types that it borrows are copied in.
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { inRepository } from './tools.mjs';

export async function writeTypes(entry, file) {
  const types = await rollup({
    input: entry,
    plugins: [dts({ respectExternal: true, tsconfig: inRepository('tsconfig.json') })],
    onwarn({ code, message }) {
      if (code === 'UNRESOLVED_IMPORT') throw new Error(message);
    },
  });
  await types.write({ file, format: 'es' });
  await types.close();
}
