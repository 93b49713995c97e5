import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Reference, ResolvedStatement } from './analysis.js';

const MOST_SEARCHES = 8;

/**
 * The parts of an analysis that are made only when asked for. It is a class because getters in an object literal make
 * every other property of that object slow to read.
 */
export class Listings {
  private byName: Map<string, Statement> | undefined = undefined;
  private byBody: Map<Expression, Statement> | undefined = undefined;
  private searches = 0;
  private all: Reference[] | undefined = undefined;
  private free: Reference[] | undefined = undefined;

  constructor(
    readonly syntax: Syntax,
    readonly resolved: readonly ResolvedStatement[],
  ) {}

  get results(): ReadonlyMap<string, Statement> {
    return (this.byName ??= new Map(
      this.syntax.statements
        .filter(({ index }) => this.resolved[index]?.defines)
        .map((statement) => [(statement.name as Name).name, statement]),
    ));
  }

  get references(): readonly Reference[] {
    return (this.all ??= this.referencesIn('names'));
  }

  get freeReferences(): readonly Reference[] {
    return (this.free ??= this.referencesIn('free'));
  }

  /** While a line is being typed it is asked only for that one, which is found sooner than all are listed. */
  readonly statementOf = (body: Expression): Statement | undefined => {
    const { statements } = this.syntax;
    if (this.searches++ < MOST_SEARCHES) return statements.find((each) => each.body === body);
    return (this.byBody ??= new Map(statements.map((each) => [each.body, each]))).get(body);
  };

  private referencesIn(which: 'names' | 'free'): Reference[] {
    const references: Reference[] = [];
    this.resolved.forEach((own, index) => {
      for (const node of own[which]) references.push({ node, statement: this.syntax.statements[index] as Statement });
    });
    return references;
  }
}
