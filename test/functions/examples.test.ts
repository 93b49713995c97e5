import assert from 'node:assert/strict';
import { listParameters } from '../../packages/language/src/functions/signature.js';
import { compile, toJson } from '../../packages/language/src/index.js';
import { CATALOGUES } from './catalogues.js';

for (const { dialect, catalogue } of CATALOGUES) {
  const evaluate = (formula: string) => toJson(compile(formula, { dialect }).evaluate({}));

  describe(`the records of ${dialect}'s functions`, () => {
    it('each have a name of their own', () => {
      const repeated = catalogue.all.filter((builtin) => catalogue.find(builtin.name) !== builtin);
      assert.deepEqual(repeated, []);
    });

    for (const builtin of catalogue.all) {
      const { name, summary, differs, notes, examples } = builtin;

      it(`${name} is explained in whole sentences, with an example`, () => {
        const parameters = listParameters(builtin);
        const sentences = [summary, ...parameters.map(({ description }) => description)];
        for (const words of [...sentences, differs ?? summary, notes ?? summary]) assert.match(words, /^\S.{4,}\.$/);
        assert.equal(new Set(parameters.map((parameter) => parameter.name)).size, parameters.length);
        assert.ok(examples.length > 0);
        for (const [formula] of examples)
          assert.ok(formula.includes(builtin.bare ? builtin.name : `${builtin.name}(`), `${formula} does not call it`);
      });

      for (const [formula, expected] of examples) {
        it(`${formula} is ${expected}`, () => {
          const actual = evaluate(formula);
          if (expected.startsWith('#')) return assert.equal(actual.code, expected);
          assert.notEqual(actual.type, 'error', actual.message);
          assert.deepEqual(actual, evaluate(expected));
        });
      }
    }
  });
}
