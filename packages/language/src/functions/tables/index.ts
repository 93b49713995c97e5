import { topic, type Builtin } from '../define.js';
import * as lookups from './lookups.js';
import * as markdown from './markdown.js';
import * as picking from './picking.js';
import * as rows from './rows.js';
import * as servers from './servers.js';
import * as spreadsheetLookups from './spreadsheet-lookups.js';
import * as totals from './totals.js';

export const tables: Builtin[] = [
  ...[lookups, picking, rows, totals, markdown].flatMap((file) => topic('Tables', 'believed', file)),
  ...topic('Tables', 'extended', spreadsheetLookups),
  ...topic("Computed by the platform's servers", 'believed', servers),
];
