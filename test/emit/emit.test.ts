import fc from 'fast-check';
import assert from 'node:assert/strict';
import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../packages/language/src/dialects/ragic.js';
import { slotOf } from '../../packages/language/src/emit/brackets.js';
import {
  binaryNode,
  callNode,
  literalNode,
  nameNode,
  substituted,
  unaryNode,
} from '../../packages/language/src/emit/build.js';
import { emit } from '../../packages/language/src/emit/emit.js';
import { children, declaredBy, ungroup } from '../../packages/language/src/syntax/tree.js';
import { Num } from '../../packages/language/src/values/number.js';
import { formulas } from '../support/formulas.js';

/** A tree without its brackets and places. */
function outline(written) {
  const node = ungroup(written);
  const texts = node.parts?.filter((part) => typeof part === 'string');
  const own = [node.kind, node.operator, node.name, typeof node.value, node.value?.toString(), texts];
  return [...own, declaredBy(node).map(({ name }) => name), children(node).map(outline)];
}

/** The same tree, in which nothing says where brackets stood. */
function withoutGroups(value) {
  if (Array.isArray(value)) return value.map(withoutGroups);
  if (!value?.kind || value.kind === 'literal') return value;
  return Object.fromEntries(Object.entries(ungroup(value)).map(([key, part]) => [key, withoutGroups(part)]));
}

describe('the emitter', () => {
  for (const dialect of [formulaScript, ragic]) {
    it(`writes text that parses to the same tree, in ${dialect.id}`, () => {
      let compared = 0;
      const holds = fc.property(formulas(dialect.id), fc.boolean(), (text, compact) => {
        for (const { body, broken } of dialect.parse(text).statements) {
          if (broken) continue;
          const written = emit(withoutGroups(body), { operators: dialect.operators, compact });
          const again = dialect.parse(written);
          assert.ok(!again.broken, written);
          assert.deepEqual(outline(again.main.body), outline(body), written);
          compared++;
        }
      });
      fc.assert(holds, { seed: 5, numRuns: Number(process.env.RUNS ?? 400) });
      assert.ok(compared > 300);
    });
  }

  const { operators } = formulaScript;
  const treeOf = (text: string) => formulaScript.parse(text).main.body;

  for (const [text, written] of [
    ['((a * b) + (c / d)) > (1)', 'a * b + c / d > 1'],
    ['(a - b) - (c - d)', 'a - b - (c - d)'],
    ['a / (b * c)', 'a / (b * c)'],
    ['-a ^ 2', '(-a) ^ 2'],
    ['a ^ b ^ c', '(a ^ b) ^ c'],
    ['a && b || c', '(a && b) || c'],
    ['"n" & a * 2 & "x"', '"n" & (a * 2) & "x"'],
    ['a * (5%) - (-b)', 'a * 5% - (-b)'],
    ['a ? (b ? 1 : 2) : (c ? 3 : 4)', 'a ? (b ? 1 : 2) : c ? 3 : 4'],
  ]) {
    it(`writes ${text} as ${written}`, () => assert.equal(emit(withoutGroups(treeOf(text)), { operators }), written));
  }

  it('keeps the text of a part that was parsed, and brackets it for its place', () => {
    const around = (text: string, make) =>
      emit(make(treeOf(text)), { operators, source: ({ start, end }) => text.slice(start, end) });
    const one = literalNode(Num.ONE);
    assert.equal(
      around('a+ 1_000', (part) => binaryNode(part, '*', callNode('ABS', part))),
      '(a+ 1_000) * ABS(a+ 1_000)',
    );
    assert.equal(
      around('a * 5 %', (part) => binaryNode(part, '-', one)),
      '(a * 5 %) - 1',
    );
    assert.equal(
      around('-a', (part) => unaryNode('-', part)),
      '-(-a)',
    );
  });

  it('brackets the whole for the slot that it goes into', () => {
    const parent = treeOf('x - y');
    const sum = binaryNode(nameNode('a'), '+', nameNode('b'));
    assert.deepEqual(
      [parent.left, parent.right].map((node) => emit(sum, { operators }, slotOf(node, parent))),
      ['a + b', '(a + b)'],
    );
  });

  it('substitutes free names only', () => {
    const tree = substituted(
      treeOf('MAP(x, FUNCTION(x: x * n))'),
      (name) => ({ x: nameNode('list'), n: nameNode('x') })[name],
      (name) => `${name}_2`,
    );
    assert.equal(emit(tree, { operators }), 'MAP(list, FUNCTION(x_2: x_2 * x))');
  });

  it('writes a chain as long as a formula may have', () => {
    const text = `1${' + 1'.repeat(1_999)}`;
    assert.equal(emit(treeOf(text), { operators }), text);
  });
});
