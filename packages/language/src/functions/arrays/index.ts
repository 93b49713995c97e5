import { topic, type Builtin } from '../define.js';
import * as building from './building.js';
import * as editing from './editing.js';
import * as records from './records.js';
import * as transforming from './transforming.js';

export const arrays: Builtin[] = [building, transforming, editing, records].flatMap((file) =>
  topic('Arrays and records', 'believed', file),
);
