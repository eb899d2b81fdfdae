package org.ilplang.internal.syntax;

import org.jspecify.annotations.Nullable;

/** The name that a declaration gives, and what it is indexed over. */
public record Declarator(Expr.Name name, @Nullable Indexing indexing) {}
