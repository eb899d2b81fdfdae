package org.ilplang.internal.mip;

import java.util.List;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.mip.cuts.Round;
import org.ilplang.internal.mip.cuts.Separators;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;

/** Rounds of cuts on a solved LP. */
final class Cutting {
    private static final double SHARE_IN_TREE = 0.05;

    private final SearchState state;
    private final Relaxation relaxation;
    private long treeWork;

    long added;

    Cutting(SearchState state) {
        this.state = state;
        relaxation = state.relaxation;
    }

    /** Adds cuts and returns how many; the LP must then be solved. */
    int separate(long budget, int most) {
        Round round = new Round(
                state.structure,
                relaxation.cuts(),
                relaxation.simplex,
                state.domain,
                state.pool,
                state.random,
                state.effort.stop);
        Separators.run(round, budget);
        List<Cut> cuts = state.pool.select(round, most, 5000 + state.problem.rows.nonzeros() / 2);
        state.effort.spend(round.work(), 0);
        if (!cuts.isEmpty()) {
            relaxation.addCuts(cuts);
            added += cuts.size();
        }
        return cuts.size();
    }

    /** Runs one round if cuts have had less than their share of the work in the tree. */
    LpStatus atNode(long lpWork) {
        if (treeWork >= SHARE_IN_TREE * lpWork
                || relaxation.fractional.isEmpty()
                || relaxation.simplex.bound() > state.cutoff) {
            return LpStatus.OPTIMAL;
        }
        long before = state.effort.work;
        int count = separate(100_000 + 10L * state.problem.rows.nonzeros(), 10 + state.problem.m / 20);
        boolean removed = relaxation.removeIdleCuts(100, 1, state.pool);
        LpStatus status = count > 0 || removed ? relaxation.solve(Long.MAX_VALUE) : LpStatus.OPTIMAL;
        treeWork += state.effort.work - before;
        return status;
    }
}
