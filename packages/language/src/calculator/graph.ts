/** Which formulas use which. Nothing here recurses, as a calculator may chain thousands of files. */
export interface Graph {
  readonly uses: ReadonlyMap<string, readonly string[]>;
  /** Every formula after those that it uses. */
  readonly order: readonly string[];
  /** For each formula in a cycle, all the formulas that it goes round with. */
  readonly cycles: ReadonlyMap<string, ReadonlySet<string>>;
}

/** Tarjan's search for strongly connected components, which finds them in the order that evaluation needs. */
export function buildGraph(uses: ReadonlyMap<string, readonly string[]>): Graph {
  const order: string[] = [];
  const cycles = new Map<string, ReadonlySet<string>>();
  /** When each was reached; Infinity once it has its place in the order. */
  const reached = new Map<string, number>();
  const waiting: string[] = [];
  const path: { name: string; next: number; lowest: number; waitingAt: number }[] = [];
  const reach = (name: string): void => {
    path.push({ name, next: 0, lowest: reached.size, waitingAt: waiting.length });
    reached.set(name, reached.size);
    waiting.push(name);
  };

  for (const start of uses.keys()) {
    if (!reached.has(start)) reach(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const used = uses.get(top.name)?.[top.next++];
      if (used !== undefined) {
        if (reached.has(used)) top.lowest = Math.min(top.lowest, reached.get(used) as number);
        else reach(used);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (top.lowest !== reached.get(top.name)) continue;
      const members = new Set(waiting.splice(top.waitingAt));
      const cyclic = members.size > 1 || uses.get(top.name)?.includes(top.name);
      for (const member of members) {
        order.push(member);
        reached.set(member, Infinity);
        if (cyclic) cycles.set(member, members);
      }
    }
  }
  return { uses, order, cycles };
}

/** Every member of a cycle asks for its way round, so searching all of a long one would take the square of its length. */
const MOST_SEARCHED = 100;

/**
 * The shortest way from a formula in a cycle back to itself, with it at both ends. Of a way that is hard to find, only a
 * beginning is given, which ends at another formula of the cycle.
 */
export function cyclePath({ uses, cycles }: Graph, name: string): string[] {
  const members = cycles.get(name);
  const cameFrom = new Map<string, string>();
  const queue = [name];
  for (const current of queue) {
    if (cameFrom.has(name) || current === queue[MOST_SEARCHED]) break;
    for (const used of uses.get(current) ?? []) {
      if (!members?.has(used) || cameFrom.has(used)) continue;
      cameFrom.set(used, current);
      queue.push(used);
    }
  }
  const path = [cameFrom.has(name) ? name : (queue.at(-1) as string)];
  do path.push(cameFrom.get(path.at(-1) as string) ?? name);
  while (path.at(-1) !== name);
  return path.reverse();
}

/** Some formulas and all that can be reached from them. */
export function reachable(starts: Iterable<string>, next: (name: string) => Iterable<string> | undefined): Set<string> {
  const found = new Set(starts);
  for (const name of found) for (const other of next(name) ?? []) found.add(other);
  return found;
}
