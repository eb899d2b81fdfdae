package org.ilplang.internal.papers.table;

/** What solving a table's linear program proved. */
public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED
}
