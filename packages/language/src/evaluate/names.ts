import { builtinValue, prepareCall } from '../functions/call.js';
import type { Name } from '../syntax/tree.js';
import { ErrorValue } from '../values/error.js';
import { interned } from '../values/interned.js';
import { Num } from '../values/number.js';
import type { Result, Value } from '../values/value.js';
import type { Frame, Step } from './run.js';
import { failing, located, locating, resultKey, type Site } from './site.js';

export function compileName(node: Name, site: Site): Step {
  const binding = site.analysis.bindingOf(node);
  const { name } = node;
  switch (binding.kind) {
    case 'parameter':
      return parameter(binding.hops, binding.index);
    case 'result': {
      const slot = site.slots.of(resultKey(name));
      const step: Step = (frame) => {
        const result = frame.named[slot] as Result;
        if (result instanceof ErrorValue) throw result;
        return result;
      };
      step.slot = slot;
      return step;
    }
    case 'outside': {
      const held = outside(node, site, undefined);
      return site.hooks.reading?.(node, held, site) ?? held;
    }
    case 'builtin':
    case 'column': {
      if (binding.kind === 'builtin' && binding.builtin.bare)
        return locating(site, node, prepareCall(binding.builtin, []));
      const value = binding.kind === 'builtin' ? builtinValue(binding.builtin) : Num.of(binding.position);
      return binding.unlessGiven ? outside(node, site, value) : () => value;
    }
    case 'later':
      return failing(site, node, new ErrorValue('#NAME?', `${name} is used before it is defined.`));
    case 'unknown':
      return failing(
        site,
        node,
        new ErrorValue('#NAME?', binding.called ? `There is no function ${name}.` : `Nothing is named ${name}.`),
      );
  }
}

function parameter(hops: number, index: number): Step {
  if (hops === 0) {
    const step: Step = (frame) => frame.locals[index] as Value;
    step.local = index;
    return step;
  }
  return (frame) => {
    for (let hop = 0; hop < hops; hop++) frame = frame.parent as Frame;
    return frame.locals[index] as Value;
  };
}

function outside(node: Name, site: Site, otherwise: Value | undefined): Step {
  const name = interned(node.name);
  const slot = site.slots.of(name);
  const step: Step = (frame) => {
    let result = frame.named[slot];
    if (result === undefined) result = frame.named[slot] = frame.context.environment.read(name);
    if (result instanceof Num) return result;
    if (result instanceof ErrorValue) throw located(result, site, node, frame);
    if (result !== undefined) return result;
    if (otherwise !== undefined) return otherwise;
    throw located(new ErrorValue('#NAME?', `The input ${name} has no value.`, undefined, name), site, node, frame);
  };
  step.slot = slot;
  return step;
}
