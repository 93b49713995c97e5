// What the parser of either dialect gives. A chain of operators stays flat, so that its length costs no stack;
// lowering groups it by the dialect's table of precedence.

interface Statement {
    name?: string
    body: Expression
}

// `a ? b : c ? d : e` has the chains a, c and e, and the thens b and d.
interface Expression {
    chains: Chain[]
    thens: Expression[]
}

interface Chain {
    operands: Operand[]
    operators: string[]
}

interface Operand {
    prefixes: string[]
    primary: Primary
    suffixes: Suffix[]
}

type Suffix = Arguments | Postfix;

interface Arguments {
    items: Expression[]
}

interface Postfix {
    operator: string
}

type Primary = Word | Group | List | Lambda | Template;

// A number, text, boolean or name, or the gap where one is missing.
interface Word {
    text: string
}

interface Group {
    inner: Expression
}

interface List {
    items: Expression[]
    variable?: string
    source?: Expression
    condition?: Expression
}

interface Lambda {
    parameters: string[]
    body: Expression
}

interface Template {
    chunks: string[]
    holes: Expression[]
}
