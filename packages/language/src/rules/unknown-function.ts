import type { Analysis } from '../analysis/analysis.js';
import { nearest } from '../analysis/nearest.js';
import { oncePer } from '../analysis/once.js';
import { typosOf } from '../analysis/typos.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { replace, type Rule, type StatementContext } from '../diagnostics/rule.js';
import { acceptsCount } from '../functions/signature.js';
import { ungroup, type Call, type Expression } from '../syntax/tree.js';

/** What to write here in place of a function that is known from elsewhere. */
export type Translate = (
  name: string,
  call: Call,
  context: StatementContext,
  parent: Expression | undefined,
) => { readonly advice: string; readonly fix?: SpanFix } | undefined;

/** Past this many different unknown functions in one formula, no more built-ins are suggested. */
const MOST_SEARCHES = 500;

const searchesIn = oncePer<Analysis, Map<string, string | undefined>>(() => new Map());

function nearestBuiltin(analysis: Analysis, written: string, count: number): string | undefined {
  const { catalogue } = analysis;
  const [searches, key] = [searchesIn(analysis), `${written} ${count}`];
  if (searches.has(key) || searches.size >= MOST_SEARCHES) return searches.get(key);
  const fits = (name: string): boolean => {
    const builtin = catalogue.find(name);
    return builtin !== undefined && acceptsCount(builtin, count);
  };
  const names = catalogue.all.toSorted((a, b) => Number(a.status === 'extended') - Number(b.status === 'extended'));
  const meant = nearest(
    written,
    names.map(({ name }) => name),
    fits,
  );
  searches.set(key, meant);
  return meant;
}

export function unknownFunctionWith(translate: Translate): Rule {
  return {
    code: 'unknown-function',
    severity: 'error',
    explanation: 'No function has this name. It may be mistyped, or go by another name here than in spreadsheets.',
    example: 'ROND(2.6)',
    nodes: {
      call(call, context, parent) {
        const { analysis } = context;
        const callee = ungroup(call.callee);
        if (callee.kind !== 'name' || analysis.bindingOf(callee).kind !== 'unknown') return;
        const complaint = `There is no function ${callee.name}.`;
        const word = translate(callee.name.toUpperCase(), call, context, parent);
        if (word) return context.report(callee, `${complaint} ${word.advice}`, word.fix ? [word.fix] : []);

        const own = typosOf(analysis).meant.get(callee);
        const isInput = own !== undefined && (analysis.surroundings.lookup(own)?.role ?? 'formula') !== 'formula';
        const guesses = [isInput ? undefined : own, nearestBuiltin(analysis, callee.name, call.args.length)];
        const meant = nearest(
          callee.name,
          guesses.filter((guess) => guess !== undefined),
        );
        context.report(
          callee,
          meant ? `${complaint} Did you mean ${meant}?` : complaint,
          meant ? [replace(callee, meant)] : [],
        );
      },
    },
  };
}

export const unknownFunction: Rule = unknownFunctionWith(() => undefined);
