import { topic, type Builtin } from '../define.js';
import * as branching from './branching.js';
import * as conditions from './conditions.js';
import * as errors from './errors.js';
import * as kinds from './kinds.js';

export const logic: Builtin[] = [branching, conditions, kinds, errors].flatMap((file) =>
  topic('Logic', 'believed', file),
);
