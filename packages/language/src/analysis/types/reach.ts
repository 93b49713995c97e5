import type { Builtin } from '../../functions/define.js';
import type { ArmTest } from '../../functions/flow.js';
import type { Parameter } from '../../functions/parameters.js';
import { constantOf, opposite, sameness, truthOf, type Type } from '../../types/type.js';
import { Num } from '../../values/number.js';

/** Whether an expression is evaluated, given that the one around it is. `never` also stands for an error that is caught. */
export type Reach = 'surely' | 'maybe' | 'never';

export function when(truth: boolean | undefined, wanted: boolean): Reach {
  return truth === undefined ? 'maybe' : truth === wanted ? 'surely' : 'never';
}

function both(a: Reach, b: Reach): Reach {
  return a === 'never' || b === 'surely' ? a : b;
}

/** Whether a test holds, if the types of the arguments settle that. */
function decided(test: ArmTest, args: readonly Type[]): boolean | undefined {
  const typeAt = (index: number): Type => args[index] as Type;
  switch (test.kind) {
    case 'truth':
      return test.is ? truthOf(typeAt(test.argument)) : opposite(truthOf(typeAt(test.argument)));
    case 'key':
      return sameness(typeAt(test.subject), typeAt(test.argument));
    case 'position': {
      const position = constantOf(typeAt(test.subject));
      return position instanceof Num ? Math.trunc(position.toNumber()) === test.position : undefined;
    }
    case 'fails':
      return undefined;
  }
}

/** Tells how each argument of a call is reached. It is asked for every one in turn, with the types of those before. */
export function reachOfArguments(
  builtin: Builtin,
  count: number,
): (before: readonly Type[], parameter: Parameter | undefined) => Reach {
  const arms = builtin.flow?.(Array.from({ length: count }, (_, index) => index)).arms;
  let [next, onward]: [number, Reach] = [0, 'surely'];
  return (before, parameter) => {
    const index = before.length;
    if (parameter?.catches) return 'never';
    if (index === 0 || !parameter?.lazy) return 'surely';
    if (!arms) return 'maybe';
    for (let arm = arms[next]; arm && !('argument' in arm.test && arm.test.argument === index); arm = arms[next]) {
      const truth = decided(arm.test, before);
      const taken = both(onward, when(truth, true));
      onward = both(onward, when(truth, false));
      next++;
      if (arm.outcome.kind === 'branch' && arm.outcome.argument === index) return taken;
    }
    return onward;
  };
}
