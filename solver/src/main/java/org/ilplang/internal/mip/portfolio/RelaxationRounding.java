package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;

/**
 * Rounds the LP's optimum, fixes the columns that had least far to go, and solves the rest as a sub-MIP, much as RENS does (Berthold, 2014). It needs no
 * incumbent, and escapes a poor one. If the sub-MIP is too tight it frees more next time, and if it is too hard it frees less and gets more work.
 */
final class RelaxationRounding implements ResumableHeuristic {
    /** At first the fractional columns are free, and this share more, up to the most. */
    private static final double FIRST_EXTRA_SHARE = 0.02;

    private static final double MOST_FIRST_SHARE = 0.7;
    private static final int MAX_BUDGET_MULTIPLE = 4;

    /** Blurs the order of the columns, so that turns differ. */
    private static final double NOISE = 0.2;

    private final SearchState state;
    private final ReferencePoints points;
    private final SubMipSolver solver;
    private final Map<Region.Fixing, AdaptiveSize> sizes = new EnumMap<>(Region.Fixing.class);
    private Region.Fixing fixing = Region.Fixing.USED;
    private int budgetMultiple = 2;

    RelaxationRounding(SearchState state, ReferencePoints points, SubMipSolver solver) {
        this.state = state;
        this.points = points;
        this.solver = solver;
    }

    @Override
    public String name() {
        return "LP rounding";
    }

    @Override
    public boolean applies() {
        return points.relaxed != null && state.problem.m > 0;
    }

    @Override
    public void run(long budget) {
        Problem problem = state.problem;
        double[] relaxed = Objects.requireNonNull(points.relaxed);

        // Every other time the unused columns stay free, to make up for what rounding up breaks.
        fixing = fixing == Region.Fixing.INTEGER ? Region.Fixing.USED : Region.Fixing.INTEGER;
        double[] rounded = Feasibility.snapped(problem, relaxed);
        int[] fractional = IntStream.range(0, problem.n)
                .filter(j -> problem.integer[j] && Numerics.isFractional(relaxed[j]))
                .toArray();
        if (fixing == Region.Fixing.USED) {
            Arrays.stream(fractional).forEach(j -> rounded[j] = Math.ceil(relaxed[j]));
        }
        AdaptiveSize size = sizes.computeIfAbsent(fixing, key -> firstSize(rounded, fractional.length));
        Region region = new Region(problem, rounded, size.share(), fixing, state.random);
        region.addUntilFull(farthestFirst(fractional, relaxed, rounded));
        region.addUntilFull(Sorting.shuffled(problem.n, state.random));
        Restriction restriction = new Restriction(problem, rounded, region.fixed(), null).withCuts(points.usefulCuts());
        SubMipSolver.Result result =
                restriction.solve(solver, state, state.incumbents.threshold(), budgetMultiple * budget);
        if (result.point() != null) {
            state.offer(result.point(), false);
        }
        if (result.isComplete() || result.point() == null) {
            size.update(result);
        }
        budgetMultiple = Math.min(MAX_BUDGET_MULTIPLE, result.isComplete() ? budgetMultiple : 2 * budgetMultiple);
    }

    private AdaptiveSize firstSize(double[] rounded, int fractional) {
        Problem problem = state.problem;
        long fixable = IntStream.range(0, problem.n)
                .filter(j -> problem.integer[j] && (fixing == Region.Fixing.INTEGER || rounded[j] > problem.lower[j]))
                .count();
        return new AdaptiveSize(
                Math.min(MOST_FIRST_SHARE, FIRST_EXTRA_SHARE + fractional / (double) Math.max(1, fixable)));
    }

    private int[] farthestFirst(int[] columns, double[] relaxed, double[] rounded) {
        double[] distance = Arrays.stream(columns)
                .mapToDouble(j -> Math.abs(rounded[j] - relaxed[j]) + NOISE * state.random.nextDouble())
                .toArray();
        int[] order = columns.clone();
        Sorting.descending(distance, order, 0, order.length);
        return order;
    }
}
