/** What is known of the key that a search is given. */
import { typesOf } from '../../analysis/types.js';
import { Run } from '../../evaluate/run.js';
import type { Input } from '../../form/input.js';
import { callBuiltin } from '../../functions/call.js';
import type { Builtin } from '../../functions/define.js';
import { isOnly } from '../../types/type.js';
import { asErrorValue } from '../../values/error.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { indexOf, remembered, type Column } from './grid.js';
import { resultsOf } from './searches.js';
import { branchesOf, constantIn, follow, type Term } from './terms.js';
import type { Test } from './tests.js';
import { builtinCallOf, type Trail } from './views.js';

/** What a calculator declares. */
export interface Declarations extends Pick<Trail, 'tableNamed'> {
  readonly inputs: ReadonlyMap<string, Input>;
}

/** A call that puts a text into a standard form, such as `UPPER`. */
interface Tidying {
  readonly name: string;
  /** Its other arguments, as written. */
  readonly settings: string;
  apply(text: string): string;
}

export interface Key {
  /** All that it can be, if those are few. */
  readonly options?: readonly (Num | string)[];
  /** What it goes through, from the inside out. */
  readonly tidyings: readonly Tidying[];
  readonly isText: boolean;
  readonly isNumber: boolean;
  /** The input that it is, or comes with. */
  readonly input?: Input;
  /** The column from which another lookup takes it. */
  readonly from?: Column;
}

const MOST_OPTIONS = 20_000;
const MOST_DEPTH = 4;
const MOST_BRANCHES = 12;
const MOST_TIDYINGS = 8;

function keyWith({ options, tidyings = [], isText = false, isNumber = false, input, from }: Partial<Key>): Key {
  return { options, tidyings, isText, isNumber, input, from };
}

const OPEN = keyWith({});

export function keyOf({ pieces = [] }: Test, declarations: Declarations): Key {
  const keys = pieces.map((piece): Key =>
    typeof piece === 'string' ? keyWith({ options: [piece], isText: true }) : traced(piece, declarations, 0),
  );
  if (keys.length < 2) return keys[0] ?? OPEN;
  let joined: string[] | undefined = [''];
  for (const { options } of keys) {
    const fits: boolean = !!joined && !!options && joined.length * options.length <= MOST_OPTIONS;
    joined = fits ? joined?.flatMap((start) => options?.map((option) => start + option.toString()) ?? []) : undefined;
  }
  return keyWith({ options: joined, isText: true });
}

export function tidied({ tidyings }: Pick<Key, 'tidyings'>, text: string): string {
  return tidyings.reduce((sofar, { apply }) => apply(sofar), text);
}

function traced(start: Term, declarations: Declarations, depth: number): Key {
  const tidyings: Tidying[] = [];
  let term = follow(start);
  for (let step; tidyings.length < MOST_TIDYINGS && (step = tidyingAt(term)); term = follow(step[1]))
    tidyings.unshift(step[0]);
  const inner = untidied(term, declarations, depth);
  if (tidyings.length === 0) return inner;
  const options = inner.options?.map((option) => tidied({ tidyings }, option.toString()));
  return keyWith({ options, tidyings, isText: true, input: inner.input });
}

function untidied(term: Term, declarations: Declarations, depth: number): Key {
  const { node, analysis } = term;
  const constant = constantIn(term);
  if (typeof constant === 'string' || constant instanceof Num)
    return keyWith({ options: [constant], isText: typeof constant === 'string', isNumber: constant instanceof Num });
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  if (binding?.kind === 'parameter') return OPEN;

  const type = typesOf(analysis).typeOf(node);
  const [isText, isNumber] = [isOnly(type, 'text'), isOnly(type, 'number', 'date')];
  const branches = branchesOf(term);
  if (branches.length > 0) {
    const keys =
      depth < MOST_DEPTH && branches.length <= MOST_BRANCHES
        ? branches.map((each) => traced(each, declarations, depth + branches.length / 2))
        : [OPEN];
    const [open, ...more] = keys.filter(({ options }) => !options);
    if (!open) return keyWith({ isText, isNumber, options: keys.flatMap(({ options }) => options ?? []) });
    return keyWith({ isText, isNumber, tidyings: more.length === 0 ? open.tidyings : [] });
  }
  const from = resultsOf(term, declarations.tableNamed);
  const cells = from && remembered(from, 'options', () => optionsIn(from));
  if (cells) return keyWith({ options: cells, from });
  const { declared } = type;
  const input = declared && declarations.inputs.get(declared.owner);
  const values = declared?.role === 'input' && input?.type === 'choice' ? input.options.map(({ value }) => value) : [];
  const numbers = values.length > 0 && values.every((value) => value instanceof Num) ? values : undefined;
  return keyWith({ isText, isNumber, input, options: declared?.labels ?? numbers });
}

function optionsIn(column: Column): Key['options'] {
  const cells = [...indexOf(column).values()].map(([row = 0]) => column.cells[row]);
  const isKnown = cells.length <= MOST_OPTIONS && !column.cells.includes(undefined);
  return isKnown && cells.every((cell) => typeof cell === 'string') ? cells : undefined;
}

function tidyingAt(term: Term): [Tidying, Term] | undefined {
  const call = builtinCallOf(term);
  const [text, ...rest] = call?.builtin.tidies ? call.args : [];
  const settings = rest.map(constantIn);
  if (!call || !text || settings.includes(undefined)) return undefined;
  return [tidyingBy(call.builtin, settings as Value[]), text];
}

function tidyingBy(builtin: Builtin, settings: readonly Value[]): Tidying {
  const apply = (given: string): string => {
    try {
      return callBuiltin(builtin, [given, ...settings], new Run({ read: () => undefined })) as string;
    } catch (thrown) {
      asErrorValue(thrown);
      return given;
    }
  };
  return { name: builtin.name, settings: JSON.stringify(settings), apply };
}
