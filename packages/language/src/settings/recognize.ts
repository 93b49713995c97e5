import type { Node } from 'jsonc-parser';
import { nearest } from '../analysis/nearest.js';
import { settingsSchema } from './schema.js';
import type { Settings } from './settings.js';

const KEYS = Object.keys(settingsSchema.entries);

/** Whether a file may be a calculator's, if a faulty or unfinished one, as opposed to another program's of that name. */
export function describesCalculator(settings: Settings): boolean {
  const { root } = settings;
  if (root && root.type !== 'object') return false;
  const keys = root?.children?.map(({ children }) => String(children?.[0]?.value)) ?? [];
  if (!root || keys.length === 0) return true;
  const ours = keys.filter((key) => KEYS.includes(key) || nearest(key, KEYS)).length;
  if (declaresSomething(settings)) return 2 * ours >= keys.length;
  return 2 * ours > keys.length && !holdsOnlyTexts(root);
}

/** Labels alone prove nothing, as a file of translations has those too. */
function declaresSomething({ data, tables, subtables }: Settings): boolean {
  const fields = [...Object.values(data.inputs ?? {}), ...Object.values(data.outputs ?? {})];
  return (
    fields.some((field) => Object.keys(field).some((key) => key !== 'label')) ||
    [...tables.values()].some((file) => /\.(csv|tsv|txt)$/i.test(file ?? '')) ||
    [...subtables.values()].some(({ columns }) => columns.size > 0) ||
    (data.scenarios ?? []).some((scenario) => scenario?.expect ?? scenario?.inputs)
  );
}

function holdsOnlyTexts(root: Node): boolean {
  const nodes = new Set([root]);
  for (const { children } of nodes) for (const child of children ?? []) nodes.add(child);
  return [...nodes].every(({ type, children }) => type === 'string' || children?.length);
}
