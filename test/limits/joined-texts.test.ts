/** A joined text shares its parts until anything reads it. It is then copied whole, even for one character. */
import assert from 'node:assert/strict';
import { getHeapStatistics } from 'node:v8';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { Run } from '../../packages/language/src/evaluate/run.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { nodesOf } from '../../packages/language/src/syntax/tree.js';
import { CHARACTERS_PER_STEP } from '../../packages/language/src/values/context.js';
import { ErrorValue } from '../../packages/language/src/values/error.js';
import { Num } from '../../packages/language/src/values/number.js';
import { callDirectly } from '../functions/direct-call.js';

const LENGTH = 100_000;
const LONG = Array.from({ length: LENGTH }, () => '€').join('');
const ENVIRONMENT = { read: () => undefined };
const valueOf = (source, dialect) => Formula.of(source, dialect).evaluate(ENVIRONMENT).result;

/** The first call may load code, and a later one may be followed by a collection, so two of three decide. */
function copiesForFree(stepsWith: (text: string) => number) {
  if (stepsWith(`${LONG}0`) >= LENGTH / CHARACTERS_PER_STEP) return false;
  const copies = [1, 2, 3].filter((turn) => {
    const before = getHeapStatistics().used_heap_size;
    stepsWith(`${LONG}${turn}`);
    return getHeapStatistics().used_heap_size - before >= 1.5 * LENGTH;
  });
  return copies.length >= 2;
}

/** Every example of a built-in, as its arguments. */
function examplesOf(builtin, dialect) {
  return builtin.examples.flatMap(([source]) => {
    const { body, offset } = Formula.of(source, dialect).syntax.statements.at(-1);
    const call = nodesOf(body).find(({ kind, callee }) => kind === 'call' && callee.name === builtin.name);
    const args = call?.args.map(({ start, end }) => valueOf(source.slice(offset + start, offset + end), dialect));
    return args && !args.some((value) => value instanceof ErrorValue) ? [args] : [];
  });
}

function stepsOf(operate) {
  const run = new Run(ENVIRONMENT);
  try {
    operate(run);
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
  }
  return run.limits.steps - run.steps;
}

describe('a long joined text', () => {
  it('is noticed here when it is copied', () => {
    assert.ok(copiesForFree((text) => text.slice(-20).length));
    assert.ok(!copiesForFree((text) => text.length % 2));
  });

  it('is named in a message by its length', () => {
    const { message } = valueOf('SUM(REPT("ab", 6000) & 1)', dialectNamed('formulascript'));
    assert.match(message, /but it is a text of 12,001 characters\.$/);
  });

  for (const dialect of ['formulascript', 'ragic'].map(dialectNamed)) {
    it(`is paid for by each built-in of ${dialect.id} that reads it, even to refuse it`, function () {
      this.timeout(120_000);
      const free = dialect.catalogue.all.flatMap((builtin) =>
        examplesOf(builtin, dialect).flatMap((args) =>
          [...args.keys()]
            .filter((at) => copiesForFree((text) => callDirectly(builtin, args.with(at, text)).steps))
            .map((at) => `${builtin.name} ${at + 1}`),
        ),
      );
      assert.deepEqual([...new Set(free)], []);
    });

    it(`is paid for by each operator of ${dialect.id} that reads it`, () => {
      const { binary, unary } = dialect.operators;
      const others = [Num.ONE, 'box', '', null, true, [], valueOf('TODAY()', dialect)];
      const ways = [
        ...Object.entries(unary).map(([sign, { run }]) => [sign, (text, context) => run(text, context)]),
        ...Object.entries(binary).flatMap(([sign, { run }]) =>
          others.flatMap((other) => [
            [`${sign} ${other}`, (text, context) => run(text, other, context)],
            [`${other} ${sign}`, (text, context) => run(other, text, context)],
          ]),
        ),
      ];
      const free = ways.filter(([, run]) => copiesForFree((text) => stepsOf((context) => run(text, context))));
      assert.deepEqual(
        free.map(([name]) => name),
        [],
      );
    });
  }
});
