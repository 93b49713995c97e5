/** The entry for a thread that does long work. The search of the inputs is behind it, and not behind `ide`. */
export { importFormulas } from '../adopt/import-formulas.js';
export { fromWorkbook } from '../adopt/workbook.js';
export { doJob } from './jobs.js';
