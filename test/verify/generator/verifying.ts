/** Holds `verify` to what the evaluator shows of a draft. */
import assert from 'node:assert/strict';
import { branchesOf } from '../../../packages/language/src/evaluate/branches.js';
import { inFile } from '../../../packages/language/src/syntax/syntax.js';
import { assertShown, verified } from '../calculators.js';
import { calculationAt, fails, pinned } from './oracle.js';
import { bound, brokenPromises, isBroken } from './promises.js';

const placeOf = (name, range) => name + JSON.stringify(range);

/** The places of the branches that were taken, and the formulas with one that was passed over. */
function branchesSeen(calculator, entered) {
  const [taken, passedOver] = [[], []];
  for (const name of calculator.formulaFiles.keys()) {
    const { analysis, lines } = calculator.formula(name);
    for (const { node, choice, statement } of branchesOf(analysis)) {
      if (entered.has(node)) taken.push(placeOf(name, lines.range(inFile(statement, node))));
      else if (entered.has(choice)) passedOver.push(name);
    }
  }
  return { taken, passedOver };
}

function search(draft, calculator, taken, options) {
  const { findings, verdicts } = verified(calculator, options);
  for (const finding of findings) {
    if (!draft.isUnsteady) assertShown(calculator, finding);
    const isAlive = finding.code === 'dead-branch' && taken.includes(placeOf(finding.formula, finding.range));
    assert.ok(!isAlive, `a branch of ${finding.formula} is called dead`);
  }
  return verdicts;
}

const noting = (entered) => ({ enter: (node) => entered.add(node), leave: () => undefined });

/** One failing point is all that can be entered, or else all are. */
function checkFailure(draft, name, run, options) {
  const calculator = draft.calculator({ requires: draft.random.oneIn(2) ? [pinned(draft, run)] : [] });
  if (!calculationAt(calculator, run.point)) return [];
  const verdict = search(draft, calculator, [], options)[name];
  assert.notEqual(verdict, 'proved', `${name} fails`);
  return [`failure ${verdict}`];
}

/** Gives a word for each verdict that was on trial. */
export function checkVerify(draft, { calculator: plain, runs, entered }, options) {
  const { pick, oneIn } = draft.random;
  const [names, seen] = [[...draft.formulas.keys()], branchesSeen(plain, entered)];
  const last = names.at(-1);
  const failing = runs.filter((run) => fails(plain, last, run));
  if (failing.length > 0 && (failing.length === runs.length || oneIn(3)))
    return checkFailure(draft, last, pick(failing), options);

  const promises = brokenPromises(draft, plain, last, runs).map((each, index) => [draft.formulaName(50 + index), each]);
  const own = draft.formulaColumns.map((name) => [name, bound(draft, name, runs, pick(['min', 'max']), false)]);
  const promised = [...promises, ...own].filter(([, each]) => each?.output);
  const calculator = draft.calculator({
    formulas: promises.map(([name, { text }]) => [name, text]),
    outputs: Object.fromEntries(promised.map(([name, { output }]) => [name, output])),
    rules: runs.some((run) => names.some((name) => fails(plain, name, run))) ? { 'can-fail': 'off' } : {},
  });
  const inProbes = new Set();
  for (const [name, { points }] of promises) calculationAt(calculator, points[0], noting(inProbes))?.resultOf(name);
  const verdicts = search(draft, calculator, [...seen.taken, ...branchesSeen(calculator, inProbes).taken], options);
  for (const name of draft.isComplete ? seen.passedOver : [])
    assert.notEqual(verdicts[name], 'proved', `${name} has a dead branch`);
  const broken = promised.filter(([name, { points }]) => isBroken(calculator, name, points));
  for (const [name, { points }] of broken)
    assert.notEqual(
      verdicts[name],
      'proved',
      `${name} breaks its promise at ${points.map(({ inputs }) => [...inputs].join(' ')).join(' and ')}`,
    );
  return [`formula ${verdicts[last]}`, ...broken.map(([name]) => `promise ${verdicts[name]}`)];
}

/** Evaluates a draft at all its points. */
export function bruteForce(draft) {
  const [calculator, entered] = [draft.calculator(), new Set()];
  const runs = draft.points().flatMap((point) => {
    const calculation = calculationAt(calculator, point, noting(entered));
    calculation?.results();
    return calculation ? [{ point, calculation }] : [];
  });
  return { calculator, runs, entered };
}
