import { measureOf, unitNames } from '../../functions/numbers/units.js';
import { nameOf } from '../../syntax/lower.js';
import { ungroup, type Expression } from '../../syntax/tree.js';
import type { FormulaFile } from '../folder.js';
import type { CursorContext } from '../reading/cursor.js';
import { Group, type Candidate } from './candidate.js';

/** The texts that make sense in the place from `start` to `end` of the statement, without their quotes. */
export function texts(formulaFile: FormulaFile, cursor: CursorContext, start: number, end: number): Candidate[] {
  const candidate = (label: string, detail?: string): Candidate => ({
    label,
    detail,
    kind: 'constant',
    group: Group.exact,
  });
  const open = cursor.calls[0];
  const role = open?.parameter?.role;
  if (role === 'unit') {
    const measure = measureBeside(cursor);
    return [...unitNames()]
      .map((unit) => candidate(unit, measureOf(unit)))
      .filter(({ detail }) => !measure || detail === measure);
  }
  if (role === 'table-name' || role === 'reference') {
    const declared = [...formulaFile.formula.surroundings.all()];
    return declared
      .filter((each) => role === 'reference' || each.role === 'table')
      .map(({ name, label }) => candidate(name, label));
  }
  const name = comparedName(cursor, start, end);
  const declared = name === undefined ? undefined : formulaFile.formula.surroundings.lookup(name);
  if (declared?.labels) return declared.labels.map((label) => candidate(label, declared.label));
  const field = declared?.kind === 'text' ? formulaFile.folder.calculator.fields.get(declared.name) : undefined;
  return field?.input.options.map(({ label }) => candidate(label, declared?.label)) ?? [];
}

/** What the call's other unit measures, as only a unit of the same kind can be converted to. */
function measureBeside({ calls }: CursorContext): string | undefined {
  const others = calls[0]?.call.args.filter((_, index) => index !== calls[0]?.index) ?? [];
  const unit = others
    .map((node) => (node.kind === 'literal' ? node.value : ''))
    .find((value) => typeof value === 'string' && unitNames().has(value));
  return typeof unit === 'string' ? measureOf(unit) : undefined;
}

/** The name that the text in this place is compared with. */
function comparedName({ statement, calls }: CursorContext, start: number, end: number): string | undefined {
  const tokens = statement?.tokens.filter(({ text }) => text !== '' && !/^\.\p{L}/u.test(text)) ?? [];
  const before = tokens
    .filter((token) => token.end <= start)
    .slice(-2)
    .reverse();
  const after = tokens.filter((token) => token.start >= end).slice(0, 2);
  for (const [sign, name] of [before, after]) {
    if ((sign?.kind === '=' || sign?.kind === '<>') && name?.kind === 'NAME') return nameOf(name).name;
  }
  const open = calls[0];
  const positions = Array.from({ length: (open?.index ?? 0) + 2 }, (_, index) => index);
  const arms = open?.builtin?.flow?.(positions).arms ?? [];
  const isKey =
    open &&
    (open.parameter?.role === 'piece' || arms.some(({ test }) => test.kind === 'key' && test.argument === open.index));
  const compared: Expression | undefined = isKey && open.call.args[0] ? ungroup(open.call.args[0]) : undefined;
  return compared?.kind === 'name' ? compared.name : undefined;
}
