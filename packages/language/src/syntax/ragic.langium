grammar Ragic

import './ast'

// A field's formula is one expression.
entry Statement returns Statement:
  body=Expression;

Expression returns Expression:
  operands+=Operand ((operators+=Operator | operators+='?' thens+=Expression ':') operands+=Operand)*;

Operator returns string:
  '||' | '&&' | '==' | '=' | '!=' | '<>' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%' | '^';

// Its forms stand in one rule, as each rule that an operand passes through costs a node of Langium's concrete tree.
Operand returns Operand:
  prefixes+=('-' | '+' | '!')*
  (
    {Word} (text=NAME suffixes+=(Arguments | Raw)? | text=(NUMBER | STRING | BOOLEAN))
    | {Group} '(' inner=Expression ')'
    | {List} '[' (items+=Expression (separators+=Separator items+=Expression)* separators+=Separator?)? ']'
  )
  (suffixes+=Length suffixes+=Raw?)*;

Arguments returns Arguments:
  {Arguments} '(' (items+=Expression (separators+=Separator items+=Expression)* separators+=Separator?)? ')';

Separator returns string:
  ',';

Raw returns Postfix:
  operator='.RAW';

Length returns Postfix:
  operator='.length';

terminal NUMBER: /\d[\d_]*(?:\._*\d[\d_]*)?|\._*\d[\d_]*/;
terminal STRING: /"[^"]*"|'[^']*'/;
terminal BOOLEAN: /true|false/;
// The name of a function may hold a dot, as NETWORKDAYS.INTL does. That of a field holds a digit, and no dot.
terminal NAME: /[A-Za-z]+\.(?!(?:RAW|raw|length)\b)[A-Za-z]\w*|[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;
