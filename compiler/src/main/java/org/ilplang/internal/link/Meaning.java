package org.ilplang.internal.link;

import java.util.List;
import org.ilplang.internal.model.Entity;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Expr;

/** What a name stands for. */
sealed interface Meaning {
    /** A declaration. Inside a block, the slots hold the indices of the {@code use}, which lead its subscripts. */
    record Declared(Entity entity, List<Integer> useSlots) implements Meaning {}

    /** A row or column of a loaded file, by its own name. */
    record Loaded(Entity entity, String name) implements Meaning {}

    /** An index, or a function's parameter. */
    record Local(int slot, boolean isLinear, Span span) implements Meaning {}

    /** A block's parameter: the argument as it was written, with the names that it could see. */
    record Passed(Expr argument, Scope scope, List<Integer> useSlots, Span span) implements Meaning {}
}
