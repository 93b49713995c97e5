/** Formulas just below each limit with their values, and far above it with the limit that they must name. */
import { growing, RUNAWAY } from './growing.js';

const nested = (open: string, close: string, depth: number) => `${open.repeat(depth)}1${close.repeat(depth)}`;
const chain = (operator: string, terms: number) => `1${` ${operator} 1`.repeat(terms - 1)}`;

const countdown = (depth: number) => `f := FUNCTION(self, n: IF(n = 1, 1, 1 + self(self, n - 1)))\nf(f, ${depth})`;

const SOURCE = 2 * 1024 * 1024;

/** By file, the source and its value as the command line prints it. */
export const BELOW: Record<string, [source: string, value: string]> = {
  'source.formula': [`1 // ${'x'.repeat(SOURCE - 5)}`, '1'],
  'brackets.formula': [nested('(', ')', 100), '1'],
  'calls.formula': [nested('ABS(', ')', 100), '1'],
  'ragic_calls.ragic': [nested('ABS(', ')', 100), '1'],
  'terms.formula': [chain('+', 2_000), '2000'],
  'ragic_terms.ragic': [chain('+', 2_000), '2000'],
  'powers.formula': [chain('^', 2_000), '1'],
  'depth.formula': [countdown(500), '500'],
  'deep_array.formula': [growing('1', '[v]', 500, 'LEN(TOJSON(v))'), '1001'],
  'long_chain.formula': [growing('0', 'v + 1', 5_000), '5000'],
  'function_chain.formula': [growing('FUNCTION(x: x)', 'FUNCTION(x: v(x) + 1)', 499, 'v(0)'), '499'],
  'written_items.formula': [`SUM([${'1,'.repeat(300_000)}])`, '300000'],
  'items.formula': ['COUNT(RANGE(1, 1000000))', '1000000'],
  'text.formula': ['LEN(REPT("x", 10000000))', '10000000'],
  'doubled_text.formula': [growing('"x"', 'v & v', 23, 'v = v & ""'), 'true'],
  'doubled_array.formula': [growing('1', '[v, v]', 19, 'SUM(v)'), '524288'],
  'compared.formula': [growing('1', '[v, v]', 19, 'IFERROR(v = v, 0)'), '0'],
};

/** By file, the source and the words that name its limit. */
export const ABOVE: Record<string, [source: string, limit: string]> = {
  'source.formula': [chain('+', SOURCE), 'characters in one formula'],
  'description.ragictext': ['x'.repeat(4 * SOURCE), 'characters in one formula'],
  'brackets.formula': [nested('(', ')', 100_000), 'levels of nesting'],
  'unclosed.formula': ['['.repeat(100_000), 'levels of nesting'],
  'templates.formula': [nested('`{', '}`', 50_000), 'levels of nesting'],
  'functions.formula': [nested('FUNCTION(x: ', ')', 20_000), 'levels of nesting'],
  'ragic_calls.ragic': [nested('ABS(', ')', 50_000), 'levels of nesting'],
  'terms.formula': [chain('+', 100_000), 'terms in one chain'],
  'ragic_terms.ragic': [chain('*', 100_000), 'terms in one chain'],
  'signs.formula': [`${'-'.repeat(100_000)}1`, 'terms in one chain|levels of nesting'],
  'percents.formula': [`1${'%'.repeat(100_000)}`, 'terms in one chain'],
  'choices.formula': [`${'true ? 1 : '.repeat(50_000)}1`, 'terms in one chain|levels of nesting'],
  'called.formula': [`f := FUNCTION(x: x)\nf${'(f)'.repeat(50_000)}`, 'terms in one chain'],
  'depth.formula': [countdown(1_000_000), 'levels of call depth'],
  'uncaught.formula': [countdown(1_000_000).replace(/f\(f.*/, 'IFERROR($&, 0)'), 'levels of call depth'],
  'deep_array.formula': [growing('1', '[v]', 5_000), 'levels of call depth'],
  'function_chain.formula': [growing('FUNCTION(x: x)', 'FUNCTION(x: v(x) + 1)', 5_000, 'v(0)'), 'levels of call depth'],
  'items.formula': ['RANGE(1, 1000000000000)', 'items in one array'],
  'text.formula': ['REPT("x", 1000000000000)', 'characters in one text'],
  'doubled_text.formula': [growing('"x"', 'v & v', 100), 'characters in one text'],
  'doubled_template.formula': [growing('"x"', '`{v}{v}`', 100), 'characters in one text'],
  'doubled_array.formula': [growing('1', '[v, v]', 100), 'items in one array'],
  'doubled_empty.formula': [growing('[]', '[v, v]', 100, 'v = v'), 'items in one array'],
  'doubled_record.formula': [growing('1', 'OBJECT("a", v, "b", v)', 100), 'items in one array'],
  'shared_text.formula': [growing('REPT("x", 1000000)', '[v, v]', 15), 'characters in one text'],
  'joined_texts.formula': [growing('REPT("é😀", 2000000)', 'v & "x"', 5_000), 'steps'],
  'runaway.formula': [RUNAWAY, 'steps'],
};

/** Values that doubling has made as large as the editor's budget allows, to be printed and shown whole. */
export const LARGE = {
  'text.formula': growing('"x"', 'v & v', 21),
  'array.formula': growing('1', '[v, v]', 19),
  'deep.formula': growing('1', '[v]', 500),
};

export const sourcesOf = (cases: Record<string, [string, string]>) =>
  Object.fromEntries(Object.entries(cases).map(([file, [source]]) => [file, source]));
