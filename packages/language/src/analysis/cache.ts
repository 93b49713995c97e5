/** What lets an edit cost only the statements that it bears on. Nothing here is changed by a later version. */
import type { Statement } from '../syntax/syntax.js';
import { walk, type Expression } from '../syntax/tree.js';

/**
 * What one stage made of each statement of one version. A statement is known by its tree, which stays the same object
 * for as long as its text does. A result names all else that it was made from, and holds no version and no offset.
 */
export class StatementCache<Result> {
  constructor(
    private readonly statements: readonly Statement[] = [],
    readonly results: readonly Result[] = [],
  ) {}

  /** The cache of another version. Both functions are also given its results so far, which are those above. */
  renewed(
    statements: readonly Statement[],
    stillHolds: (earlier: Result, statement: Statement, above: readonly Result[]) => boolean,
    make: (statement: Statement, above: readonly Result[]) => Result,
  ): StatementCache<Result> {
    const earlierOf = this.finder(statements);
    const results: Result[] = [];
    for (const statement of statements) {
      const earlier = earlierOf(statement);
      results.push(
        earlier !== undefined && stillHolds(earlier, statement, results) ? earlier : make(statement, results),
      );
    }
    return new StatementCache(statements, results);
  }

  /** Finds the earlier result of each statement of another version. Most stand as far from the start, or from the end, as before. Only the others are looked up. */
  finder(next: readonly Statement[]): (statement: Statement) => Result | undefined {
    const { statements, results } = this;
    const shift = statements.length - next.length;
    let moved: Map<Expression, Result | undefined> | undefined;
    const movedOnes = (): Map<Expression, Result | undefined> => {
      const hasMoved = ({ body, index }: Statement): boolean =>
        next[index]?.body !== body && next[index - shift]?.body !== body;
      return new Map(statements.filter(hasMoved).map(({ body, index }) => [body, results[index]]));
    };
    return (statement) => {
      const { body, index } = statement;
      if (statements[index] === statement) return results[index];
      if (statements[index + shift]?.body === body) return results[index + shift];
      if (statements[index]?.body === body) return results[index];
      return (moved ??= movedOnes()).get(body);
    };
  }
}

/** Numbers names, so that versions can find them in arrays. Versions share it, and only ever add to it. */
export class NameIds {
  private readonly ids = new Map<string, number>();
  private readonly names: string[] = [];

  get size(): number {
    return this.names.length;
  }

  find(name: string): number | undefined {
    return this.ids.get(name);
  }

  of(name: string): number {
    const id = this.ids.get(name) ?? this.names.push(name) - 1;
    this.ids.set(name, id);
    return id;
  }

  nameOf(id: number): string {
    return this.names[id] as string;
  }

  /** Every half-typed name leaves a number behind. Once those far outnumber the rest, it is time to start afresh. */
  isWornOut(inUse: number): boolean {
    return this.size > 2 * inUse + 2_000;
  }
}

/** A copy costs time for each of these, and folding them into the rest costs time for every node. */
const MOST_RECENT = 1_000;

/** Facts about nodes, of which a copy is cheap: it shares the bulk, and has only the recent changes to itself. */
export class NodeMap<Fact> {
  constructor(
    private readonly shared: ReadonlyMap<Expression, Fact | undefined> = new Map(),
    private readonly recent = new Map<Expression, Fact | undefined>(),
  ) {}

  get(node: Expression): Fact | undefined {
    const fact = this.recent.get(node);
    return fact !== undefined || this.recent.has(node) ? fact : this.shared.get(node);
  }

  set(node: Expression, fact: Fact): void {
    this.recent.set(node, fact);
  }

  /** Forgets what is known of the nodes of a statement. */
  clear({ body }: Statement): void {
    if (this.shared.size === 0 && this.recent.size === 0) return;
    walk(body, (node) => (this.shared.has(node) ? this.recent.set(node, undefined) : this.recent.delete(node)));
  }

  /** A copy for a version with these statements. This one must not be changed afterwards. */
  copyFor(statements: readonly Statement[]): NodeMap<Fact> {
    if (this.recent.size <= MOST_RECENT) return new NodeMap(this.shared, new Map(this.recent));
    // The facts of a first version can serve as they are.
    if (this.shared.size === 0) return new NodeMap(this.recent);
    const kept = new Map<Expression, Fact>();
    for (const { body } of statements) {
      walk(body, (node) => {
        const fact = this.get(node);
        if (fact !== undefined) kept.set(node, fact);
      });
    }
    return new NodeMap(kept);
  }
}

const NONE: never[] = [];

/** An array that has grown has room to spare, which would be much of the memory of a long file. */
export function compact<T>(items: T[]): T[] {
  return items.length === 0 ? NONE : items.slice();
}
