import { arrays } from './arrays/index.js';
import { catalogue, type Catalogue } from './catalogue.js';
import { dates } from './dates/index.js';
import { finance } from './finance/index.js';
import { logic } from './logic/index.js';
import { numbers } from './numbers/index.js';
import { tables } from './tables/index.js';
import { text } from './text/index.js';

export const formulaScriptFunctions: Catalogue = catalogue(
  [...logic, ...numbers, ...finance, ...text, ...dates, ...arrays, ...tables],
  'any',
);
