package org.ilplang.internal.lpsolver;

import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lpsolver.LpSettings.Algorithm;
import org.ilplang.internal.presolve.PresolveGoal;
import org.ilplang.internal.presolve.Presolved;
import org.ilplang.internal.presolve.Presolver;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * For a caller whose own simplex engine is slow on an LP. It says when to start afresh on the presolved LP, and gives the optimal basis
 * from there. That pays if presolve removes much, as it often can from a relaxation, or if the interior-point method will be faster.
 */
public final class PresolvedStart {
    /** Presolve takes about this much work for each nonzero, row and column. It waits until the simplex method has had as much. */
    private static final long PRESOLVE_WORK_PER_ENTRY = 150;

    /** An LP that shrinks to this share of its size is worth losing the pivots so far. */
    private static final double MUCH_SMALLER = 0.7;

    private final Problem problem;
    private final LpRun run;
    private @Nullable Presolved presolved;
    private @Nullable ColdStart reduced;

    public PresolvedStart(Problem problem, LpSettings settings) {
        this.problem = problem;
        run = new LpRun(settings);
    }

    /** Takes the work that the caller's simplex method has done so far. */
    public boolean isDue(long simplexWork) {
        if (presolved == null && simplexWork >= PRESOLVE_WORK_PER_ENTRY * problem.size()) {
            presolved = Presolver.presolve(problem, PresolveGoal.LINEAR_OPTIMUM, run.settings.stop);
            run.work += PRESOLVE_WORK_PER_ENTRY * problem.size();
            run.settings.listener.progress(run.iterations, run.work);
            reduced = presolved.infeasible ? null : new ColdStart(presolved.problem, run);
        }
        return reduced != null && (isMuchSmaller() || reduced.shouldGiveWay(simplexWork));
    }

    /** Says which of the two reasons holds, once it is due. */
    public boolean isMuchSmaller() {
        return presolved != null && presolved.problem.size() <= MUCH_SMALLER * problem.size();
    }

    /** Once it is due, returns an optimal basis that has yet to be confirmed, or null if it found none. */
    public byte @Nullable [] optimalBasis() {
        if (presolved == null || reduced == null || run.isStopped()) {
            return null;
        }
        Attempt attempt = isMuchSmaller()
                ? ColdStart.solve(presolved.problem, Algorithm.AUTOMATIC, run)
                : reduced.solve(Algorithm.INTERIOR_POINT);
        return attempt instanceof Attempt.AtBasis at && at.status() == LpStatus.OPTIMAL
                ? presolved.restoreBasis(at.simplex())
                : null;
    }
}
