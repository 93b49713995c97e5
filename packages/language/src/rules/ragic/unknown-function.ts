import { nearest } from '../../analysis/nearest.js';
import { replace, type Rule } from '../../diagnostics/rule.js';
import { builtinKnownAs } from '../../functions/catalogue.js';
import { acceptsCount } from '../../functions/signature.js';
import { isHeaderCell } from '../../syntax/fields.js';
import { shorten } from '../../values/display.js';
import { inCapitals } from './function-case.js';

const JOIN = "Join texts with +, as in A1+' '+A2.";
const OTHER_WAYS = new Map([
  ['CONCAT', JOIN],
  ['CONCATENATE', JOIN],
  ['TEXTJOIN', JOIN],
  ['ARRAY', 'Write an array in square brackets, as in [0,45,65].'],
  ['IFERROR', 'Test for the cause with IF, as in IF(B1==0,0,A1/B1).'],
  ['SWITCH', 'Use IFS or LOOKUP.'],
  ['INDEX', 'To pick a row of a subtable, use SUBTABLEROW.'],
  ['SEARCH', 'Use FIND, in which letter case matters.'],
  ['DAYS', 'Subtract one date from the other.'],
  ['DATEDIF', 'For the days between two dates, subtract one from the other.'],
  ['SUMPRODUCT', 'Multiply in a column of the subtable, and add up that column.'],
]);

export const unknownFunction: Rule = {
  code: 'unknown-function',
  severity: 'error',
  explanation: 'Ragic has no function of this name. It may be mistyped, or belong to spreadsheets or FormulaScript.',
  example: 'ROND(2.6)',
  nodes: {
    call(call, context) {
      const { analysis } = context;
      const { callee } = call;
      if (callee.kind !== 'name' || analysis.catalogue.find(callee.name) || inCapitals(analysis, call)) return;
      if (isHeaderCell(callee.name) && !callee.name.startsWith('LOG')) {
        const fix = replace({ start: callee.end, end: callee.end }, '*', 'Add *');
        const message = `${callee.name} is a field, not a function. To multiply, write *.`;
        return context.report(callee, message, call.args.length === 1 ? [fix] : []);
      }
      const capitals = callee.name.toUpperCase();
      const way = OTHER_WAYS.get(capitals);
      const fitting = analysis.catalogue.all.filter((builtin) => acceptsCount(builtin, call.args.length));
      const names = analysis.catalogue.all.map(({ name }) => name);
      const fits = (name: string): boolean => fitting.some((builtin) => builtin.name === name);
      const meant = way
        ? undefined
        : (builtinKnownAs(analysis.catalogue, capitals)?.name ?? nearest(callee.name, names, fits));
      const advice = way ?? (meant && `Did you mean ${meant}?`);
      const message = `Ragic has no function ${shorten(callee.name, 40)}.${advice ? ` ${advice}` : ''}`;
      context.report(callee, message, meant ? [replace(callee, meant)] : []);
    },
  },
};
