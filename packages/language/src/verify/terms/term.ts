import type { Curve } from './curves.js';
import type { Interval } from './interval.js';
import type { Facts } from './precision.js';
import type { Ratio } from './ratio.js';

/** One thing that a visitor can vary. Without a step it takes any decimal; steps count from the low end. */
export interface Variable {
  readonly index: number;
  readonly range: Interval;
  readonly step: Ratio | undefined;
  /** It is an amount, so round values read best. Otherwise the first do. */
  readonly isAmount: boolean;
}

/** A value for each variable, by index. */
export type Point = readonly Ratio[];

/** Holds each term and test once, so that the same calculation has the same `id` wherever it is written. */
export type Table = Map<string, Node>;

export interface Node {
  readonly id: string;
  readonly table: Table | undefined;
}

export type Operation =
  | { readonly op: 'constant' | 'add' | 'multiply' | 'divide' | 'floor' }
  | { readonly op: 'variable'; readonly variable: Variable }
  /** Exactly `factor × argument + offset`: a change of sign or of scale, which the evaluator does not round. */
  | { readonly op: 'affine'; readonly factor: Ratio; readonly offset: Ratio }
  /** The first argument where the test holds, else the second. */
  | { readonly op: 'choice' | 'max'; readonly test: Test }
  /** Its argument as the evaluator sees it, with whatever rounding has done to it. */
  | { readonly op: 'seen' }
  | { readonly op: 'curve'; readonly curve: Curve }
  /** Some function of its arguments, of which nothing else is known. */
  | ({ readonly op: 'opaque'; readonly name: string; readonly reason: string | undefined } & Behaviour);

export interface Behaviour {
  /** For each argument: 1 if the result never falls with it, -1 if it never rises, and 0 if that is not known. */
  readonly directions?: readonly number[];
  /** It depends on more than its arguments, so it may change whenever any input does. */
  readonly isLoose?: boolean;
  /** It is made of all the rows or items, while its arguments are those of any one. */
  readonly isOfMany?: boolean;
}

/** A number that depends on the variables, as exact arithmetic would give it. It has a value at every point. */
export type Term = Node & Operation & Facts & { readonly args: readonly Term[] };

export type Test = Node &
  (
    | { readonly op: 'below'; readonly left: Term; readonly right: Term; readonly gap: Ratio }
    | { readonly op: 'not'; readonly inner: Test }
    | { readonly op: 'all'; readonly parts: readonly Test[] }
  );

export function intern<T extends Node>(label: string, parts: readonly Node[], make: (node: Node) => T): T {
  const key = `${label}(${parts.map(({ id }) => id).join()})`;
  const table = parts.find((part) => part.table)?.table;
  if (!table) return make({ id: key, table });
  let node = table.get(key);
  if (!node) table.set(key, (node = make({ id: `n${table.size}`, table })));
  return node as T;
}

/** Everything that a test is made of, itself included. */
export function partsOf(root: Term | Test): Set<Term | Test> {
  const found = new Set<Term | Test>([root]);
  for (const node of found) {
    if (node.op === 'below') found.add(node.left).add(node.right);
    else if (node.op === 'not') found.add(node.inner);
    else for (const part of node.op === 'all' ? node.parts : node.args) found.add(part);
    if (node.op === 'choice') found.add(node.test);
  }
  return found;
}
