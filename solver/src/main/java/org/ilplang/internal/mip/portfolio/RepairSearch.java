package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import java.util.Objects;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;
import org.jspecify.annotations.Nullable;

/**
 * A large neighbourhood search for a first solution. From a point that misses some rows, it frees a region around those, and solves a
 * sub-MIP for the least weighted violation (as in Munguía and others, 2018). Rows that stay violated gain weight.
 */
final class RepairSearch implements ResumableHeuristic {
    private static final double FIRST_SHARE = 0.1;

    /** A step must take off this share of the violation. */
    private static final double LEAST_PROGRESS = 1e-3;

    /** After this many steps without progress it starts again from another point. */
    private static final int MAX_STALLS = 12;

    private final SearchState state;
    private final ReferencePoints points;
    private final SubMipSolver solver;
    private final Problem problem;
    private final double[] weight;
    private final AdaptiveSize[] sizes = {new AdaptiveSize(FIRST_SHARE), new AdaptiveSize(FIRST_SHARE)};
    private double @Nullable [] point;
    private int stalls;

    RepairSearch(SearchState state, ReferencePoints points, SubMipSolver solver) {
        this.state = state;
        this.points = points;
        this.solver = solver;
        problem = state.problem;
        weight = new double[problem.m];
    }

    @Override
    public String name() {
        return "repair";
    }

    @Override
    public boolean applies() {
        return points.solution() == null && points.nearlyFeasible != null && problem.m > 0;
    }

    @Override
    public void run(long budget) {
        if (point == null || stalls > MAX_STALLS) {
            point = Feasibility.snapped(
                    problem,
                    points.relaxed != null && state.random.nextBoolean()
                            ? points.relaxed
                            : Objects.requireNonNull(points.nearlyFeasible));
            Arrays.fill(weight, 1);
            stalls = 0;
        }
        double[] from = point;
        int[] violated = violatedRows(from);
        if (violated.length > 0) {
            point = step(from, violated, budget);
            stalls = point == from ? stalls + 1 : 0;
        }
        if (violatedRows(point).length == 0) {
            state.offer(point, false);
            point = null;
        }
    }

    private double violation(int i, double[] x) {
        double activity = problem.rows.dot(i, x);
        return Math.max(0, Math.max(problem.rowLower[i] - activity, activity - problem.rowUpper[i]));
    }

    private int[] violatedRows(double[] x) {
        return Arrays.stream(Sorting.shuffled(problem.m, state.random))
                .filter(i -> violation(i, x) > MipTolerances.FEASIBILITY)
                .toArray();
    }

    /** Returns the same array if it found nothing better. */
    private double[] step(double[] from, int[] violated, long budget) {
        // Letting every row give way moves a violation along to where it can be mended, but makes the sub-MIP harder.
        boolean allGiveWay = stalls > 0 && state.random.nextBoolean();
        double[] slackCost = new double[problem.m];
        Arrays.setAll(slackCost, i -> allGiveWay ? weight[i] : Double.POSITIVE_INFINITY);
        double total = 0;
        for (int i : violated) {
            weight[i] += stalls > 0 ? 1 : 0;
            slackCost[i] = weight[i];
            total += weight[i] * violation(i, from);
        }
        AdaptiveSize size = sizes[allGiveWay ? 1 : 0];
        Region region = new Region(problem, from, size.share(), Region.Fixing.INTEGER, state.random);
        region.growFrom(Arrays.copyOf(violated, 1 + state.random.nextInt(violated.length) / (1 + stalls)));
        Restriction restriction = new Restriction(problem, from, region.fixed(), slackCost);
        SubMipSolver.Result result = restriction.solve(solver, state, (1 - LEAST_PROGRESS) * total, budget);
        if (result.isComplete() || result.point() == null) {
            size.update(result);
        }
        return result.point() == null ? from : Feasibility.snapped(problem, result.point());
    }
}
