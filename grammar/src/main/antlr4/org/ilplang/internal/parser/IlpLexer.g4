lexer grammar IlpLexer;

// Soft keywords leave the lexer as NAME. The class Words gives them these types where they act as keywords, and adds
// the JUXTAPOSED of `3x`. So a keyword never takes a name from a user, and the parser needs little lookahead.
tokens {
    SET, PARAM, VAR, MINIMIZE, MAXIMIZE, SUBJECT, TO, SOLVE, LET, FIX, UNFIX, DROP, RESTORE, WHILE, BREAK, CONTINUE,
    ASSERT, PRINT, SHOW, EXPLAIN, LOAD, EXPORT, REPORT, WRITE, IMPORT, FUNCTION, BLOCK, USE, SELECT, IF_STATEMENT,
    SOLUTION, RELAXATION, USING, INTEGER, BINARY, SEMICONTINUOUS, TEXT, DEFAULT, FROM, WITHIN,
    MOD, DIV, BY, UNION, INTERSECT, EXCEPT, CROSS, AGGREGATE, QUANTIFIER,
    NOT_IN, JUXTAPOSED, LABEL, CALLED, BEGIN, END
}

AND   : 'and';
OR    : 'or';
NOT   : 'not';
IN    : 'in' | '∈';
IF    : 'if';
THEN  : 'then';
ELSE  : 'else';
WHERE : 'where';
FOR   : 'for';
SUM   : 'sum' | '∑';
INF   : 'inf' | '∞';
TRUE  : 'true';
FALSE : 'false';

IMPLIES  : '==>' | '⇒' | '⟹';
ARROW    : '->' | '→';
LE       : '<=' | '≤' | '⩽';
GE       : '>=' | '≥' | '⩾';
EQ       : '==';
NE       : '!=' | '≠';
LT       : '<';
GT       : '>';
ASSIGN   : '=';
PLUS     : '+';
MINUS    : '-' | '−';
STAR     : '*' | '×' | '·' | '⋅';
SLASH    : '/';
CARET    : '^';
DOTS     : '..';
DOT      : '.';
COMMA    : ',';
COLON    : ':';
SEMI     : ';';
LPAREN   : '(';
RPAREN   : ')';
LBRACKET : '[';
RBRACKET : ']';
LBRACE   : '{';
RBRACE   : '}';

NUMBER : (DIGITS ('.' DIGITS)? | '.' DIGITS) ([eE] [+\-]? [0-9]+)?;
NAME   : [\p{L}_] [\p{L}\p{M}\p{Nd}_\u2080-\u2089\u200C\u200D]*;
STRING : '"' CHARACTER* '"';

COMMENT : (('#' | '//') ~[\r\n]* | '/*' COMMENTED* '*'+ '/') -> channel(HIDDEN);
SPACE   : [ \t\r\n\f\u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip;

// No rule of the parser takes these. They let it say what is wrong.
OPEN_STRING  : '"' CHARACTER*;
OPEN_COMMENT : '/*' COMMENTED* '*'*;
STRAY        : ':=' | '**' | '&&' | '||' | '<>' | '=<' | '=>' | .;

fragment DIGITS    : [0-9]+ ('_' [0-9]+)*;
fragment CHARACTER : ~["\\\r\n] | '\\' ~[\r\n];
fragment COMMENTED : ~'*' | '*'+ ~[*/];
