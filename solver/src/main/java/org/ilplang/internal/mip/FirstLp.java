package org.ilplang.internal.mip;

import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lpsolver.LpListener;
import org.ilplang.internal.lpsolver.LpSettings;
import org.ilplang.internal.lpsolver.PresolvedStart;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;

/** Solves the first LP of a large problem, by way of a {@link PresolvedStart} if the simplex method proves slow on it. */
final class FirstLp implements LpListener {
    /** The simplex method solves a smaller LP before another start could pay. */
    private static final long LEAST_SIZE = 20_000;

    private final WorkCounter workCounter;
    private long countedIterations;
    private long countedWork;

    private FirstLp(WorkCounter workCounter) {
        this.workCounter = workCounter;
    }

    /** Leaves the relaxation with the best basis that it can get; the caller's solve confirms it. */
    static void prepare(SearchState state, SearchListener listener) {
        if (state.problem.size() < LEAST_SIZE) {
            return;
        }
        WorkCounter workCounter = state.workCounter;
        LpSettings settings = new LpSettings();
        settings.stop = () -> workCounter.mustStop() || workCounter.iterationsLeft() == 0;
        settings.listener = new FirstLp(workCounter);
        PresolvedStart afresh = new PresolvedStart(state.restricted(false), settings);
        long start = workCounter.work;
        if (state.relaxation.solveUnless(() -> afresh.isDue(workCounter.work - start)) == LpStatus.STOPPED
                && !workCounter.mustStop()) {
            listener.step(
                    afresh.isMuchSmaller()
                            ? "the root LP is presolved"
                            : "the root LP goes to the interior-point method",
                    Double.NaN);
            byte[] basis = afresh.optimalBasis();
            if (basis != null) {
                state.relaxation.simplex.setNearlyOptimalBasis(basis);
            }
        }
    }

    @Override
    public void progress(long iterations, long work) {
        workCounter.spend(Math.max(0, work - countedWork), Math.max(0, iterations - countedIterations));
        countedWork = Math.max(work, countedWork);
        countedIterations = Math.max(iterations, countedIterations);
    }
}
