package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the incumbent outside a {@link Region} and solves the rest as a sub-MIP (Shaw, 1998; Ropke and Pisinger, 2006). The size of the
 * region adapts, so that about half of the sub-MIPs are solved within their budget.
 */
final class LargeNeighbourhoodSearch implements ResumableHeuristic {
    /** The first region is this share of the problem, or about so many entries if that is less. */
    private static final double FIRST_SHARE = 0.3;

    private static final double FIRST_ENTRIES = 60_000;

    /** After a failure, the odds that a solution as good as the incumbent is taken too, which moves the search along a plateau. */
    private static final double ODDS_OF_ACCEPTING_EQUAL = 0.3;

    /** The odds that a region starts at a column that the solution pays for, since something there has to change. */
    private static final double ODDS_OF_A_COSTLY_SEED = 0.6;

    private final SearchState state;
    private final ReferencePoints points;
    private final SubMipSolver solver;
    private final Neighbourhood neighbourhood;
    private final Region.Fixing fixing;
    private final List<int[]> indexSets;
    private final Problem problem;
    private final SplittableRandom random;

    private @Nullable AdaptiveSize size;
    private boolean hasStalled;

    /** Each index set gives every column's member, or -1. */
    LargeNeighbourhoodSearch(
            SearchState state,
            ReferencePoints points,
            SubMipSolver solver,
            Neighbourhood neighbourhood,
            Region.Fixing fixing,
            List<int[]> indexSets) {
        this.state = state;
        this.points = points;
        this.solver = solver;
        this.neighbourhood = neighbourhood;
        this.fixing = fixing;
        this.indexSets = indexSets;
        problem = state.problem;
        random = state.random;
    }

    @Override
    public String name() {
        return neighbourhood.label + " neighbourhood";
    }

    @Override
    public boolean applies() {
        return points.solution() != null
                && problem.m > 0
                && (neighbourhood != Neighbourhood.RELAXATION || points.relaxed != null);
    }

    @Override
    public void run(long budget) {
        double[] solution = Objects.requireNonNull(points.solution());
        if (size == null) {
            size = new AdaptiveSize(
                    points.latestShares.getOrDefault(fixing, Math.min(FIRST_SHARE, FIRST_ENTRIES / problem.size())));
        }
        Region region = new Region(problem, solution, size.share(), fixing, random);
        fill(region, solution);

        double incumbent = state.incumbents.threshold();
        boolean acceptsEqual = hasStalled && random.nextDouble() < ODDS_OF_ACCEPTING_EQUAL;
        double limit = acceptsEqual
                ? incumbent + Math.max(state.granularity.step(), 3 * state.granularity.tolerance(incumbent))
                : incumbent;
        // The cuts hold only for better solutions.
        Restriction restriction = new Restriction(problem, solution, region.fixed(), null)
                .withCuts(acceptsEqual ? List.of() : points.usefulCuts());
        SubMipSolver.Result result = restriction.solve(solver, state, limit, budget);
        if (result.point() != null) {
            double[] found = result.point();
            state.offer(found, false);
            if (state.incumbents.threshold() == incumbent) {
                points.moveTo(found);
            }
        }
        hasStalled = state.incumbents.threshold() == incumbent;
        if (result.isComplete() || hasStalled) {
            size.update(result);
        }
        points.latestShares.put(fixing, size.share());
    }

    private void fill(Region region, double[] solution) {
        switch (neighbourhood) {
            case CONNECTED -> {
                int seed = seedColumn(solution);
                region.add(seed);
                region.growFrom(rowsOf(seed));
            }
            case ROWS -> {
                int[] rows = Sorting.shuffled(problem.m, random);
                for (int k = 0; k < rows.length && !region.isFull(); k++) {
                    region.addRow(rows[k], j -> {});
                }
            }
            case RANDOM -> region.addUntilFull(Sorting.shuffled(problem.n, random));
            case RELAXATION -> fillWhereTheLpDiffers(region, solution, Objects.requireNonNull(points.relaxed));
            case MEMBERS ->
                fillByMembers(region, indexSets.get(random.nextInt(indexSets.size())), seedColumn(solution));
        }
    }

    /** Draws a column in proportion to what it costs above its cheapest value, or else any. */
    private int seedColumn(double[] solution) {
        int seed = random.nextInt(problem.n);
        double total = 0;
        for (int j = random.nextDouble() < ODDS_OF_A_COSTLY_SEED ? 0 : problem.n; j < problem.n; j++) {
            double paid = problem.cost[j] * (solution[j] - (problem.cost[j] > 0 ? problem.lower[j] : problem.upper[j]));
            if (paid > 0 && Double.isFinite(paid)) {
                total += paid;
                seed = random.nextDouble() * total < paid ? j : seed;
            }
        }
        return seed;
    }

    private int[] rowsOf(int j) {
        int[] order = Sorting.shuffled(problem.columns.length(j), random);
        return Arrays.stream(order)
                .map(k -> problem.columns.index[problem.columns.start[j] + k])
                .toArray();
    }

    private void fillWhereTheLpDiffers(Region region, double[] solution, double[] relaxed) {
        Region around = new Region(problem, solution, 1, Region.Fixing.INTEGER, random);
        around.growFrom(rowsOf(seedColumn(solution)));
        int[] nearestFirst = around.inOrder();
        region.addUntilFull(Arrays.stream(nearestFirst)
                .filter(j -> Math.abs(solution[j] - relaxed[j]) > MipTolerances.AT_BOUND)
                .toArray());
        region.addUntilFull(random.nextBoolean() ? nearestFirst : Sorting.shuffled(problem.n, random));
    }

    /** Takes the seed's member and either those next to it, as suits periods, or others at random. */
    private void fillByMembers(Region region, int[] memberOf, int seed) {
        int members = Arrays.stream(memberOf).max().orElse(0) + 1;
        int first = memberOf[seed] >= 0 ? memberOf[seed] : random.nextInt(Math.max(1, members));
        boolean isWindow = random.nextBoolean();
        double[] priority = new double[members];
        Arrays.setAll(
                priority,
                member -> member == first ? 1 : isWindow ? -Math.abs(member - first - 0.25) : -random.nextDouble());
        int[] order = Sorting.shuffled(problem.n, random);
        double[] key = new double[order.length];
        // Columns without this index are shared by all members, so they come early.
        Arrays.setAll(
                key,
                k -> memberOf[order[k]] < 0
                        ? (random.nextBoolean() ? 0.5 : Double.NEGATIVE_INFINITY)
                        : priority[memberOf[order[k]]]);
        Sorting.descending(key, order, 0, order.length);
        region.addUntilFull(order);
    }
}
