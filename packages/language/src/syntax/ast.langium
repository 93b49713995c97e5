// What the parser of either dialect gives. An expression stays flat, so that its length costs no stack; lowering groups
// it by the dialect's table of operators.

interface Statement {
  name?: string
  body: Expression
}

// `a + b ? c : d` has the operands a, b and d, the operators + and ?, and c as its one `then`.
interface Expression {
  operands: Operand[]
  operators: string[]
  thens: Expression[]
}

interface Operand {
  prefixes: string[]
  suffixes: Suffix[]
}

type Suffix = Arguments | Postfix;

interface Arguments {
  items: Expression[]
  separators: string[]
}

interface Postfix {
  operator: string
}

// A number, a text, a boolean or a name.
interface Word extends Operand {
  text: string
}

interface Group extends Operand {
  inner: Expression
}

interface List extends Operand {
  items: Expression[]
  separators: string[]
  variable?: string
  source?: Expression
  condition?: Expression
}

interface Lambda extends Operand {
  parameters: string[]
  separators: string[]
  body: Expression
}

interface Template extends Operand {
  chunks: string[]
  holes: Expression[]
}
