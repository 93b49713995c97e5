/** A cause of drift in the owner's words. It always says "may": floats are a model of the platforms. */
import { excerpt } from '../../diagnostics/fixes.js';
import { firstDifference, withoutNoise } from '../../explain/float-gap.js';
import type { Parting } from '../../explain/partings.js';
import { inFile } from '../../syntax/syntax.js';
import { ungroup } from '../../syntax/tree.js';
import { display, printable } from '../../values/display.js';
import type { Report } from '../evidence.js';
import type { Dimension } from '../inputs/dimension.js';
import { asTexts, contrasted, enteredAt, inputsInWords, opening, someOf } from '../wording.js';
import { isLarger, type Cause } from './causes.js';
import type { Drift, Probe } from './probe.js';

/** The inputs that each of the two examples rests on. */
export interface Listed {
  readonly simplest: readonly Dimension[];
  readonly largest: readonly Dimension[];
}

function inWords({ calculator }: Probe, drift: Drift): string {
  const { decimal, float, row } = firstDifference(drift.decimal, drift.float);
  const [here, there] = contrasted(calculator, drift.formula, [decimal, withoutNoise(float)]);
  return `may be ${there}${row ? ` in row ${row}` : ''} on the platform, where this shows ${here}`;
}

function whyItParts({ statement, noisy: [first] }: Parting): string {
  if (!first) return 'Binary floats cannot hold these decimals exactly.';
  const { start, end } = ungroup(first.node);
  return `In binary floats, ${printable(excerpt(statement.text.slice(start, end), 50))} is ${display(first.float, 40)}.`;
}

/** `others` are the results that it also stands for. Without `tidied`, the time ran out before the search was over. */
export function reportOf(
  probe: Probe,
  cause: Cause,
  others: readonly string[],
  dimensions: readonly Dimension[],
  tidied?: Listed,
): Report {
  const listed = tidied ?? { simplest: dimensions, largest: dimensions };
  const { formula, simplest, largest, isCent } = cause;
  const parting = simplest.partings.find(({ node }) => node === cause.node) as Parting;
  const entered = enteredAt(simplest.point, dimensions);
  const start = opening(probe.calculator, formula, enteredAt(simplest.point, listed.simplest), entered);
  const isWorse = isLarger(largest, simplest);
  const worst = inputsInWords(enteredAt(largest.point, listed.largest)) || 'the sample inputs';
  const sentences = [
    `${start} ${inWords(probe, simplest)}.`,
    whyItParts(parting),
    parting.formula !== formula && `It comes from ${printable(parting.formula)}.`,
    isWorse && `The largest difference found is with ${worst}: it ${inWords(probe, largest)}.`,
    tidied && !isWorse && Number.isFinite(simplest.gap) && 'No larger difference was found.',
    others.length > 0 && `A rounding to cents may also change ${someOf(others)}.`,
  ];
  return {
    code: 'float-drift',
    severity: isCent ? 'info' : 'warning',
    formula,
    span: { formula: parting.formula, ...inFile(parting.statement, parting.node) },
    message: sentences.filter(Boolean).join(' '),
    inputs: asTexts(entered),
    matters: listed.simplest.map(({ input }) => input.name),
    largest: asTexts(enteredAt((isWorse ? largest : simplest).point, dimensions)),
  };
}
