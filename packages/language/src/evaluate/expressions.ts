import { FRESH_VALUE_STEPS } from '../functions/arrays/work.js';
import { joinTexts } from '../operators/operands.js';
import { affixOf, infixOf } from '../operators/operator.js';
import type { Binary, Expression, List, Template, Unary } from '../syntax/tree.js';
import { isTrue } from '../values/convert.js';
import { interned } from '../values/interned.js';
import { Num } from '../values/number.js';
import { checkSize } from '../values/size.js';
import type { Value } from '../values/value.js';
import { arithmetic, choice, type LongWay } from './arithmetic.js';
import { compileCall, compileComprehension } from './calls.js';
import { compileLambda } from './lambda.js';
import { compileName } from './names.js';
import { valuesOf, type Step } from './run.js';
import { failing, located, locating, type Site } from './site.js';

export function compileExpression(node: Expression, site: Site): Step {
  site.nodes++;
  switch (node.kind) {
    case 'literal':
      return constant(typeof node.value === 'string' ? interned(node.value) : node.value);
    case 'name':
      return compileName(node, site);
    case 'group':
      return site.compile(node.inner);
    case 'unary':
      return unary(node, site);
    case 'binary':
      return binary(node, site, site.compile(node.left), site.compile(node.right));
    case 'conditional':
      return choice(site.compile(node.condition), site.compile(node.whenTrue), site.compile(node.whenFalse));
    case 'call':
      return compileCall(node, site);
    case 'function':
      return compileLambda(node, site);
    case 'array':
      return list(node, site);
    case 'comprehension':
      return compileComprehension(node, site);
    case 'template':
      return template(node, site);
    case 'invalid':
      return failing(site, node, node.error);
  }
}

function constant(value: Value): Step {
  const step: Step = () => value;
  if (value instanceof Num && value.steps() === 1) step.constant = value;
  return step;
}

function unary(node: Unary, site: Site): Step {
  const operand = site.compile(node.operand);
  const operation = affixOf(site.operators, node).run;
  return locating(site, node, (frame) => operation(operand(frame), frame.context));
}

function binary(node: Binary, site: Site, left: Step, right: Step): Step {
  const { run: operation, computes, stopsAt } = infixOf(site.operators, node);
  const operate: LongWay = (first, second, frame) => {
    try {
      return operation(first, second, frame.context);
    } catch (thrown) {
      throw located(thrown, site, node, frame);
    }
  };

  return (
    (site.floats ? undefined : arithmetic(computes, left, right, operate)) ??
    ((frame) => {
      const first = left(frame);
      return stopsAt !== undefined && isTrue(first) === stopsAt ? first : operate(first, right(frame), frame);
    })
  );
}

function list(node: List, site: Site): Step {
  const items = node.items.map((item) => site.compile(item));
  site.nodes += FRESH_VALUE_STEPS - 1;
  return locating(site, node, (frame) => {
    const values = valuesOf(items, frame);
    frame.context.spend(checkSize(values, frame.context.limits));
    return values;
  });
}

function template(node: Template, site: Site): Step {
  const parts = node.parts.map((part): Step => (typeof part === 'string' ? () => part : site.compile(part)));
  return locating(site, node, (frame) => {
    let text = '';
    for (const part of parts) text = joinTexts(text, site.operators.write(part(frame), frame.context), frame.context);
    return text;
  });
}
