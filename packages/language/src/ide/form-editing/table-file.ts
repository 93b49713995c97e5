import { readSettings } from '../../settings/settings.js';
import type { EntryChange } from './view.js';

/** The file that a change gives to a table, which the host has to read for it. It is never outside the folder. */
export function tableFileOf(change: EntryChange): string | undefined {
  if (change.section !== 'tables' || !('draft' in change)) return undefined;
  return readSettings(JSON.stringify({ tables: { table: change.draft.texts.file?.trim() } })).tables.get('table');
}
