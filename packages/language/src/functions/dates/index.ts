import { topic, type Builtin } from '../define.js';
import * as making from './making.js';
import * as parts from './parts.js';
import * as periods from './periods.js';
import * as times from './times.js';
import * as workingDays from './working-days.js';

export const dates: Builtin[] = [making, parts, times, periods, workingDays].flatMap((file) =>
  topic('Dates', 'believed', file),
);
