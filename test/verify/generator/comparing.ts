/** Holds `diff` to what the evaluator shows of a draft and of a second version, which differs at few points. */
import assert from 'node:assert/strict';
import { isSameResult } from '../../../packages/language/src/verify/diff/same-result.js';
import { compared, replay } from '../calculators.js';
import { calculationAt, pinned } from './oracle.js';
import { bound, rareBranch } from './promises.js';
import { OPERATIONS } from './operations.js';

const TOKEN = /"[^"]*"|[A-Za-z_][\w.]*|\d+(?:\.\d+)?|[<>]=?/g;
const takesTheSame = (a, b) =>
  a.parameters.map(({ type }) => type).join() === b.parameters.map(({ type }) => type).join();

/** The text with one number, text, comparison, input or function changed. */
function edited(draft, text) {
  const { pick } = draft.random;
  const tokens = [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    const called = OPERATIONS.find(({ id }) => id === `${draft.dialect.id} ${token}`);
    const fields = [draft.inputs, draft.columns].find((each) => each.has(token));
    let others = [];
    if (/^\d/.test(token)) others = [`(${token} + 1)`, `(${token} + 0.01)`, `(${token} - 1)`, `"${token}"`];
    else if (token.startsWith('"'))
      others = [token.toUpperCase(), token.toLowerCase(), token.replace(/.?"$/, '"'), token.replace(/([<>])=?/, '$1=')];
    else if (/^[<>]/.test(token)) others = [token.length > 1 ? token[0] : `${token}=`];
    else if (fields) others = [...fields.keys(), `(${token} * 1)`, draft.join(token, '""')];
    else if (called)
      others = OPERATIONS.filter(
        (each) =>
          each.dialect === draft.dialect && each.record.topic === called.record.topic && takesTheSame(each, called),
      ).map(({ record }) => record.name);
    others = others.filter((other) => other !== token);
    return others.length > 0 ? [text.slice(0, index) + pick(others) + text.slice(index + token.length)] : [];
  });
  return pick(tokens) ?? text;
}

/** Gives a word for each verdict that was on trial. */
export function checkDiff(draft, { runs }, options) {
  const { pick, oneIn } = draft.random;
  const last = [...draft.formulas.keys()].at(-1);
  const [run, side] = [pick(runs), pick(['min', 'max'])];
  const limit = bound(draft, last, runs, side, false);
  const clipped =
    limit && `IF(${last} ${side === 'min' ? '<' : '>'} ${limit.output[side].toFixed(12)}, 123456, ${last})`;
  const probes = [
    limit && oneIn(2) ? [clipped, limit.points[0]] : [rareBranch(draft, last, run, '123456', last), run.point],
  ];
  const names = probes.map((_, index) => draft.formulaName(50 + index));
  const isEdited = oneIn(2);
  const [name, text] = pick([...draft.formulas]);
  const edit = isEdited ? [[name, edited(draft, text)]] : probes.map(([probe], index) => [names[index], probe]);
  const old = draft.calculator({ formulas: isEdited ? [] : names.map((each) => [each, last]) });
  let present = draft.calculator({ formulas: edit });

  const differences = (points) =>
    points.flatMap((point) => {
      const [before, after] = [old, present].map((each) => calculationAt(each, point)?.results());
      const changed = [...((after && before) ?? [])].filter(([each, result]) => !isSameResult(result, after.get(each)));
      return changed.map(([formula]) => ({ formula, point }));
    });
  let found = differences(isEdited ? runs.map(({ point }) => point) : probes.map(([, point]) => point));
  if (isEdited && found.length > 0 && oneIn(2)) {
    const { point } = pick(found);
    present = draft.calculator({
      formulas: edit,
      requires: [
        pinned(
          draft,
          runs.find((each) => each.point === point),
        ),
      ],
    });
    found = differences([point]);
  }
  const { changes, verdicts } = compared(old, present, options);
  for (const { formula, inputs } of draft.isUnsteady ? [] : changes)
    assert.ok(
      !isSameResult(replay(old, formula, inputs), replay(present, formula, inputs)),
      `${formula} has no change`,
    );
  for (const { formula, point } of found)
    assert.notEqual(
      verdicts[formula],
      'same',
      `${formula} differs at ${[...point.inputs].join(' ')} from ${isEdited ? text : last}`,
    );
  const changed = new Set(found.map(({ formula }) => formula));
  return changed.size > 0
    ? [...changed].map((each) => `difference ${verdicts[each]}`)
    : [`no difference ${verdicts[name]}`];
}
