/** The same terms for another value of one variable. */
import { constant } from './basics.js';
import type { Ratio } from './ratio.js';
import type { Term, Test } from './term.js';

/** Has the same shape as what it is made from, and the same facts, so that the two can be compared part by part. */
export class Twin {
  private readonly made = new Map<string, Term | Test>();

  /** `other` must keep to the range and the steps of `own`. */
  constructor(
    readonly own: Term,
    readonly other: Term,
  ) {
    this.made.set(own.id, other);
  }

  /** One step up. At the end of its range a variable has no such twin, and every search leaves that point out. */
  static stepUp(own: Term, step: Ratio): Twin {
    return new Twin(own, { ...own, id: `${own.id}+${step.toString()}`, op: 'add', args: [own, constant(step)] });
  }

  of<T extends Term | Test>(node: T): T {
    let twin = this.made.get(node.id);
    if (!twin) this.made.set(node.id, (twin = this.make(node)));
    return twin as T;
  }

  private make(node: Term | Test): Term | Test {
    const id = `${node.id}/${this.other.id}`;
    const [table, isSame] = [this.own.table, (part: Term | Test): boolean => this.of(part).id === part.id];
    if (node.op === 'not') return isSame(node.inner) ? node : { ...node, id, table, inner: this.of(node.inner) };
    if (node.op === 'all')
      return node.parts.every(isSame) ? node : { ...node, id, table, parts: node.parts.map((part) => this.of(part)) };
    if (node.op === 'below') {
      const [left, right] = [this.of(node.left), this.of(node.right)];
      return isSame(node.left) && isSame(node.right) ? node : { ...node, id, table, left, right };
    }
    const args = node.args.map((part) => this.of(part));
    if ('test' in node)
      return isSame(node.test) && node.args.every(isSame)
        ? node
        : { ...node, id, table, args, test: this.of(node.test) };
    return node.args.every(isSame) && !(node.op === 'opaque' && node.isLoose) ? node : { ...node, id, table, args };
  }
}
