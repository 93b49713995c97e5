// Writes the JSON Schema of calculator.json, from the schema that the engine checks with: tsx build-schema.ts STRICT HINTS
import { toJsonSchema } from '@valibot/to-json-schema';
import { writeFileSync } from 'node:fs';
import { exactNumber, settingsSchema } from '../packages/language/src/settings/schema.js';

const schema = toJsonSchema(settingsSchema, {
  overrideSchema: ({ valibotSchema }) =>
    'check' in valibotSchema && valibotSchema.check === exactNumber.check ? { type: 'number' } : undefined,
});
const about = { $schema: schema.$schema, title: 'Calculator', allowComments: true, allowTrailingCommas: true };
const write = (file: string, data: object): void => writeFileSync(file, `${JSON.stringify(data, undefined, 2)}\n`);

const [strict, hints] = process.argv.slice(2) as [string, string];
write(strict, { ...schema, ...about });
// The editor applies its copy to every file of this name, also another program's. Under `if`, a schema gives completion
// and hovers but no errors. Those come from the server, which can tell whose file it is.
write(hints, { ...about, if: { ...schema, $schema: undefined } });
