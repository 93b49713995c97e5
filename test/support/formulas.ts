import fc from 'fast-check';

/** A formula as its tokens, so that a test can lay it out in any way. */
type Tokens = readonly string[];
export type DialectId = 'formulascript' | 'ragic';

/** The free names that generated formulas use. */
export const INPUT_NAMES = { formulascript: ['QA', 'QB', 'QC'], ragic: ['A1', 'B1', 'C1'] };

export interface Wanted {
  /** Leaves out the odd spellings and the operations that nearly always fail, for tests that compare values. */
  readonly sensible?: boolean;
}

interface Place extends Wanted {
  readonly dialect: DialectId;
  readonly names: readonly string[];
  readonly functions: readonly string[];
  /** Parts that were made earlier, to be used again: real formulas repeat themselves. */
  readonly made: Tokens[];
  /** A whole number from 0 up to, but not including, this one. */
  readonly below: (count: number) => number;
}

const pick = <T>(place: Pick<Place, 'below'>, choices: readonly T[]): T => choices[place.below(choices.length)] as T;

function atom(place: Place): Tokens {
  const odd = ['.5', '1.50', '000', '"a b"', '\'it "is"\'', '"// no comment"', '"é😀"', '""', 'true'];
  const own =
    place.dialect === 'ragic' ? ['A1.RAW', 'AC11'] : ['1_000', 'QA{label}', 'TRUE', 'for', 'where', '"two  \n  lines"'];
  if (!place.sensible && place.below(4) === 0) return [pick(place, [...odd, ...own])];
  return [pick(place, place.below(5) < 3 ? place.names : ['0', '1', '2', '10', '0.9', '250'])];
}

function separated(place: Place, items: readonly Tokens[]): Tokens {
  const free = place.dialect === 'formulascript';
  const separator = (): string => (free && place.below(6) === 5 ? ';' : ',');
  const trailing = free && items.length > 0 && place.below(10) === 9 ? [separator()] : [];
  return [...items.flatMap((item, index) => (index > 0 ? [separator(), ...item] : item)), ...trailing];
}

function expression(place: Place, depth: number): Tokens {
  if (depth <= 0) return atom(place);
  if (place.made.length > 0 && place.below(7) === 6) return pick(place, place.made);
  const made = pick(place, forms(place, depth))();
  if (made.length < 12) place.made.push(made);
  return made;
}

function forms(place: Place, depth: number): (() => Tokens)[] {
  const part = (where = place): Tokens => expression(where, depth - 1 - place.below(2));
  const some = (most: number, make = part): Tokens[] => Array.from({ length: place.below(most + 1) }, () => make());
  const call = (name: string, ...args: Tokens[]): Tokens => [name, '(', ...separated(place, args), ')'];
  const array = (items: Tokens[]): Tokens => ['[', ...separated(place, items), ']'];
  const chain = (...operators: string[]): Tokens =>
    [part(), ...some(2), part()].reduce((left, right) => [...left, pick(place, operators), ...right]);
  const test = (): Tokens => [...part(), pick(place, ['=', '<>', '<', '>=']), ...atom(place)];
  const inside = (name: string): Place => ({ ...place, names: [...place.names, name, name], made: [] });
  const parameter = pick(place, ['x', 'x', 'QA', 'a']);

  const shared = [
    () => atom(place),
    () => chain('+', '-', '*'),
    () => [...part(), pick(place, ['+', '-', '*', '/', '/', '%']), ...part()],
    () => ['(', ...part(), ')'],
    () => ['-', ...part()],
    () => [...atom(place), '^', pick(place, ['2', '3'])],
    () => ['(', ...test(), '?', ...part(), ':', ...part(), ')'],
    () => call('IF', test(), part(), part()),
    () => call('IF', test(), part(), call('IF', test(), part(), ...(place.below(5) > 0 ? [part()] : []))),
    () => call('IF', call(pick(place, ['AND', 'OR']), test(), test()), part(), part()),
    () => call('IF', [...test(), pick(place, ['&&', '||']), ...test()], part(), part()),
    () => call('IFS', test(), part(), test(), part(), ['true'], part()),
    () => call(pick(place, ['MAX', 'MIN', 'SUM']), part(), ...some(3)),
    () => call('ROUND', part(), ['2']),
    () => call('RAND'),
  ];
  const odd = [
    () => chain('+', '-', '*', '/', '%', '^', '=', '<', '&&', '||', place.dialect === 'ragic' ? '!=' : '&'),
    () => [pick(place, ['-', '+', '!']), ...part()],
    () => [...part(), '?', ...part(), ':', ...part()],
    () => array(some(4)),
    () => array(some(14, () => [pick(place, ['1', '25', '000', '3.75'])])),
    () => array(some(3, () => array([atom(place), part()]))),
    () => call(pick(place, ['SUM', 'ROUND', 'IFS']), ...some(3)),
  ];
  if (place.dialect === 'ragic')
    return place.sensible ? shared : [...shared, ...odd, () => [...atom(place), '.length']];

  const lambda = (): Tokens => ['FUNCTION', '(', parameter, ':', ...part(inside(parameter)), ')'];
  const own = [
    () => ['(', ...atom(place), '%', ')'],
    () => call('IF', call('ISERROR', part()), part(), part()),
    () => call('IFERROR', part(), part()),
    () => call('SWITCH', part(), ['0'], part(), ['1'], part(), part()),
    () => call('SUM', call('MAP', array(some(2)), lambda())),
    () => [...lambda(), '(', ...part(), ')'],
    () => (place.functions.length > 0 ? call(pick(place, place.functions), part()) : atom(place)),
    () => call('LEN', ['`n {', ...part(), '} \\{`']),
    () => {
      const where = place.below(2) === 0 ? ['where', ...part(inside(parameter))] : [];
      return call('SUM', ['[', ...part(inside(parameter)), 'for', parameter, 'in', ...array(some(2)), ...where, ']']);
    },
  ];
  const ownOdd = [
    () => [...part(), '%'],
    () => call('if', part(), part()),
    () => ['function', '(', ...pick(place, [[], ['a', ';', 'b', ':']]), ...part(), ')'],
    () => [...part(), '(', ...separated(place, some(2)), ')'],
  ];
  return place.sensible ? [...shared, ...own] : [...shared, ...own, ...odd, ...ownOdd];
}

