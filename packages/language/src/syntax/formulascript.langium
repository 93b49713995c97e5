grammar FormulaScript

import './ast'

// A file is cut into statements before it is parsed, one statement at a time.
entry Statement returns Statement:
  (name=NAME ':=')? body=Expression;

Expression returns Expression:
  operands+=Operand ((operators+=Operator | operators+='?' thens+=Expression ':') operands+=Operand)*;

Operator returns string:
  '&&' | '||' | '=' | '<>' | '<' | '<=' | '>' | '>=' | '&' | '+' | '-' | '*' | '/' | '%' | '^';

// Its forms stand in one rule, as each rule that an operand passes through costs a node of Langium's concrete tree.
Operand returns Operand:
  prefixes+=('-' | '+' | '!')*
  (
    {Word} text=(NUMBER | STRING | BOOLEAN | NAME)
    | {Group} '(' inner=Expression ')'
    | {List} '[' (
      items+=Expression (
        'for' variable=NAME 'in' source=Expression ('where' condition=Expression)?
        | (separators+=Separator items+=Expression)* separators+=Separator?
      )
    )? ']'
    | {Lambda} FUNCTION '(' (parameters+=NAME (separators+=Separator parameters+=NAME)* ':')? body=Expression ')'
    | {Template} '`' (chunks+=CHUNK | '{' holes+=Expression '}')* '`'
  )
  suffixes+=(Arguments | Percent)*;

Arguments returns Arguments:
  {Arguments} '(' (items+=Expression (separators+=Separator items+=Expression)* separators+=Separator?)? ')';

Separator returns string:
  ',' | ';';

Percent returns Postfix:
  operator=PERCENT;

terminal NUMBER: /\d[\d_]*(?:\._*\d[\d_]*)?|\._*\d[\d_]*/;
terminal STRING: /"[^"]*"|'[^']*'/;
terminal BOOLEAN: /true|false/i;
terminal FUNCTION: /function/i;
terminal NAME: /[\p{L}_][\p{L}\p{M}\p{Nd}_]*(?:\{[\p{L}\p{M}\p{Nd}_]+\})?/u;

// The plain text inside a template.
terminal CHUNK: /[^`{]+(?:(?<=\\)\{[^`{]*)*/;

// A % is a percentage unless an operand follows it on its line. Before + or -, it is one if it touches its number.
terminal PERCENT: /%(?![ \t]*(?:[\p{L}\d_"'`(\[!+-]|\._*\d))|(?<!\s)%(?=[ \t]*[+-])/u;
