import { describesCalculator } from '../settings/recognize.js';
import type { Folder } from './folder.js';

/** Whether a folder's calculator.json is another program's, such as a file of translations. Beside a formula, none is. */
export function isForeign({ calculator: { settings, formulaFiles } }: Folder): boolean {
  return settings !== undefined && formulaFiles.size === 0 && !describesCalculator(settings);
}
