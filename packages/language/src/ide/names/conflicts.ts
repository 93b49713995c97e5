import type { Analysis, Reference } from '../../analysis/analysis.js';
import type { Declared } from '../../analysis/surroundings.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { nameOfPart } from '../../types/parts.js';
import { conditionAt } from '../formula-at.js';
import { definingFile } from './definitions.js';
import { meaningOf } from './meaning.js';
import { mentionsIn, namesIn, type Target } from './mentions.js';
import { filesSeeing, ownerOf, renamedWith, type FileMention } from './search.js';

const ROLES: Readonly<Record<Declared['role'], string>> = {
  input: 'an input',
  derived: 'a part of an input',
  table: 'a table',
  column: 'a column',
  formula: 'a formula',
};

/** Why a new name is taken, if it is. */
export function clash(here: FileMention, { target }: { target: Target }, newName: string): string | undefined {
  const taken = typeof target === 'string' ? sharedClash(here, target, newName) : localClash(here, newName);
  return taken && `${taken} Choose another name.`;
}

/** Why a new name would be confused with another, though no result changes yet: a later use would mean the wrong one. */
export function shadowing(here: FileMention, { target }: { target: Target }, newName: string): string | undefined {
  const { calculator } = here.folder;
  const file = filesSeeing(here, target).find((each) => calculator.formulaIn(each)?.analysis.results.has(newName));
  if (file !== undefined)
    return `There is already an intermediate result ${newName}${file === here.file ? '' : ` in ${file}`}. Choose another name.`;
  if (typeof target === 'string' || here.mention.binding?.kind === 'parameter') return undefined;
  const role = calculator.lookup(newName)?.role ?? (namesIn(calculator, here.file).has(newName) ? 'input' : undefined);
  // A formula cannot use itself, so its own name is free inside it.
  const isOwn = role === 'formula' && calculator.formulaFiles.get(newName) === here.file;
  return role && !isOwn ? `${newName} is already the name of ${ROLES[role]}. Choose another name.` : undefined;
}

function localClash({ folder, file, mention: { binding, start } }: FileMention, newName: string): string | undefined {
  const { calculator } = folder;
  if (binding?.kind !== 'parameter') {
    const formula = calculator.formulaIn(file) ?? conditionAt(calculator, start)?.formula;
    const taken = formula?.analysis.results.has(newName);
    return taken ? `There is already an intermediate result ${newName}.` : undefined;
  }
  const taken = binding.owner.kind === 'function' && binding.owner.parameters.some(({ name }) => name === newName);
  return taken ? `This function already has a parameter ${newName}.` : undefined;
}

function sharedClash(here: FileMention, name: string, newName: string): string | undefined {
  const { folder } = here;
  const { calculator } = folder;
  const free = calculator.settings ? new Set<string>() : namesIn(calculator, here.file);
  const columns =
    calculator.lookup(name)?.headers?.map((_, position) => nameOfPart(name, { kind: 'column', position })) ?? [];
  for (const each of [name, ...calculator.fields.keys(), ...columns, ...free]) {
    if (ownerOf(here, each) !== name) continue;
    const wanted = renamedWith(here, each, name, newName);
    const role = free.has(wanted) ? 'input' : calculator.lookup(wanted)?.role;
    if (role) return `${wanted} is already the name of ${ROLES[role]}.`;
  }
  // A name in a condition that means nothing yet is free to get a meaning, as it is in a formula file.
  if (mentionsIn(calculator, SETTINGS_FILE).some(({ target, binding }) => target === newName && !binding))
    return `${SETTINGS_FILE} already has ${newName}.`;

  // On most computers, two files cannot differ in letter case alone.
  const own = definingFile(folder, name)?.file;
  for (const [other, file] of own === undefined ? [] : calculator.formulaFiles)
    if (file !== own && other.toLowerCase() === newName.toLowerCase()) return `There is already a file ${file}.`;
  return undefined;
}

/** The offset of the first name that means something else after a rename. `renamed` gives an outside name's new name. */
export function capture(before: Analysis, after: Analysis, renamed: (name: string) => string): number | undefined {
  const changed = before.references.find((reference, index) => {
    const [was, now] = [describe(before, reference, renamed), after.references[index]];
    return was !== undefined && (!now || was !== describe(after, now, (name) => name));
  });
  return changed && changed.statement.offset + changed.node.start;
}

/** What a name means, in terms that a rename leaves alone. A name that meant nothing is free to get a meaning. */
function describe(analysis: Analysis, { node }: Reference, renamed: (name: string) => string): string | undefined {
  const binding = meaningOf(analysis, node);
  const kind = `${binding.kind} ${('otherwise' in binding && binding.otherwise?.name) || ''}`;
  switch (binding.kind) {
    case 'parameter':
      return `${kind} ${binding.hops} ${binding.index}`;
    case 'result':
    case 'later':
      return `${kind} ${binding.statement.index}`;
    case 'outside':
      return `${kind} ${renamed(node.name)}`;
    case 'builtin':
      return `${kind} ${binding.builtin.name}`;
    case 'column':
      return `${kind} ${binding.position}`;
    case 'unknown':
      return undefined;
  }
}
