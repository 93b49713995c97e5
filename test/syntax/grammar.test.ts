import fc from 'fast-check';
import { EmptyFileSystem, loadGrammarFromJson } from 'langium';
import { createLangiumGrammarServices } from 'langium/grammar';
import assert from 'node:assert/strict';
import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../packages/language/src/dialects/ragic.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { inContext } from '../../packages/language/src/syntax/context.js';
import { formulaScriptReader, parseFormulaScript } from '../../packages/language/src/syntax/formulascript.js';
import { FormulaScript, Ragic } from '../../packages/language/src/syntax/generated/ast.js';
import { FormulaScriptGrammar } from '../../packages/language/src/syntax/generated/grammar.js';
import {
  FormulaScriptGeneratedModule,
  RagicGeneratedModule,
} from '../../packages/language/src/syntax/generated/module.js';
import { lexiconOf } from '../../packages/language/src/syntax/lexicon.js';
import { mend } from '../../packages/language/src/syntax/mend.js';
import { mendRagic } from '../../packages/language/src/syntax/ragic-mend.js';
import { ragicReader } from '../../packages/language/src/syntax/ragic.js';
import { scan } from '../../packages/language/src/syntax/scan.js';
import { createServices } from '../../packages/language/src/syntax/services.js';
import { lazyReader } from '../../packages/language/src/syntax/statement.js';
import { untidyFormulas } from '../support/formulas.js';

const RUNS = { seed: 12, numRuns: Number(process.env.RUNS ?? 2_500) };
const PIECES = [
  ...'a A1 1 2.5 "t" true + - * % % ^ ! < = == != && & ? : := , ; ( ( ) ) [ [ ] ] f( . $ × “t” 1e3 "'.split(' '),
  ...[
    '`x{',
    '}y`',
    '`{a}`',
    '.RAW',
    '.raw',
    '.length',
    'FUNCTION',
    'FUNCTION(x, y:',
    '[a for x in',
    'for',
    'in',
    'where',
  ],
];
const soup = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(' ', ' ', '', '\n')), { minLength: 1, maxLength: 10 })
  .map((parts) => parts.flat().join(''));

