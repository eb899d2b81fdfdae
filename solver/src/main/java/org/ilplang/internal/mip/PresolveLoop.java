package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import org.ilplang.internal.mip.cuts.ProblemStructure;
import org.ilplang.internal.mip.domain.CliqueMerging;
import org.ilplang.internal.mip.domain.CliqueTable;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Probing;
import org.ilplang.internal.mip.state.PresolveStack;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.presolve.PresolveGoal;
import org.ilplang.internal.presolve.Presolved;
import org.ilplang.internal.presolve.Presolver;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * A problem made ready for search, by presolve, probing and clique merging in alternation.
 *
 * @param probed bounds that the last probing found, which the structure's problem does not have
 */
record PresolveLoop(ProblemStructure structure, PresolveStack presolveStack, Domain probed) {
    /** Each round rebuilds the problem, and later rounds find less. A sub-MIP gets fewer, since it must be quick. */
    private static final int MAX_ROUNDS = 4;

    private static final int SUB_MIP_MAX_ROUNDS = 2;

    /**
     * Probing and clique merging each get a base, and so much for each unit of the problem's size, up to a cap. More
     * finds further reductions and delays the first LP.
     */
    private static final int PROBING_BASE_WORK = 2_000_000;

    private static final int PROBING_WORK_PER_SIZE = 100;
    private static final int PROBING_MAX_WORK = 30_000_000;
    private static final int SUB_MIP_PROBING_WORK_PER_SIZE = 20;

    /** Another round must be earned by a reduction for every so many columns, or a merged clique for so many rows. */
    private static final int COLUMNS_PER_REDUCTION = 200;

    private static final int ROWS_PER_MERGED_CLIQUE = 100;

    /** Thrown when time runs out, as setting up a large search is itself too slow to finish first. */
    static final class Interrupted extends Exception {
        private static final long serialVersionUID = 1L;
    }

    /** Returns null if the problem has no solution. */
    static @Nullable PresolveLoop of(
            Problem given, PresolveStack earlier, SearchSettings settings, WorkCounter workCounter) throws Interrupted {
        PresolveGoal goal = settings.keepsAllSolutions() ? PresolveGoal.ALL_POINTS : PresolveGoal.INTEGER_OPTIMUM;
        Problem problem = given;
        PresolveStack presolveStack = earlier;
        for (int round = 1; ; round++) {
            checkStop(workCounter);
            long size = problem.size();
            if (settings.presolve) {
                Presolved presolved = Presolver.presolve(problem, goal, workCounter.stop);
                workCounter.spend(100 * size, 0);
                if (presolved.infeasible) {
                    return null;
                }
                presolveStack = presolveStack.then(presolved);
                problem = presolved.problem;
                size = problem.size();
            }
            checkStop(workCounter);
            Probing probing = new Probing(problem);
            long budget = settings.isSubMip
                    ? SUB_MIP_PROBING_WORK_PER_SIZE * size
                    : Math.min(PROBING_BASE_WORK + PROBING_WORK_PER_SIZE * size, PROBING_MAX_WORK);
            probing.run(settings.presolve ? budget : -1, workCounter.stop);
            workCounter.spend(probing.work + 30 * size, 0);
            if (probing.domain.isInfeasible()) {
                return null;
            }
            checkStop(workCounter);
            CliqueTable cliques = probing.cliques();
            boolean last = !settings.presolve || round == (settings.isSubMip ? SUB_MIP_MAX_ROUNDS : MAX_ROUNDS);
            Problem tighter = last
                    ? null
                    : tightened(problem, probing, new CliqueMerging(problem, cliques, budget, workCounter.stop));
            checkStop(workCounter);
            if (tighter == null) {
                return new PresolveLoop(new ProblemStructure(probing, cliques), presolveStack, probing.domain);
            }
            problem = tighter;
        }
    }

    private static void checkStop(WorkCounter workCounter) throws Interrupted {
        if (workCounter.stop.getAsBoolean()) {
            throw new Interrupted();
        }
    }

    /** Returns the problem with what was found, or null if that is too little to presolve again for. */
    private static @Nullable Problem tightened(Problem problem, Probing probing, CliqueMerging merging) {
        double[] lower = new double[problem.n];
        double[] upper = new double[problem.n];
        int columnReductions = probing.equations.size();
        for (int j = 0; j < problem.n; j++) {
            lower[j] = probing.domain.lower(j);
            upper[j] = probing.domain.upper(j);
            columnReductions += lower[j] == upper[j]
                            || (problem.integer[j] && upper[j] - lower[j] < problem.upper[j] - problem.lower[j])
                    ? 1
                    : 0;
        }
        if (columnReductions <= problem.n / COLUMNS_PER_REDUCTION
                && merging.added.size() <= problem.m / ROWS_PER_MERGED_CLIQUE) {
            return null;
        }
        List<SparseRow> added = new ArrayList<>(probing.equations);
        added.addAll(merging.added);
        return problem.withoutRows(merging.removed).withRows(added).withBounds(lower, upper);
    }
}
