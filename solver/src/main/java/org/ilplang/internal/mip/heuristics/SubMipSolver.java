package org.ilplang.internal.mip.heuristics;

import java.util.List;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/** Solves a problem of its own, as quickly as it can. */
public interface SubMipSolver {
    /** The best point that was found, if any, whether the search was complete, and the share of its budget that it took. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(double @Nullable [] point, boolean isComplete, double budgetUsed) {}

    /** Only points whose objective is below the limit are wanted. The cuts hold for all of those. The counter holds the budget. */
    Result solve(Problem problem, List<SparseRow> cuts, double objectiveLimit, WorkCounter workCounter, long seed);
}
