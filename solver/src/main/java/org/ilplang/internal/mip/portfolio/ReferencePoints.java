package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/** What the portfolio's heuristics steer by, in the columns of its problem. A point is replaced, and never changed. */
final class ReferencePoints {
    /** Cuts that close less of the gap than this mostly slow a sub-MIP. */
    private static final double LEAST_GAP_CLOSED = 0.3;

    private final SearchState state;
    private Incumbents.@Nullable Point projected;
    private double @Nullable [] solution;

    /** The latest optimum of the root LP. */
    double @Nullable [] relaxed;

    /** While there is no solution, the latest point that came near to being one. */
    double @Nullable [] nearlyFeasible;

    /** The share that the latest neighbourhood came to, for each way of fixing. One that has yet to run starts from it. */
    final Map<Region.Fixing, Double> latestShares = new EnumMap<>(Region.Fixing.class);

    private @Nullable RootRelaxation root;

    ReferencePoints(SearchState state) {
        this.state = state;
    }

    void follow(RootRelaxation latest) {
        root = latest;
        double[] point = state.presolveStack.project(latest.optimum());
        Arrays.setAll(point, j -> Math.max(state.problem.lower[j], Math.min(state.problem.upper[j], point[j])));
        relaxed = point;
    }

    /** Returns the root's cuts if they are worth their place in a sub-MIP's LP. */
    List<SparseRow> usefulCuts() {
        if (root == null) {
            return List.of();
        }
        double gap = state.incumbents.threshold() - root.boundBeforeCuts();
        return root.boundAfterCuts() - root.boundBeforeCuts() < LEAST_GAP_CLOSED * gap ? List.of() : root.cuts();
    }

    /** Returns the incumbent, or another solution that is as good. */
    double @Nullable [] solution() {
        Incumbents.Point best = state.incumbents.best();
        if (best != projected && best != null) {
            projected = best;
            solution = Feasibility.snapped(state.problem, state.presolveStack.project(best.values));
        }
        return solution;
    }

    /** Moves along a plateau, so that the next neighbourhoods are new ones. */
    void moveTo(double[] asGood) {
        solution();
        solution = Feasibility.snapped(state.problem, asGood);
    }
}
