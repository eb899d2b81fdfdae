package org.ilplang.internal.syntax;

import java.util.List;
import org.ilplang.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** A list of sets and patterns with an optional condition. Subscripts and arguments have the same shape. */
public record Indexing(
        Span span, List<Expr> parts, @Nullable Expr filter) {
    /** Returns the part as {@code pattern in Set}, if it has that shape. */
    public static Expr.@Nullable Chain asPattern(Expr part) {
        return part instanceof Expr.Chain chain
                        && chain.operators().size() == 1
                        && chain.kind() == Operator.Kind.IN
                        && (chain.operands().get(0) instanceof Expr.Name
                                || chain.operands().get(0) instanceof Expr.Tuple)
                ? chain
                : null;
    }
}
