/** Tarjan's strongly connected components, each after those that it leads to. It uses no stack, as chains are long. */
export function componentsOf<T>(nodes: readonly T[], next: (node: T) => readonly T[]): T[][] {
  const marks = new Map<T, { index: number; lowest: number; isOpen: boolean }>();
  const open: T[] = [];
  const components: T[][] = [];
  const path: {
    node: T;
    targets: readonly T[];
    done: number;
    mark: { index: number; lowest: number };
    from: number;
  }[] = [];
  const enter = (node: T): void => {
    const mark = { index: marks.size, lowest: marks.size, isOpen: true };
    marks.set(node, mark);
    path.push({ node, targets: next(node), done: 0, mark, from: open.push(node) - 1 });
  };
  for (const root of nodes) {
    if (!marks.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.done < step.targets.length) {
        const target = step.targets[step.done++] as T;
        const mark = marks.get(target);
        if (!mark) enter(target);
        else if (mark.isOpen) step.mark.lowest = Math.min(step.mark.lowest, mark.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.mark.lowest = Math.min(parent.mark.lowest, step.mark.lowest);
      if (step.mark.lowest < step.mark.index) continue;
      const component = open.splice(step.from);
      for (const node of component) (marks.get(node) as { isOpen: boolean }).isOpen = false;
      components.push(component);
    }
  }
  return components;
}
