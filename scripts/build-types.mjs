// The library's types as one file. The package has no dependencies, so the types that it borrows are copied in.
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { inRepository } from './tools.mjs';

export async function writeTypes(entry, file) {
  const types = await rollup({
    input: entry,
    // Only the parser's inside uses Langium, whose types are many and slow to read.
    external: ['langium'],
    treeshake: { moduleSideEffects: false },
    plugins: [dts({ respectExternal: true, tsconfig: inRepository('tsconfig.json') })],
    // An unresolved import matters only if a public type needs it, which is checked below.
    onwarn: () => {},
  });
  const { output } = await types.write({ file, format: 'es' });
  await types.close();
  const { imports } = output[0];
  if (imports.length > 0) throw new Error(`The public types need ${imports.join(', ')}, which users do not have.`);
}
