import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { typesOf } from '../../packages/language/src/analysis/types.js';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { walk } from '../../packages/language/src/syntax/tree.js';
import { display } from '../../packages/language/src/values/display.js';
import { isError, type Result } from '../../packages/language/src/values/value.js';
import { edit, formula } from './edits.js';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 120) };
const SETTINGS = JSON.stringify({
  inputs: {
    QA: { type: 'number', value: 0 },
    QB: { type: 'choice', options: [{ label: 'S', value: 2 }], value: 'S' },
  },
});

const shown = (value: Result) => (isError(value) ? [value.message, value.origin] : display(value));

/** All that the editor could show of a file. */
function view(calculator: Calculator, file: string) {
  const { syntax, analysis } = calculator.formulaIn(file);
  const steps: string[] = [];
  const calculation = new Calculation(calculator);
  const traced = new Calculation(
    calculator,
    {},
    { leave: (node, _, { offset }) => steps.push(`${offset + node.start}`) },
  );
  const types: string[] = [];
  for (const { body } of syntax.statements) {
    walk(body, (node) => {
      const { sorts, values } = typesOf(analysis).typeOf(node);
      const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
      types.push(
        `${sorts} ${values} ${binding?.kind} ${binding && 'statement' in binding && binding.statement.offset}`,
      );
    });
  }
  return {
    statements: syntax.statements.map(({ text, offset, index, parseErrors }) => ({ text, offset, index, parseErrors })),
    comments: syntax.comments,
    outsideNames: [...analysis.outsideNames],
    types,
    problems: diagnosticsIn(calculator, file, calculation),
    values: [calculation, traced].map((each) => each.evaluationOf(calculator.formulaIn(file)).values.map(shown)),
    steps,
  };
}

/** A change may be undone at once, and may be followed by the next before anyone looks. */
const change = fc.record({ edit, inOther: fc.nat(3), undone: fc.boolean(), unseen: fc.nat(5) });

describe('editing a formula', () => {
  for (const [where, around] of [
    ['in a lone file', []],
    ['in a calculator', [['calculator.json', SETTINGS]]],
  ] as const) {
    it(`gives what a fresh start gives, ${where}`, () => {
      const changes = fc.array(change, { minLength: 8, maxLength: 12 });
      const property = fc.property(formula, formula, changes, (text, other, series) => {
        const files = new Map([...around, ['total.formula', text], ['other.formula', other.replaceAll('other', 'QA')]]);
        const calculator = new Calculator(files);
        const write = (file: string, written: string, look: boolean) => {
          calculator.update(files.set(file, written));
          if (!look) return;
          const fresh = new Calculator(files);
          for (const each of new Set([file, 'total.formula']))
            assert.deepEqual(view(calculator, each), view(fresh, each));
        };
        view(calculator, 'total.formula');
        for (const { edit, inOther, undone, unseen } of series) {
          const file = inOther === 3 ? 'other.formula' : 'total.formula';
          const before = files.get(file);
          write(file, edit(before), unseen < 5);
          if (undone) write(file, before, true);
        }
      });
      fc.assert(property, RUNS);
    }).timeout(0);
  }

  it('reads a template again when a quote above it is left open', () => {
    const below = '\n{a}`\n{c := 0\nrate := `{a} and\n{a}`\nmax := 0\n0';
    const edited = Formula.of(`a := \`{a} and${below}`, formulaScript).edited(`a := 0${below}`);
    assert.deepEqual(edited.diagnostics(), Formula.of(edited.text, formulaScript).diagnostics());
  });

  it('leaves the earlier version usable', () => {
    const before = Formula.of('a := "x"\nb := a\nb', formulaScript);
    const { analysis } = before;
    const use = analysis.references[0].node;
    const environment = { read: () => undefined };
    assert.equal(before.evaluate(environment).result, 'x');
    assert.equal(before.edited('z := 1\na := true\nb := a\nb').evaluate(environment).result, true);
    const binding = analysis.bindingOf(use);
    assert.equal(binding.kind === 'result' && binding.statement, before.syntax.statements[0]);
    assert.deepEqual(typesOf(analysis).result.values, ['x']);
    assert.equal(before.evaluate(environment).result, 'x');
  });

  it('lets every version be used and edited in any order', () => {
    const lines = Array.from({ length: 400 }, (_, index) => `n${index + 1} := f(n${index}) + 1`).join('\n');
    const textOf = (start: string) => `${start}\nf := FUNCTION(x: x * 1)\n${lines}\nn400`;
    const starts = ['n0 := 1', 'n0 := "a"', 'z := 0\nn0 := 1 / z', 'f := 2\nn0 := 5', 'n0 := 7'];
    const seen = (version: Formula) => [
      version.diagnostics().map(({ code, start }) => `${code} ${start}`),
      shown(version.evaluate({ read: () => undefined }).result),
      version.analysis.references.map(({ node }) => version.analysis.bindingOf(node).statement?.offset),
    ];
    const fresh = starts.map((start) => seen(Formula.of(textOf(start), formulaScript)));
    const versions = [{ version: Formula.of(textOf(starts[0]), formulaScript), index: 0 }];
    for (let step = 1; step < 30; step++) {
      const index = (step * 3) % starts.length;
      versions.push({ version: versions[(step * 7) % versions.length].version.edited(textOf(starts[index])), index });
      for (const each of [versions.at(-1), versions[step >> 1]])
        assert.deepEqual(seen(each.version), fresh[each.index]);
    }
  });

  it('keeps no earlier version in memory', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    let version = Formula.of('f := FUNCTION(x: IF(x > 0, 1 / x, 0))\nf(2)', formulaScript);
    const earlier = [];
    for (let count = 0; count < 5; count++) {
      version.diagnostics(version.evaluate({ read: () => undefined }, { leave() {} }));
      version.evaluate({ read: () => undefined });
      earlier.push(new WeakRef(version.analysis), new WeakRef(version.syntax));
      version = version.edited(`a${count} := MAP([${count}], FUNCTION(y: y + QA))\n${version.text}`);
    }
    await new Promise((resolve) => setTimeout(resolve));
    collect();
    assert.deepEqual(
      earlier.filter((each) => each.deref()),
      [],
    );
    assert.equal(version.syntax.statements.length, 7);
  });

  it('counts the calls of lines that it keeps against the budget for checking calls', () => {
    const calls = Array.from({ length: 130 }, (_, index) => `n${index} := long(${index})`);
    const text = `long := FUNCTION(x: x * SUM([${'1, '.repeat(1_900)}]))\n${calls.join('\n')}\nlong("a")`;
    const mismatches = (version: Formula) => typesOf(version.analysis).mismatches.length;
    let version = Formula.of(text, formulaScript);
    assert.equal(mismatches(version), 0);
    assert.equal(mismatches((version = version.edited(`// note\n${text}`))), 0);
    assert.equal(mismatches(version.edited(text.replace(/^n\d?\d :=.*\n/gm, ''))), 1);
  });
});