for (const [dialect, readerOf, module, terminals, recover] of [
  [formulaScript, formulaScriptReader, FormulaScriptGeneratedModule, FormulaScript.Terminals, mend],
  [ragic, ragicReader, RagicGeneratedModule, Ragic.Terminals, mendRagic],
] as const) {
  const { lexicon, parser } = readerOf(dialect.operators)();
  const tokensOf = (text: string) =>
    inContext(
      scan(text, lexicon).tokens.map((token) => ({ ...token, text: text.slice(token.start, token.end) })),
      lexicon,
    );
  const bodies = untidyFormulas(dialect.id).map((text) => {
    const { text: last = '', body } = dialect.parse(text).statements.at(-1) ?? {};
    return last.slice(body?.start);
  });
  const texts = fc.oneof({ arbitrary: soup, weight: 9 }, { arbitrary: bodies, weight: 1 });

  describe(`the grammar of ${dialect.id}`, () => {
    const langium = createServices(module, lexicon).parser.LangiumParser;
    const accepts = (text: string) => {
      const { value, lexerErrors, parserErrors } = langium.parse(text);
      return lexerErrors.length + parserErrors.length === 0 && value.name === undefined;
    };

    it('parses text through Langium alone, with its words and places', () => {
      const [, call] = langium.parse('12.5 * ROUND(A1, 2)').value.body.operands;
      assert.deepEqual([call.text, call.$cstNode.text], ['ROUND', 'ROUND(A1, 2)']);
      assert.ok(!accepts('12.5 *') && !accepts('1 × 2'));
    });

    it('accepts all that mend emits', () => {
      const holds = fc.property(texts, (text) => {
        const { tokens } = recover(tokensOf(text), lexicon);
        assert.ok('tree' in parser(text, tokens), tokens.map(({ kind }) => kind).join(' '));
      });
      fc.assert(holds, RUNS);
    });

    it('is left alone by mend where it accepts, and gets a reason from it where it does not', () => {
      const seen = { accepted: 0, rejected: 0 };
      const holds = fc.property(texts, (text) => {
        // Ragic's grammar takes this for a call, and a check beside the grammar refuses it.
        if (dialect === ragic && /FUNCTION\s*\(|for[^]*in/.test(text)) return;
        const tokens = tokensOf(text);
        const mended = recover(tokens, lexicon);
        seen[accepts(text) ? 'accepted' : 'rejected']++;
        if (accepts(text)) assert.deepEqual(mended, { tokens, parseErrors: [] });
        else assert.notDeepEqual(mended.parseErrors, []);
      });
      fc.assert(holds, RUNS);
      assert.ok(seen.accepted > 200 && seen.rejected > 200, JSON.stringify(seen));
    });

    it('has terminals that match their tokens where they stand, and a percentage nowhere else', () => {
      const holds = fc.property(texts, (text) => {
        const tokens = tokensOf(text);
        if (tokens.some(({ flaw }) => flaw)) return;
        tokens.forEach(({ kind, start, end }, index) => {
          const terminal = terminals[kind === '%' ? 'PERCENT' : kind];
          // A word of a comprehension is no operand, though it is spelled like one.
          if (!terminal || (text[start] === '%' && /^(for|where)$/.test(tokens[index + 1]?.text))) return;
          const sticky = Object.assign(new RegExp(terminal.source, `${terminal.flags}y`), { lastIndex: start });
          assert.equal(sticky.test(text) && sticky.lastIndex, kind === '%' ? false : end, `${kind} at ${start}`);
        });
      });
      fc.assert(holds, RUNS);
    });

    it('has the operators of the table, and no others', () => {
      const { binary, unary } = dialect.operators;
      const inTable = Object.keys(binary).filter((sign) => !lexicon.standIns.has(sign));
      const signs = [...new Set(lexicon.signs.values())];
      assert.deepEqual(signs.filter((sign) => accepts(`1 ${sign} 2`)).sort(), inTable.sort());
      const affixes = Object.entries(unary).map(([name, { postfix }]) => postfix ?? name);
      assert.deepEqual([...lexicon.prefixes, ...lexicon.postfixes].sort(), affixes.sort());
    });
  });
}

describe('a grammar without ^', () => {
  const { JsonSerializer } = createLangiumGrammarServices(EmptyFileSystem).grammar.serializer;
  const grammar = loadGrammarFromJson(
    JsonSerializer.serialize(FormulaScriptGrammar()).replace('"value":"^"', '"value":"*"'),
  );
  const module = { ...FormulaScriptGeneratedModule, Grammar: () => grammar };
  const reader = lazyReader(
    module,
    () => lexiconOf(grammar, FormulaScript.Terminals, { foreign: [] }),
    formulaScript.operators,
  );
  const withoutPower = { ...formulaScript, parse: (text) => parseFormulaScript(reader(), text) };

  for (const terms of [0, 200, 1_500]) {
    it(`refuses a power before ${terms} more terms`, () => {
      const text = `2^3${'+0'.repeat(terms)}`;
      assert.equal(String(Formula.of(text, formulaScript).evaluate({ read: () => undefined }).result), '8');
      const formula = Formula.of(text, withoutPower);
      assert.equal(formula.evaluate({ read: () => undefined }).result.code, '#ERROR!');
      assert.deepEqual(
        formula.diagnostics().map(({ code, start }) => [code, start]),
        [['syntax', 1]],
      );
    });
  }

  it('gives a diagnostic for what it rejects even after mending', () => {
    // This lexicon still has the sign, so mend sees nothing wrong.
    const stale = lazyReader(
      module,
      () => formulaScriptReader(formulaScript.operators)().lexicon,
      formulaScript.operators,
    );
    const dialect = { ...formulaScript, parse: (text) => parseFormulaScript(stale(), text) };
    for (const text of ['a := 2^3\na', 'a := 5^7\na']) {
      const formula = Formula.of(text, dialect);
      const [{ code, message, start, end }, ...others] = formula.diagnostics();
      assert.deepEqual([code, message, start, end, others], ['syntax', 'This cannot be read as a formula.', 6, 7, []]);
      assert.equal(formula.evaluate({ read: () => undefined }).result.code, '#ERROR!');
    }
  });
});
