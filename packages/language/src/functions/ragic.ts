import { catalogue, type Catalogue } from './catalogue.js';
import { topic, type Builtin } from './define.js';
import * as dates from './ragic/dates.js';
import * as logic from './ragic/logic.js';
import * as lookups from './ragic/lookups.js';
import * as matching from './ragic/matching.js';
import * as numbers from './ragic/numbers.js';
import * as rows from './ragic/rows.js';
import * as selections from './ragic/selections.js';
import { approval, servers } from './ragic/servers.js';
import * as text from './ragic/text.js';
import * as totals from './ragic/totals.js';
import * as workingDays from './ragic/working-days.js';

/** The functions that Ragic's guide does not have. They are known from a public copy of its engine. */
const LATER = new Set(
  'TIME HOUR MINUTE SECOND DATEVALUE WEEKNUM ISOWEEKNUM ISBLANK MAXIFS MINIFS PRODUCT PMT MODE TRIM LENB'.split(' '),
);

const TOPICS = {
  Logic: logic,
  Totals: totals,
  Numbers: numbers,
  Text: text,
  Dates: { ...dates, ...workingDays },
  'Subtables and lookups': { ...rows, ...matching, ...lookups },
};

const local = Object.entries(TOPICS)
  .flatMap(([title, definitions]) => topic(title, 'documented', definitions))
  .map((builtin): Builtin => (LATER.has(builtin.name) ? { ...builtin, status: 'believed' } : builtin));

/** The _ in these names stands for itself, and not for a dot. */
const ofSelections = topic('Multiple selections', 'documented', selections).map((builtin): Builtin => ({
  ...builtin,
  name: builtin.name.replaceAll('.', '_'),
}));

const listed = catalogue([...local, ...ofSelections, ...servers], 'exact');

export const ragicFunctions: Catalogue = {
  all: listed.all,
  find: (name) => listed.find(name) ?? (/^APPROVAL\.[A-Z][A-Z_\d]*$/.test(name) ? approval(name) : undefined),
};
