package org.ilplang;

import java.util.Locale;
import org.ilplang.form.Position;
import org.ilplang.internal.model.Entity;
import org.ilplang.internal.source.Span;

/**
 * Something that a session has declared.
 *
 * @param name its name; a constraint with none is {@code _c1}, {@code _c2} and so on
 * @param kind what it is
 * @param isIndexed whether it takes subscripts
 * @param text the statement that declares it, with its secrets masked
 * @param position where that is
 */
public record Declaration(String name, Kind kind, boolean isIndexed, String text, Position position) {
    /** What a declaration is. */
    public enum Kind {
        /** {@code set}. */
        SET,
        /** {@code param}. */
        PARAMETER,
        /** {@code var}. */
        VARIABLE,
        /** {@code minimize} or {@code maximize}. */
        OBJECTIVE,
        /** {@code subject to}. */
        CONSTRAINT,
        /** {@code function}. */
        FUNCTION,
        /** {@code block}. */
        BLOCK,
        /** {@code use}. */
        USE,
        /** {@code problem}. */
        PROBLEM,
        /** {@code on candidate} or {@code on fractional}. */
        HANDLER
    }

    static Declaration of(Entity entity, String text) {
        Span span = entity.span;
        Kind kind = Kind.valueOf(entity.noun().replace("defined ", "").toUpperCase(Locale.ROOT));
        return new Declaration(
                entity.name,
                kind,
                entity.isIndexed,
                text,
                new Position(span.source().name(), span.line(), span.column()));
    }
}
