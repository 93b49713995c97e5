import { topic, type Builtin } from '../define.js';
import * as arithmetic from './arithmetic.js';
import * as rounding from './rounding.js';
import * as totals from './totals.js';

export const numbers: Builtin[] = [
  ...topic('Rounding', 'believed', rounding),
  ...topic('Totals', 'believed', totals),
  ...topic('Arithmetic', 'believed', arithmetic),
];
