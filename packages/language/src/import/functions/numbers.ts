import { power } from '../translate/operators.js';
import { BOOLEAN, constantOf, notNegative, NUMBER, type Term } from '../translate/term.js';
import { constant, risk, write } from '../translate/write.js';
import { as, excel, SAFE, type ExcelFunction, type Functions } from './define.js';

const ROUNDED = { ...SAFE, isLong: false, keepsSign: true };
const LONG = { isLong: true };

/** With a written step above 0, nothing can go wrong and the plain form is right. */
function toMultiple(plain: (step: number) => string, general: string): ExcelFunction {
  return excel('number number', ([amount, step]: [Term, Term]) => {
    const size = Number(constantOf(step));
    return {
      ...(size > 0 ? write(plain(size), NUMBER, amount, step) : risk(general, NUMBER, amount, step)),
      isLong: step.isLong,
      least: notNegative(amount),
    };
  });
}

const floorMath = excel('number number? number?', ([amount, step = constant(1), mode]: [Term, Term?, Term?]) => {
  if (mode) return write('IF(AND(c <> 0, a < 0), CEILINGMATH(a, b), -CEILINGMATH(-a, b))', NUMBER, amount, step, mode);
  return {
    ...write(constantOf(step) === 1 ? 'FLOOR(a)' : '-CEILINGMATH(-a, b)', NUMBER, amount, step),
    isLong: step.isLong,
  };
});

export const NUMBERS: Functions = {
  ABS: as('number', 'ABS', SAFE),
  SIGN: as('number', 'sign_of', ROUNDED),
  INT: as('number', 'FLOOR', ROUNDED),
  TRUNC: as('number number?', ['TRUNC', 'ROUNDDOWN'], ROUNDED),
  ROUND: as('number number', 'ROUND', ROUNDED),
  ROUNDUP: as('number number', 'ROUNDUP', ROUNDED),
  ROUNDDOWN: as('number number', 'ROUNDDOWN', ROUNDED),
  MROUND: as('number number', 'MROUND', { isLong: false }),
  CEILING: toMultiple(() => 'CEILING(a, b)', 'CEILING(a, b)'),
  'CEILING.MATH': as('number number? number?', 'CEILINGMATH', ROUNDED),
  'CEILING.PRECISE': as('number number?', 'CEILINGMATH', ROUNDED),
  'ISO.CEILING': as('number number?', 'CEILINGMATH', ROUNDED),
  FLOOR: toMultiple((step) => (step === 1 ? 'FLOOR(a)' : 'FLOOR(a / b) * b'), 'round_down_to(a, b)'),
  'FLOOR.MATH': floorMath,
  'FLOOR.PRECISE': floorMath,
  EVEN: as('number', 'ROUNDUP(a / 2) * 2', ROUNDED),
  ODD: as('number', 'IF(a < 0, -1, 1) * (CEILING(ABS(a) + 1, 2) - 1)', ROUNDED),
  ISEVEN: as('number', 'MOD(TRUNC(a), 2) = 0', { ...SAFE, gives: BOOLEAN }),
  ISODD: as('number', 'MOD(TRUNC(a), 2) <> 0', { ...SAFE, gives: BOOLEAN }),
  MOD: as('number number', 'modulo', { failsForZero: [1] }),
  QUOTIENT: as('number number', 'TRUNC(a / b)', { failsForZero: [1], isLong: false }),
  POWER: excel('value value', ([base, exponent]: [Term, Term]) => power(base, exponent)),
  SQRT: as('number', 'SQRT', LONG),
  EXP: as('number', 'EXP', { ...SAFE, ...LONG }),
  LN: as('number', 'LN', LONG),
  LOG: as('number number?', 'LOG', LONG),
  LOG10: as('number', 'LOG10', LONG),
  PI: as('', 'PI', LONG),
  SIN: as('number', 'SIN', { ...SAFE, ...LONG }),
  COS: as('number', 'COS', { ...SAFE, ...LONG }),
  TAN: as('number', 'TAN', LONG),
  ASIN: as('number', 'ASIN', LONG),
  ACOS: as('number', 'ACOS', LONG),
  ATAN: as('number', 'ATAN', { ...SAFE, ...LONG }),
  ATAN2: as('number number', 'ATAN2', LONG),
  DEGREES: as('number', 'DEGREES', { ...SAFE, ...LONG }),
  RADIANS: as('number', 'a * PI() / 180', { ...SAFE, ...LONG }),
  FACT: as('number', 'FACT'),
  COMBIN: as('number number', 'COMBIN'),
  PERMUT: as('number number', 'PERMUT'),
  GCD: as('number…', 'GCD'),
  LCM: as('number…', 'LCM'),
  RAND: as('', 'RAND', { ...LONG, dependsOn: 'chance' }),
  RANDBETWEEN: as('number number', 'RANDBETWEEN', { dependsOn: 'chance' }),
  NORMDIST: as('number number number condition', 'NORMDIST', LONG),
  'NORM.DIST': as('number number number condition', 'NORMDIST', LONG),
  NORMSDIST: as('number', 'NORMDIST', LONG),
  'NORM.S.DIST': as('number condition', 'NORMDIST(a, 0, 1, b)', LONG),
  NORMINV: as('number number number', 'NORMINV', LONG),
  'NORM.INV': as('number number number', 'NORMINV', LONG),
  NORMSINV: as('number', 'NORMINV(a, 0, 1)', LONG),
  'NORM.S.INV': as('number', 'NORMINV(a, 0, 1)', LONG),

  PMT: as('number number number number? number?', 'PMT', { ...LONG, failsForZero: [1] }),
  PV: as('number number number number? number?', 'PV', LONG),
  FV: as('number number number number? number?', 'FV', LONG),
  NPER: as('number number number number? number?', 'NPER', LONG),
  RATE: as('number number number number? number? number?', 'RATE', LONG),
  IPMT: as('number number number number number? number?', 'IPMT', LONG),
  PPMT: as(
    'number number number number number? number?',
    [
      'PMT(a, c, d) - IPMT(a, b, c, d)',
      'PMT(a, c, d, e) - IPMT(a, b, c, d, e)',
      'PMT(a, c, d, e, f) - IPMT(a, b, c, d, e, f)',
    ],
    LONG,
  ),
  CUMIPMT: as('number number number number number number', 'CUMIPMT', LONG),
  CUMPRINC: as('number number number number number number', 'CUMPRINC', LONG),
  EFFECT: as('number number', 'EFFECT', LONG),
  NOMINAL: as('number number', 'NOMINAL', LONG),
  RRI: as('number number number', 'RRI', LONG),
  PDURATION: as('number number number', 'PDURATION', LONG),
  SLN: as('number number number', '(a - b) / c', { ...LONG, failsForZero: [2] }),
  SYD: as('number number number number', 'SYD', LONG),
  DB: as('number number number number number?', 'DB', LONG),
  DDB: as('number number number number number?', 'DDB', LONG),
};
