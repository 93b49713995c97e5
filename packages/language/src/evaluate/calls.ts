import { calledBuiltin } from '../analysis/analysis.js';
import { callingSteps } from '../functions/arrays/work.js';
import { prepareCall } from '../functions/call.js';
import { asTwoWay } from '../functions/flow.js';
import { acceptsCount } from '../functions/signature.js';
import { ungroup, type Call, type Comprehension } from '../syntax/tree.js';
import { isTrue, wrongValue } from '../values/convert.js';
import { checkSize } from '../values/size.js';
import { FunctionValue, isArray, type Value } from '../values/value.js';
import { choice } from './arithmetic.js';
import { CALL_STEPS } from './lambda.js';
import { innerFrame, valuesOf, type Step } from './run.js';
import { located, locating, type Site } from './site.js';

export function compileCall(node: Call, site: Site): Step {
  const args = node.args.map((argument) => site.compile(argument));
  const builtin = calledBuiltin(site.analysis, node);
  if (builtin) {
    const special = site.hooks.calling?.(node, builtin, args, site);
    const twoWay = !special && acceptsCount(builtin, args.length) ? asTwoWay(builtin.flow?.(args)) : undefined;
    if (twoWay) return choice(...twoWay);
    site.nodes += callingSteps(args.length);
    return special
      ? locating(site, node, special)
      : prepareCall(builtin, args, (thrown, frame) => located(thrown, site, node, frame));
  }

  const callee = site.compile(node.callee);
  const name = ungroup(node.callee);
  const binding = name.kind === 'name' ? site.analysis.bindingOf(name) : undefined;
  const otherwise =
    binding && 'otherwise' in binding && binding.otherwise ? prepareCall(binding.otherwise, args) : undefined;
  return locating(site, node, (frame) => {
    const target = callee(frame);
    if (!(target instanceof FunctionValue)) {
      return otherwise
        ? otherwise(frame)
        : wrongValue(name.kind === 'name' ? name.name : 'What stands before (', 'a function', target);
    }
    return target.call(valuesOf(args, frame), frame.context);
  });
}

export function compileComprehension(node: Comprehension, site: Site): Step {
  const source = site.compile(node.source);
  const before = site.nodes;
  const item = site.compile(node.item);
  const condition = node.condition && site.compile(node.condition);
  const steps = site.nodes - before + CALL_STEPS;
  return locating(site, node, (frame) => {
    const values = source(frame);
    if (!isArray(values)) return wrongValue('What follows "in"', 'an array', values);
    const made: Value[] = [];
    for (const value of values) {
      frame.context.spend(steps);
      const inner = innerFrame(frame, frame.context, [value]);
      if (!condition || isTrue(condition(inner))) made.push(item(inner));
    }
    frame.context.spend(checkSize(made, frame.context.limits));
    return made;
  });
}
