/** Compiles the statements of a formula to closures, or takes them over from an earlier version. */
import type { Analysis, ResolvedStatement } from '../analysis/analysis.js';
import { NameIds, StatementCache } from '../analysis/cache.js';
import { DOES_NOT_PARSE } from '../syntax/lower.js';
import type { Statement } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import { asErrorValue, ErrorValue } from '../values/error.js';
import type { Result } from '../values/value.js';
import { compileExpression } from './expressions.js';
import type { Step } from './run.js';
import { failing, located, resultKey, type EvaluationHooks, type Site } from './site.js';

/** A statement, or a part of one. */
export interface Compiled {
  readonly site: Site;
  readonly step: Step;
}

export interface CompiledStatement extends Compiled {
  readonly resolved: ResolvedStatement;
  /** Where its value goes, if it is an intermediate result. */
  readonly slot: number | undefined;
}

export interface ProgramCache {
  readonly ids: NameIds;
  readonly slots: NameIds;
  readonly statements: StatementCache<CompiledStatement>;
}

export interface CompileSettings {
  readonly hooks: EvaluationHooks;
  /** Its name in a calculator, which its errors carry as their origin. */
  readonly formula: string | undefined;
  /** It reports every node to the run's tracer. The other kind pays nothing for that. */
  readonly traced: boolean;
  /** It runs in float arithmetic, which has no short ways. The other kind pays nothing for that either. */
  readonly floats: boolean;
}

export function compileStatements(
  analysis: Analysis,
  wanted: readonly Statement[],
  settings: CompileSettings,
  earlier?: ProgramCache,
): ProgramCache {
  const { resolved, cache } = analysis;
  // The slots wear out as the ids of the names do, and are renewed with those.
  const { slots, statements } =
    earlier?.ids === cache.ids
      ? earlier
      : { slots: new NameIds(), statements: new StatementCache<CompiledStatement>() };
  return {
    ids: cache.ids,
    slots,
    statements: statements.renewed(
      wanted,
      (known, { index }) => known.resolved === resolved[index] && !known.site.dependsOnTypes,
      (statement) => {
        const own = resolved[statement.index] as ResolvedStatement;
        const slot = statement.name && own.defines ? slots.of(resultKey(statement.name.name)) : undefined;
        const { site, step } = compileIn(analysis, settings, slots, statement, (site) =>
          stepOf(statement, own.defines, site),
        );
        return { site, step, resolved: own, slot };
      },
    ),
  };
}

/** Gives `compile` a site in a statement, which lets go of the analysis afterwards. */
export function compileIn(
  analysis: Analysis,
  settings: CompileSettings,
  slots: NameIds,
  statement: Statement,
  compile: (site: Site) => Step,
): Compiled {
  const site: Site = {
    analysis,
    operators: analysis.operators,
    hooks: settings.hooks,
    formula: settings.formula,
    floats: settings.floats,
    root: statement.body,
    slots,
    nodes: 0,
    dependsOnTypes: false,
    compile: settings.traced ? compileTraced : compilePlain,
  };
  const step = compile(site);
  Object.assign(site, { analysis: undefined });
  return { site, step };
}

function stepOf({ name, body, broken, parseErrors }: Statement, defines: boolean, site: Site): Step {
  if (broken) return failing(site, parseErrors[0] ?? body, body.kind === 'invalid' ? body.error : DOES_NOT_PARSE);
  if (name && !defines) return failing(site, name, new ErrorValue('#NAME?', `${name.name} is defined twice.`));
  try {
    return site.compile(body);
  } catch (thrown) {
    return failing(site, body, asErrorValue(thrown));
  }
}

function compilePlain(this: Site, node: Expression): Step {
  return compileExpression(node, this);
}

function compileTraced(this: Site, node: Expression): Step {
  const step = compileExpression(node, this);
  return (frame) => {
    const statement = frame.statementOf(this.root) as Statement;
    const { tracer } = frame.context;
    tracer?.enter?.(node, statement, this.formula, frame.locals);
    let result: Result;
    try {
      result = step(frame);
    } catch (thrown) {
      result = located(thrown, this, node, frame);
    }
    tracer?.leave(node, result, statement, this.formula);
    if (result instanceof ErrorValue) throw result;
    return result;
  };
}
