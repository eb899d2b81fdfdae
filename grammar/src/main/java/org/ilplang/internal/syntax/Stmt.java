package org.ilplang.internal.syntax;

import java.util.List;
import org.ilplang.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** A statement. The span of a loop or an {@code if} is its head alone. */
public sealed interface Stmt {
    Span span();

    /** The word that starts a statement whose record serves several. */
    enum Verb {
        SET,
        PARAM,
        VAR,
        UNFIX,
        DROP,
        RESTORE,
        BREAK,
        CONTINUE,
        EXPLAIN,
        LOAD,
        EXPORT,
        REPORT
    }

    /** {@code set}, {@code param} or {@code var}. */
    record Declare(Span span, Verb verb, List<Declarator> names, List<Attribute> attributes) implements Stmt {}

    record Objective(Span span, boolean maximize, @Nullable Declarator label, Expr formula) implements Stmt {}

    record Constraint(Span span, @Nullable Declarator label, Expr formula) implements Stmt {}

    record Function(Span span, Expr.Name name, List<Expr.Name> parameters, Expr formula) implements Stmt {}

    record Block(Span span, Expr.Name name, List<Expr.Name> parameters, List<Stmt> body) implements Stmt {}

    record Use(Span span, Declarator declarator, Expr.Call call) implements Stmt {}

    /** A file's path, or the name of a module of the standard library. */
    record Import(Span span, String path, boolean standard) implements Stmt {}

    record Solve(Span span, boolean relaxation, List<Expr> objectives, Expr.@Nullable Call method) implements Stmt {}

    record Let(Span span, Expr target, Expr value) implements Stmt {}

    record Fix(Span span, Expr target, @Nullable Expr value) implements Stmt {}

    /** {@code unfix}, {@code drop} or {@code restore}. */
    record Toggle(Span span, Verb verb, List<Expr> targets) implements Stmt {}

    /** {@code break}, {@code continue} or {@code explain}. */
    record Simple(Span span, Verb verb) implements Stmt {}

    /** {@code load}, {@code export} or {@code report}. */
    record OnFile(Span span, Verb verb, Expr path) implements Stmt {}

    record Assert(Span span, Expr condition, List<Expr> message) implements Stmt {}

    record Print(Span span, List<Expr> items) implements Stmt {}

    record Show(Span span, List<Expr> items) implements Stmt {}

    record Select(Span span, Expr rank) implements Stmt {}

    record Write(Span span, Expr destination, @Nullable Indexing rows, List<String> headers, List<Expr> cells)
            implements Stmt {}

    record For(Span span, Indexing over, List<Stmt> body) implements Stmt {}

    record While(Span span, Expr condition, List<Stmt> body) implements Stmt {}

    record If(Span span, Expr condition, List<Stmt> yes, List<Stmt> no) implements Stmt {}
}
