import { topic, type Builtin } from '../define.js';
import * as around from './around.js';
import * as cutting from './cutting.js';
import * as encoding from './encoding.js';
import * as formatting from './formatting.js';
import * as joining from './joining.js';
import * as json from './json.js';
import * as letters from './letters.js';
import * as replacing from './replacing.js';
import * as searching from './searching.js';

export const text: Builtin[] = [
  ...[formatting, joining, cutting, letters, searching, replacing, encoding, json].flatMap((file) =>
    topic('Text', 'believed', file),
  ),
  ...topic('Text', 'extended', around),
];
