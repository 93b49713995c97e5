import type { Builtin } from '../../functions/define.js';
import { Num } from '../../values/number.js';
import { sameness } from './operators.js';
import { constantOf, truthOf, type Type } from './type.js';

/** Whether an expression is evaluated, given that the one around it is. `never` also stands for an error that is caught. */
export type Reach = 'surely' | 'maybe' | 'never';

const CATCHING = new Set(
  'IFERROR ISERROR ISNA ISBLANK ISNUMBER ISSTRING ISTEXT ISBOOL ISLOGICAL ISARRAY ISFUNCTION'.split(' '),
);

/** Whether an error in the first argument of a built-in ends there. */
export function catchesErrors({ name }: Builtin): boolean {
  return CATCHING.has(name);
}

export function when(truth: boolean | undefined, wanted: boolean): Reach {
  return truth === undefined ? 'maybe' : truth === wanted ? 'surely' : 'never';
}

function both(a: Reach, b: Reach): Reach {
  return a === 'never' || b === 'surely' ? a : b;
}

/** Tells how each argument of a call is reached. It is asked for every one in turn, with the types of those before. */
export function reachOfArguments(builtin: Builtin): (before: readonly Type[], lazy: boolean) => Reach {
  let onward: Reach = 'surely';
  return (before, lazy) => {
    const index = before.length;
    if (index === 0 || !lazy) return index === 0 && catchesErrors(builtin) ? 'never' : 'surely';
    const [first, previous] = [before[0] as Type, before[index - 1] as Type];
    switch (builtin.name) {
      case 'IF':
        return when(truthOf(first), index === 1);
      case 'AND':
      case 'OR':
        return (onward = both(onward, when(truthOf(previous), builtin.name === 'AND')));
      case 'IFS':
      case 'SWITCH': {
        const keyed = builtin.name === 'SWITCH';
        if (index % 2 === Number(keyed)) return onward;
        const truth = keyed ? sameness(first, previous) : truthOf(previous);
        const reach = both(onward, when(truth, true));
        onward = both(onward, when(truth, false));
        return reach;
      }
      case 'CHOOSE': {
        const position = constantOf(first);
        return when(position instanceof Num ? Math.trunc(position.toNumber()) === index : undefined, true);
      }
      default:
        return 'maybe';
    }
  };
}