function statementsOf(dialect: DialectId, wanted: Wanted, below: Place['below']): Tokens[] {
  let place: Place = { ...wanted, dialect, names: INPUT_NAMES[dialect], functions: [], made: [], below };
  const statements: Tokens[] = [];
  for (const name of dialect === 'ragic' ? [] : ['a', 'net', 'größe'].slice(0, below(4))) {
    const isFunction = below(6) === 5;
    const body = expression(isFunction ? { ...place, names: [...place.names, 'x'], made: [] } : place, below(3));
    statements.push([name, ':=', ...(isFunction ? ['FUNCTION', '(', 'x', ':', ...body, ')'] : body)]);
    place = isFunction
      ? { ...place, functions: [...place.functions, name] }
      : { ...place, names: [...place.names, name, name] };
  }
  if (!wanted.sensible && statements.length > 0 && below(8) === 7) return statements;
  return [...statements, expression(place, 1 + below(3))];
}

/** Makes a value from a series of choices. Fewer and smaller choices give a simpler one, which is how it shrinks. */
function chosen<T>(most: number, make: (below: Place['below']) => T): fc.Arbitrary<T> {
  return fc.noBias(fc.array(fc.nat(9_999), { maxLength: most, size: 'max' })).map((choices) => {
    let next = 0;
    return make((count) => (choices[next++] ?? 0) % count);
  });
}

/** Formulas with a statement on each line and a space between tokens. Nearly all of them parse. */
export function formulas(dialect: DialectId, wanted: Wanted = {}): fc.Arbitrary<string> {
  return chosen(600, (below) =>
    statementsOf(dialect, wanted, below)
      .map((tokens) => tokens.join(' '))
      .join('\n'),
  );
}

/** Formulas with spaces, line breaks and numbered comments, or nothing, between any two tokens. Most of them parse. */
export function untidyFormulas(dialect: DialectId, wanted: Wanted = {}): fc.Arbitrary<string> {
  return chosen(1_000, (below) => {
    const lineBreak = pick({ below }, ['\n', '\n', '\r\n', '\r']);
    const calm = pick({ below }, [3, 10, 40]);
    let comments = 0;
    const breaking = (): string =>
      pick({ below }, ['\n', '\n\n\n\t', ' #\n', '\n  #\n ', '#\n\n#\n']).replace(
        /#/g,
        () => `// note ${comments++} "(`,
      );
    const between = (left: string, right: string): string => {
      if (below(calm) === calm - 1) return (left === '/' ? ' ' : '') + breaking();
      return /[\p{L}\d}]$/u.test(left) && /^[\p{L}\d.]/u.test(right) ? ' ' : pick({ below }, [' ', '', '', '  ']);
    };
    const lines = statementsOf(dialect, wanted, below).map((tokens) =>
      tokens.map((token, index) => (index > 0 ? between(tokens[index - 1] as string, token) : '') + token).join(''),
    );
    const edge = (): string => (below(3) === 2 ? breaking() : '');
    return (edge() + lines.reduce((text, line) => text + breaking() + line) + edge()).replaceAll('\n', lineBreak);
  });
}
