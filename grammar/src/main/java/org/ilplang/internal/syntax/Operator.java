package org.ilplang.internal.syntax;

import org.ilplang.internal.source.Span;

/** An operator between two operands, and where it stands. */
public record Operator(Kind kind, Span span) {
    /** Which operator it is, whatever its spelling. */
    public enum Kind {
        IMPLIES,
        OR,
        AND,
        LE,
        GE,
        LT,
        GT,
        EQ,
        NE,
        IN,
        NOT_IN,
        WITHIN,
        UNION,
        EXCEPT,
        INTERSECT,
        CROSS,
        PLUS,
        MINUS,
        TIMES,
        DIVIDE,
        MOD,
        DIV,
        POWER
    }
}
