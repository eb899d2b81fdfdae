package org.ilplang.internal.link;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ilplang.internal.model.Data;
import org.ilplang.internal.model.Node;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Attribute;
import org.ilplang.internal.syntax.Expr;
import org.jspecify.annotations.Nullable;

/** What only the runtime can supply to a declaration. */
public interface Externals {
    /** What a parameter's column holds, as its declaration says. */
    enum Column {
        NUMBERS,
        TEXT,
        /** Members of a set, which are read as keys are. */
        MEMBERS
    }

    /** Returns the node that reads a {@code from} clause. Within a block, the table's keys are only part of a member's. */
    Node table(Attribute.From clause, Data target, boolean isInBlock, Column values, Function<Expr, Node> resolver);

    /** Returns the module of the standard library that declares the name. */
    Optional<String> moduleWith(String name);

    /** Takes a warning about a formula's text. */
    void warn(Span place, String message, String hint);

    /** Returns the host's function of that name, if there is one. */
    @Nullable
    Function<List<Object>, Object> function(String name);
}
