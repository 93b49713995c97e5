import { decimalOnly, topic, type Builtin } from '../define.js';
import * as angles from './angles.js';
import * as arithmetic from './arithmetic.js';
import * as measures from './measures.js';
import * as normal from './normal.js';
import * as products from './products.js';
import * as random from './random.js';
import * as ranking from './ranking.js';
import * as rounding from './rounding.js';
import * as spread from './spread.js';
import * as totals from './totals.js';
import * as trends from './trends.js';
import * as whole from './whole.js';

export const numbers: Builtin[] = [
  ...topic('Rounding', 'believed', rounding),
  ...topic('Totals', 'believed', totals),
  ...topic('Totals', 'extended', products),
  ...topic('Arithmetic', 'believed', arithmetic),
  ...topic('Arithmetic', 'extended', whole),
  ...topic('Units and distances', 'believed', decimalOnly(measures)),
  ...topic('Angles', 'extended', decimalOnly(angles)),
  ...topic('Statistics', 'extended', decimalOnly({ ...ranking, ...spread, ...trends, ...normal })),
  ...topic('Random values', 'believed', random),
];
