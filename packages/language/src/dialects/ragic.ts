import { calling, inMinutes, refusalOf } from '../evaluate/ragic/calls.js';
import { emptyValue, reading, sumOf, useOf } from '../evaluate/ragic/fields.js';
import type { Dialect } from '../formula/dialect.js';
import { ragicFunctions } from '../functions/ragic.js';
import { ragicOperators } from '../operators/ragic.js';
import { ragicRules } from '../rules/ragic.js';
import { parseRagicText } from '../syntax/ragic-text.js';
import { parseRagic, ragicReader } from '../syntax/ragic.js';

const reader = ragicReader(ragicOperators);

export const ragic: Dialect = {
  id: 'ragic',
  extension: '.ragic',
  parse: (text, previous) => parseRagic(reader(), text, previous),
  platformReadsComments: false,
  keepsResults: true,

  operators: ragicOperators,
  evaluation: {
    reading,
    calling,
    useOf,
    emptyValue,
    sumOf,
    refusalOf,
    inMinutes,
    errorNote: 'Ragic would show an empty field.',
  },
  fields: { keepsEmpty: true, timeUnit: 60, columns: true, listsChosen: true },
  catalogue: ragicFunctions,
  rules: ragicRules,
};

/** A description field: text with Ragic formulas in it. */
export const ragicText: Dialect = {
  ...ragic,
  id: 'ragic-text',
  extension: '.ragictext',
  parse: (text, previous) => parseRagicText(reader(), text, previous),
};
