import type { Builtin } from './define.js';
import type { Parameter, Repeating } from './parameters.js';

export function repeats(parameter: Parameter | Repeating): parameter is Repeating {
  return 'group' in parameter;
}

/** Each parameter once, in order. */
export function listParameters(builtin: Builtin): Parameter[] {
  return builtin.parameters.flatMap((parameter) => (repeats(parameter) ? parameter.group : [parameter]));
}

export function fewestArguments(builtin: Builtin): number {
  let fewest = 0;
  for (const parameter of builtin.parameters) {
    fewest += repeats(parameter) ? parameter.least * parameter.group.length : Number(!parameter.optional);
  }
  return fewest;
}

export function mostArguments(builtin: Builtin): number {
  return builtin.parameters.some(repeats) ? Infinity : builtin.parameters.length;
}

/** How many of `count` arguments go to the repeating group: whole groups only. */
export function repeatedArguments(builtin: Builtin, count: number): number {
  const at = builtin.parameters.findIndex(repeats);
  if (at < 0 || count <= at) return 0;
  return count - at - ((count - at) % (builtin.parameters[at] as Repeating).group.length);
}

export function acceptsCount(builtin: Builtin, count: number): boolean {
  const single = builtin.parameters.length - Number(builtin.parameters.some(repeats));
  return count >= fewestArguments(builtin) && count - repeatedArguments(builtin, count) <= single;
}

/** The parameter that takes argument `index` in a call with `count` arguments. The call may be unfinished. */
export function parameterAt(builtin: Builtin, index: number, count: number): Parameter | undefined {
  const { parameters } = builtin;
  const at = parameters.findIndex(repeats);
  if (at < 0 || index < at) return parameters[index] as Parameter | undefined;
  const { group, least } = parameters[at] as Repeating;
  const repeated = Math.max(repeatedArguments(builtin, count), least * group.length);
  const trailing = index - at >= repeated ? (parameters[index - repeated + 1] as Parameter | undefined) : undefined;
  return trailing ?? group[(index - at) % group.length];
}

/** The words between the brackets of a signature, each with its parameter; `…` has none. */
export function signatureParts(builtin: Builtin): { label: string; parameter?: Parameter }[] {
  return builtin.parameters.flatMap((parameter) =>
    repeats(parameter)
      ? [...parameter.group.map((member) => ({ label: member.name, parameter: member })), { label: '…' }]
      : [{ label: parameter.optional ? `${parameter.name}?` : parameter.name, parameter }],
  );
}

/** Such as `ROUND(number, digits?)`. */
export function signature(builtin: Builtin): string {
  const labels = signatureParts(builtin).map(({ label }) => label);
  return builtin.bare ? builtin.name : `${builtin.name}(${labels.join(', ')})`;
}

/** Says what is wrong with a number of arguments that the built-in does not accept. */
export function wrongCountMessage(builtin: Builtin, count: number): string {
  const [fewest, most] = [fewestArguments(builtin), mostArguments(builtin)];
  const counted = (amount: number): string => `${amount === 0 ? 'no' : amount} argument${amount === 1 ? '' : 's'}`;
  let takes = 'its repeated arguments in pairs';
  if (fewest === most) takes = counted(most);
  else if (count < fewest) takes = `at least ${counted(fewest)}`;
  else if (count > most) takes = `at most ${counted(most)}`;
  return `${builtin.name} takes ${takes}, but has ${count === 0 ? 'none' : count} here. Write ${signature(builtin)}.`;
}
