/** The numbered cases. A round has one for each operation, and then some that nest operations or total rows. */
import { counting } from '../calculators.js';
import { callDraft, FIRST_ROUNDS } from './calls.js';
import { chance } from './chance.js';
import { checkDiff } from './comparing.js';
import { nestedDraft } from './nested.js';
import { OPERATIONS } from './operations.js';
import { subtableDraft } from './subtables.js';
import { bruteForce, checkVerify } from './verifying.js';

const [NESTED, SUBTABLES] = [20, 20];
export const ROUND = OPERATIONS.length + NESTED + SUBTABLES;

/**
 * No inputs are tried but those that the reasoning points to, so nothing hides a wrong model. What such a model rules
 * out, it does at once, so the clock runs fast and the turns are short.
 */
function reasoning(ticks) {
  const { clock, seconds, ...rest } = counting(ticks);
  return { ...rest, enumerate: false, clock: () => 10 * clock(), seconds: 10 * seconds };
}

function draftOf(number) {
  const [random, place] = [chance(number), number % ROUND];
  const operation = OPERATIONS[place];
  if (operation) return { operation, ...callDraft(operation, Math.floor(number / ROUND), random) };
  return { draft: place < OPERATIONS.length + NESTED ? nestedDraft(random) : subtableDraft(random), tried: [] };
}

/** Gives the verdicts that were on trial and the arguments that were tried, or throws with the files of the case. */
export function runCase(number) {
  const { operation, draft, tried } = draftOf(number);
  try {
    const seen = bruteForce(draft);
    if (seen.runs.length === 0) return { verdicts: [], tried: [] };
    const round = Math.floor(number / ROUND);
    const checks =
      round < FIRST_ROUNDS && operation ? [checkVerify, checkDiff] : [round % 3 === 1 ? checkDiff : checkVerify];
    const patience = round >= FIRST_ROUNDS && draft.random.oneIn(25) ? 6 : 1;
    const verdicts = checks.flatMap((check) =>
      check(draft, seen, reasoning(patience * (check === checkDiff ? 140 : 200))),
    );
    return { verdicts, tried: tried.map((each) => `${operation.id}: ${each}`) };
  } catch (fault) {
    const files = Object.entries(draft.lastFiles ?? {}).map(([file, text]) => `\n  ${file}: ${text}`);
    const cause = fault.code === 'ERR_ASSERTION' ? fault.message : fault.stack;
    throw new Error(`Case ${number}: ${cause}${files.join('')}`, { cause: fault });
  }
}
