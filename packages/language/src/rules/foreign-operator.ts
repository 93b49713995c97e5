import { replace, type Rule } from './rule.js';

export const foreignOperator: Rule = {
  code: 'foreign-operator',
  severity: 'error',
  explanation: 'A sign from another language, a word processor or another keyboard, such as `==`, `×` or a long dash.',
  example: '6 × 7',
  slip(slip, place) {
    const meant = slip.meant ?? '';
    const fix = replace(slip, meant, `Write ${meant}`, true);
    place.report(slip, `A formula cannot use ${place.text(slip)}. Write ${meant} instead.`, [fix]);
  },
};
