import { replace, type Rule } from './rule.js';

export const foreignOperator: Rule = {
  code: 'foreign-operator',
  severity: 'error',
  explanation: 'A sign from another language, a word processor or another keyboard, such as `==`, `×` or a long dash.',
  example: '6 × 7',
  slip(slip, place) {
    const meant = slip.meant ?? '';
    const isArrow = place.text(slip) === '=>';
    const before = isArrow ? place.text({ start: Math.max(0, slip.start - 60), end: slip.start }) : '';
    const parameter = /[,;]\s*([a-z]\w*)\s*$/.exec(before)?.[1];
    if (parameter && /\b(MAP|FILTER|FIND|FINDINDEX|FLATMAP)\(/i.test(before))
      return place.report(slip, `A function is written FUNCTION(${parameter}: …), without =>.`);
    // An arrow may have been meant as a function elsewhere too.
    const fix = replace(slip, meant, `Write ${meant}`, !isArrow);
    place.report(slip, `A formula cannot use ${place.text(slip)}. Write ${meant} instead.`, [fix]);
  },
};
