import { topic, type Builtin } from '../define.js';
import * as branching from './branching.js';

export const logic: Builtin[] = [...topic('Logic', 'believed', branching)];
