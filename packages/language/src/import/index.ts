export type { Remark, Report } from './build/report.js';
export type { Imported } from './convert.js';
export { readWorkbook, type Candidate, type Choice, type Refused, type Workbook } from './open.js';
export { convertFormula, type ConvertedFormula } from './paste.js';
