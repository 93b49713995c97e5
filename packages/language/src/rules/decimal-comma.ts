import { replace, type Rule } from './rule.js';

export const decimalComma: Rule = {
  code: 'decimal-comma',
  severity: 'error',
  explanation: 'A comma always separates arguments. Write decimals with a point, and group thousands with `_`.',
  example: '12 * 1,5',
  slip(slip, place) {
    const written = place.text(slip);
    const meanings = [];
    if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(written)) meanings.push(written.replaceAll(',', '_'));
    if (/^\d+(\.\d{3})*,\d+$/.test(written)) meanings.push(written.replaceAll('.', '_').replace(',', '.'));
    const advice =
      meanings.length > 0
        ? `Write ${meanings.join(' or ')}.`
        : 'Write decimals with a point, and group thousands with _.';
    place.report(
      slip,
      `A number cannot hold a comma. ${advice}`,
      meanings.map((meant) => replace(slip, meant)),
    );
  },
};
