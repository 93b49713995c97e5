// Writes the JSON Schema of calculator.json, from the schema that the engine checks with: tsx build-schema.ts FILE…
import { toJsonSchema } from '@valibot/to-json-schema';
import { writeFileSync } from 'node:fs';
import { exactNumber, settingsSchema } from '../packages/language/src/settings/schema.js';

const schema = toJsonSchema(settingsSchema, {
  overrideSchema: ({ valibotSchema }) =>
    'check' in valibotSchema && valibotSchema.check === exactNumber.check ? { type: 'number' } : undefined,
});
const text = JSON.stringify(
  { ...schema, title: 'Calculator', allowComments: true, allowTrailingCommas: true },
  undefined,
  2,
);
for (const file of process.argv.slice(2)) writeFileSync(file, `${text}\n`);
