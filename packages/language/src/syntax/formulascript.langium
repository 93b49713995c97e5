grammar FormulaScript

import './ast'

// A file is cut into statements before it is parsed, one statement at a time.
entry Statement returns Statement:
    (name=NAME ':=')? body=Expression;

Expression returns Expression:
    chains+=Chain ('?' thens+=Expression ':' chains+=Chain)*;

Chain returns Chain:
    operands+=Operand (
        operators+=('&&' | '||' | '=' | '<>' | '<' | '<=' | '>' | '>=' | '&' | '+' | '-' | '*' | '/' | '%' | '^')
        operands+=Operand
    )*;

Operand returns Operand:
    (prefixes+=('-' | '+' | '!'))* primary=Primary (suffixes+=Suffix)*;

Suffix returns Suffix:
    Arguments | Percent;

Arguments returns Arguments:
    {Arguments} '(' (items+=Expression ((',' | ';') items+=Expression)* (',' | ';')?)? ')';

Percent returns Postfix:
    operator=PERCENT;

Primary returns Primary:
    Word | Group | List | Lambda | Template;

Word returns Word:
    text=(NUMBER | TEXT | BOOLEAN | NAME | MISSING);

Group returns Group:
    '(' inner=Expression ')';

List returns List:
    {List} '[' (
        items+=Expression ((',' | ';') items+=Expression)* (',' | ';')?
        ('for' variable=PARAMETER 'in' source=Expression ('where' condition=Expression)?)?
    )? ']';

Lambda returns Lambda:
    FUNCTION '(' (parameters+=PARAMETER ((',' | ';') parameters+=PARAMETER)* ':')? body=Expression ')';

Template returns Template:
    {Template} TEMPLATE_START (chunks+=CHUNK | '{' holes+=Expression '}')* TEMPLATE_END;

terminal NUMBER: /\d[\d_]*(?:\._*\d[\d_]*)?|\._*\d[\d_]*/;
terminal TEXT: /"[^"]*"|'[^']*'/;
terminal BOOLEAN: /true|false/i;
terminal FUNCTION: /function/i;
terminal NAME: /[\p{L}_][\p{L}\p{M}\p{Nd}_]*(?:\{[\p{L}\p{M}\p{Nd}_]+\})?/u;
terminal CHUNK: /[^`{]+(?:(?<=\\)\{[^`{]*)*/;

// These depend on the tokens around them, so `scan.ts` and `mend.ts` decide them. The patterns only sketch the rule.
terminal PARAMETER: /\w+(?=\s*(?:[,;:]|in))/;
terminal PERCENT: /%(?!\s*\w)/;
terminal TEMPLATE_START: /`(?=[^`]*`)/;
terminal TEMPLATE_END: /`(?!\w)/;
terminal MISSING: /…+/;
