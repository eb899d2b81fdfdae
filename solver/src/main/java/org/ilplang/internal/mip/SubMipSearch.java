package org.ilplang.internal.mip;

import java.util.List;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.LazyRows;
import org.ilplang.internal.mip.state.Pseudocosts;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/** Solves a heuristic's sub-MIP by a {@link Search} with lighter settings. */
final class SubMipSearch implements SubMipSolver {
    private final SearchSettings settings;
    private final double constant;
    private final LazyRows lazyRows;
    private final @Nullable Pseudocosts pseudocosts;

    private SubMipSearch(
            SearchSettings settings, double constant, LazyRows lazyRows, @Nullable Pseudocosts pseudocosts) {
        this.settings = settings;
        this.constant = constant;
        this.lazyRows = lazyRows;
        this.pseudocosts = pseudocosts;
    }

    /** For sub-MIPs that keep the state's columns, and so can use its lazy rows and its pseudocosts. */
    static SubMipSearch inColumnsOf(SearchState state, SearchSettings settings) {
        return new SubMipSearch(settings, state.incumbents.constant, state.lazyRows.forSubMip(), state.pseudocosts);
    }

    /** The constant is what the user's objective adds to the sub-MIP's. */
    static SubMipSearch inOwnColumns(double constant, SearchSettings settings) {
        return new SubMipSearch(settings, constant, LazyRows.NONE, null);
    }

    @Override
    public Result solve(
            Problem problem, List<SparseRow> cuts, double objectiveLimit, WorkCounter workCounter, long seed) {
        Incumbents found = new Incumbents(problem, lazyRows, constant, 1, objectiveLimit, values -> {});
        SearchSettings subMip = settings.forSubMip(seed);
        // Separation helps on some models and only costs on others, so every other sub-MIP of the portfolio does none.
        subMip.cuts &= pseudocosts != null || seed % 2 == 0;
        Search search = new Search(
                problem,
                subMip,
                found,
                workCounter,
                SearchListener.SILENT,
                pseudocosts != null ? pseudocosts : new Pseudocosts(problem.n));
        search.inheritedCuts = cuts;
        Search.End end = search.run();
        Incumbents.Point best = found.best();
        return new Result(
                best == null ? null : best.values,
                end == Search.End.COMPLETE,
                workCounter.work / (double) workCounter.workLimit);
    }
}
