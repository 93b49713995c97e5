import { walk, type Expression, type Lambda } from '../syntax/tree.js';
import { isTrue } from '../values/convert.js';
import { fail } from '../values/error.js';
import { pastLimit } from '../values/limits.js';
import { FunctionValue, type OverItems, type Value } from '../values/value.js';
import { innerFrame, type Frame, type Run, type Step } from './run.js';
import type { Site } from './site.js';

/** What a call costs beyond the nodes that it evaluates. */
export const CALL_STEPS = 2;
/**
 * A function made inside another can outlive the call, and holds on to its arguments and to every frame around it. It
 * pays for that memory, since no limit on an array sees through it. What the arguments hold was paid for when it was made.
 */
const CLOSURE_STEPS = 40;

export function compileLambda(node: Lambda, site: Site): Step {
  const before = site.nodes;
  const body = site.compile(node.body);
  const steps = site.nodes - before + CALL_STEPS;
  const count = node.parameters.length;
  const label = `FUNCTION(${node.parameters.map(({ name }) => name).join(', ')})`;
  const sharesFrame = count <= 1 && !holdsFunction(node.body);
  return (frame) => {
    if (frame.parent) frame.context.spend(CLOSURE_STEPS);
    const call: FunctionValue['call'] = (args, context) => {
      const run = context as Run;
      if (args.length < count)
        fail('#VALUE!', `${label} takes ${count} argument${count === 1 ? '' : 's'}, but is given ${args.length}.`);
      enter(run, steps);
      try {
        return body(innerFrame(frame, run, args));
      } finally {
        run.depth--;
      }
    };
    return new FunctionValue(
      label,
      call,
      sharesFrame && !frame.context.tracer ? overItems(body, steps, frame) : undefined,
    );
  };
}

function holdsFunction(body: Expression): boolean {
  let found = false;
  walk(body, (node) => void (found ||= node.kind === 'function'));
  return found;
}

function enter(run: Run, steps: number): void {
  if (run.depth >= run.limits.callDepth) pastLimit('callDepth', run.limits);
  run.spend(steps);
  run.depth++;
}

/** One frame serves every item, so this is only for a body in which no function and no tracer can keep the frame. */
function overItems(body: Step, steps: number, outer: Frame): OverItems {
  return (items, context, keep) => {
    const run = context as Run;
    const locals: Value[] = [null];
    const frame = innerFrame(outer, run, locals);
    const made = items.slice();
    if (made.length === 0) return made;
    let length = 0;
    enter(run, 0);
    try {
      for (let index = 0; index < made.length; index++) {
        const item = (locals[0] = made[index] as Value);
        run.spend(steps);
        const value = body(frame);
        if (keep === undefined) made[length++] = value;
        else if (isTrue(value) === keep) made[length++] = item;
      }
    } finally {
      run.depth--;
    }
    return length < made.length ? made.slice(0, length) : made;
  };
}
