// Calls of every built-in and operator, with their arguments worked out beforehand.
const COPIES = 200;
const ENVIRONMENT = { read: () => undefined };
const OPERANDS = [
  '12.5, 3',
  '1.004, 360',
  '12.5, 0.4',
  '"12.5", "3"',
  '"box", "box"',
  'TODAY(), 3',
  'TODAY(), TODAY()',
];

/** Each is `{ name, dialect, size, source, run(context), nodes }`. Those that give an error are left out. */
export function allCalls({ callingSteps, dialectNamed, ErrorValue, Formula, nodesOf, Num, prepareCall, Run }) {
  const valueOf = (source, dialect) => Formula.of(source, dialect).evaluate(ENVIRONMENT).result;
  const nearlyOne = valueOf('1 + 1 / 7 / 10 ^ 12', dialectNamed('formulascript'));
  const lengthened = (value) =>
    value instanceof Num ? value.times(nearlyOne) : Array.isArray(value) ? value.map(lengthened) : value;
  const SIZES = {
    'as written': (value) => value,
    'long numbers': lengthened,
    large(value, index) {
      if (Array.isArray(value)) return Array.from({ length: COPIES }, () => value).flat();
      return typeof value === 'string' && index === 0 ? value.repeat(COPIES) : value;
    },
  };

  function* ofBuiltins(dialect) {
    for (const builtin of dialect.catalogue.all) {
      for (const [source] of builtin.examples) {
        const { body, offset } = Formula.of(source, dialect).syntax.statements.at(-1);
        const call = nodesOf(body).find(({ kind, callee }) => kind === 'call' && callee.name === builtin.name);
        const args = call?.args.map(({ start, end }) => valueOf(source.slice(offset + start, offset + end), dialect));
        const prepare = (values) => {
          const step = prepareCall(
            builtin,
            values.map((value) => () => value),
          );
          const frame = { context: undefined };
          return (context) => {
            frame.context = context;
            return step(frame);
          };
        };
        if (call || builtin.bare)
          yield { name: builtin.name, source, args: args ?? [], prepare, calling: callingSteps(args?.length ?? 0) };
      }
    }
  }

  function* ofOperators({ operators }) {
    for (const pair of OPERANDS) {
      const args = valueOf(`[${pair}]`, dialectNamed('formulascript'));
      for (const [name, { run }] of Object.entries(operators.binary))
        yield { name, source: pair, args, prepare: (sides) => (context) => run(sides[0], sides[1], context) };
      for (const [name, { run }] of Object.entries(operators.unary))
        yield { name, source: pair, args: [args[0]], prepare: (sides) => (context) => run(sides[0], context) };
    }
  }

  function works(run) {
    try {
      run(new Run(ENVIRONMENT));
      return true;
    } catch (thrown) {
      if (thrown instanceof ErrorValue) return false;
      throw thrown;
    }
  }

  return ['formulascript', 'ragic'].map(dialectNamed).flatMap((dialect) =>
    [...ofBuiltins(dialect), ...ofOperators(dialect)]
      .filter(({ args }) => !args.some((value) => value instanceof ErrorValue))
      .flatMap(({ name, source, args, prepare, calling = 0 }) =>
        Object.entries(SIZES)
          .map(([size, change]) => ({ size, values: args.map(change) }))
          .filter(({ values }, index) => index === 0 || values.some((value, at) => value !== args[at]))
          .map(({ size, values }) => ({
            name,
            dialect: dialect.id,
            size,
            source,
            run: prepare(values),
            nodes: 1 + args.length + calling,
          })),
      )
      .filter(({ run }) => works(run)),
  );
}
