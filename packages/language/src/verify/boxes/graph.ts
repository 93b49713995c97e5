/** The terms and tests behind some roots, numbered, with what is needed of each in floats. */
import { Ratio } from '../terms/ratio.js';
import type { Term, Test, Variable } from '../terms/term.js';
import { spanAt, spanOf, type Span } from './span.js';

interface Place {
  readonly index: number;
  /** What is made directly from it. */
  readonly users: (TermNode | TestNode)[];
  /** It may change when the raised variable does. */
  readonly moves: boolean;
}

export interface TermNode extends Place {
  readonly term: Term;
  readonly args: readonly TermNode[];
  readonly test: TestNode | undefined;
  readonly range: Span;
  /** Its values are `origin` plus a multiple of `step`. */
  readonly step: Span | undefined;
  readonly origin: Span | undefined;
  /** Its values are whole, or at least this far from being so. */
  readonly offWhole: number;
  /** For an affine term. */
  readonly factor: Span | undefined;
  readonly offset: Span | undefined;
}

export interface TestNode extends Place {
  readonly op: Test['op'];
  readonly parts: readonly TestNode[];
  readonly sides: readonly TermNode[];
  /** The sides of a comparison are equal, or at least this far apart. */
  readonly gap: number;
}

export class Graph {
  private readonly nodes = new Map<string, TermNode | TestNode>();
  private readonly above = new Map<Place, readonly number[]>();

  constructor(readonly raised: Variable | undefined) {}

  get size(): number {
    return this.nodes.size;
  }

  term(term: Term): TermNode {
    const known = this.nodes.get(term.id);
    if (known) return known as TermNode;
    const args = term.args.map((part) => this.term(part));
    const test = 'test' in term ? this.test(term.test) : undefined;
    const variable = term.op === 'variable' ? term.variable : undefined;
    const step = variable ? variable.step : term.stepless || !term.grain?.sign() ? undefined : term.grain;
    const isLoose = term.op === 'opaque' && term.isLoose === true && this.raised !== undefined;
    return this.added(
      term.id,
      test ? [...args, test] : args,
      isLoose || (variable !== undefined && variable === this.raised),
      (place) => ({
        ...place,
        term,
        args,
        test,
        range: spanOf(term.range),
        step: step && spanAt(step),
        origin: variable && spanAt(variable.range.low),
        offWhole: term.stepless ? 0 : (term.grain?.sharedUnit(Ratio.ONE).toNumber() ?? 0),
        factor: term.op === 'affine' ? spanAt(term.factor) : undefined,
        offset: term.op === 'affine' ? spanAt(term.offset) : undefined,
      }),
    );
  }

  test(test: Test): TestNode {
    const known = this.nodes.get(test.id);
    if (known) return known as TestNode;
    const parts = (test.op === 'all' ? test.parts : test.op === 'not' ? [test.inner] : []).map((part) =>
      this.test(part),
    );
    const sides = test.op === 'below' ? [this.term(test.left), this.term(test.right)] : [];
    const gap = test.op === 'below' ? test.gap.toNumber() : 0;
    return this.added(test.id, [...parts, ...sides], false, (place) => ({ ...place, op: test.op, parts, sides, gap }));
  }

  /** The numbers of a node and of all that is made from it. */
  madeFrom(node: TermNode | TestNode): readonly number[] {
    let indexes = this.above.get(node);
    if (indexes) return indexes;
    const found = new Set([node]);
    for (const { users } of found) for (const user of users) found.add(user);
    this.above.set(node, (indexes = [...found].map(({ index }) => index)));
    return indexes;
  }

  private added<T extends TermNode | TestNode>(
    id: string,
    parts: readonly Place[],
    moves: boolean,
    make: (place: Place) => T,
  ): T {
    const node = make({ index: this.nodes.size, users: [], moves: moves || parts.some((part) => part.moves) });
    for (const part of new Set(parts)) part.users.push(node);
    this.nodes.set(id, node);
    return node;
  }
}
