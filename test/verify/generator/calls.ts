/** Calculators that put one built-in or operator on trial. */
import { isArray } from '../../../packages/language/src/values/value.js';
import { ArgumentWriter, MODES } from './arguments.js';
import { Draft } from './draft.js';
import { totalOf } from './subtables.js';

/** In the first rounds each parameter has each mode in turn. After those, chance decides. */
export const FIRST_ROUNDS = MODES.length;

/** An array of a varying length is followed in another way on its way into a call than as a result. */
const USES_OF_ARRAYS = [
  'SUM(§)',
  'LEN(§)',
  'LEN(FILTER(§, FUNCTION(each: each <> 2)))',
  'SUM(MAP(§, FUNCTION(each: 2)))',
  'REDUCE(§, FUNCTION(each, last: each), 0)',
];

/** Gives the draft, and the mode that each parameter was tried in. */
export function callDraft(operation, round, random, isWide = false) {
  const { dialect, record, parameters } = operation;
  const { pick, oneIn, below } = random;
  const draft = Object.assign(new Draft(dialect, random), { isWide });
  draft.isUnsteady = record.dependsOn === 'clock' || record.dependsOn === 'chance';
  const samples = operation.sample(random, round < FIRST_ROUNDS);
  const writer = new ArgumentWriter(draft, samples);
  const hasColumns = draft.isRagic && parameters.some(({ rows }) => rows) && (record.overRows ? !oneIn(4) : oneIn(2));
  writer.inColumn = draft.isRagic && oneIn(hasColumns ? 3 : 8);
  const [chosen, tried] = [below(samples.length || 1), []];
  const args = samples.map((sample, index) => {
    const parameter = operation.parameterAt(index, samples.length);
    let mode = MODES[(parameters.indexOf(parameter) + round) % MODES.length];
    const isKey = parameter.role === 'key' || parameter.role === 'criterion';
    if (round >= FIRST_ROUNDS)
      mode = index === chosen || below(3) < (isKey ? 2 : 1) ? pick(['varying', 'varying', 'conditional']) : 'constant';
    const isColumn = hasColumns && parameter.rows && (isArray(sample) || oneIn(2));
    if (isColumn && mode === 'constant' && round >= FIRST_ROUNDS) mode = 'varying';
    tried.push(`${parameter.name} ${mode}`);
    if (isColumn && mode !== 'constant') return writer.column(sample, mode);
    return writer.write(round >= FIRST_ROUNDS && oneIn(6) ? writer.other(sample) : sample, mode, parameter);
  });
  const isUsed = !draft.isRagic && record.returns === 'array' && round > 0 && oneIn(2);
  const call = (isUsed ? pick(USES_OF_ARRAYS) : '§').replace('§', () => operation.write(args));
  if (writer.inColumn && draft.columns.size > 0 && !oneIn(4)) draft.formula(totalOf(draft, draft.formulaColumn(call)));
  else draft.formula(call);
  if (round >= FIRST_ROUNDS && oneIn(8)) draft.storeAs(pick(['number', 'date', 'datetime', 'time', 'text']));
  return { draft, tried };
}
