/** The kinds of input: what each is called, and what it takes. A page loads this file too, so it imports only types. */
import type { InputType } from './input.js';

export const TYPE_WORDS: Readonly<Record<InputType, string>> = {
  number: 'Number',
  choice: 'Choice of one',
  'multi-choice': 'Choice of several',
  checkbox: 'Checkbox (1 or 0)',
  boolean: 'Yes or no (true or false)',
  'order-list': 'Order list',
  text: 'Text',
  'text-field': 'Text field (1 when filled in)',
  date: 'Date',
  datetime: 'Date and time',
  time: 'Time of day',
};

export const WITH_OPTIONS: readonly InputType[] = ['choice', 'multi-choice', 'order-list'];
export const WITH_RANGE: readonly InputType[] = ['number', 'date', 'datetime', 'time', 'order-list'];
