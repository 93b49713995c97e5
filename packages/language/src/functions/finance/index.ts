import { decimalOnly, topic, type Builtin } from '../define.js';
import * as depreciation from './depreciation.js';
import * as interest from './interest.js';
import * as investments from './investments.js';
import * as loans from './loans.js';
import * as repayments from './repayments.js';

export const finance: Builtin[] = [
  ...topic('Loans and savings', 'believed', decimalOnly({ ...loans, ...repayments })),
  ...topic('Investments', 'extended', decimalOnly({ ...investments, ...interest })),
  ...topic('Depreciation', 'extended', decimalOnly(depreciation)),
];
