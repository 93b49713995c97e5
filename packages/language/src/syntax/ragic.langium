grammar Ragic

import './ast'

// A field's formula is one expression.
entry Statement returns Statement:
    body=Expression;

Expression returns Expression:
    chains+=Chain ('?' thens+=Expression ':' chains+=Chain)*;

// `==` is scanned as '=', and `!=` as '<>'. `&` is a mistake, but is parsed so that its fix can see both sides.
Chain returns Chain:
    operands+=Operand (
        operators+=('||' | '&&' | '=' | '<>' | '<' | '<=' | '>' | '>=' | '&' | '+' | '-' | '*' | '/' | '%' | '^')
        operands+=Operand
    )*;

Operand returns Operand:
    (prefixes+=('-' | '+' | '!'))* primary=Primary (suffixes+=Suffix)*;

Suffix returns Suffix:
    Arguments | Property;

Arguments returns Arguments:
    {Arguments} '(' (items+=Expression (',' items+=Expression)* ','?)? ')';

Property returns Postfix:
    operator=('.RAW' | '.length');

Primary returns Primary:
    Word | Group | List;

Word returns Word:
    text=(NUMBER | TEXT | BOOLEAN | NAME | MISSING);

Group returns Group:
    '(' inner=Expression ')';

List returns List:
    {List} '[' (items+=Expression (',' items+=Expression)* ','?)? ']';

terminal NUMBER: /\d[\d_]*(?:\._*\d[\d_]*)?|\._*\d[\d_]*/;
terminal TEXT: /"[^"]*"|'[^']*'/;
terminal BOOLEAN: /true|false/;
// The name of a function may hold a dot, as NETWORKDAYS.INTL does. That of a field holds a digit, and no dot.
terminal NAME: /[A-Za-z]+\.(?!(?:RAW|raw|length)\b)[A-Za-z]\w*|[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;

// Put in by `mend.ts` where an operand is missing.
terminal MISSING: /…+/;
