package org.ilplang.internal.mip.heuristics;

import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Sorting;

/**
 * Fixes a share of the integer columns and solves the rest as a sub-MIP. RENS (Berthold, 2014) fixes those that are
 * integral in the LP; RINS (Danna, Rothberg and Le Pape, 2005) those where the LP agrees with the incumbent. If that is
 * too few, it dives for more. The fixing rate falls when a sub-MIP is solved without gain, and rises when one reaches
 * its limit.
 */
final class NeighbourhoodSearch implements Heuristic {
    /** Fixing more makes the sub-MIP quicker, and less likely to hold a better solution. */
    private static final double INITIAL_FIXING_RATE = 0.6;

    /** If less than this share of the rate is reached, the sub-MIP would be nearly as hard as the problem. */
    private static final double MIN_SHARE_OF_RATE = 0.5;

    /** The share of the way to 1 by which the rate rises, and the factor by which it falls. Larger steps overshoot. */
    private static final double RATE_INCREASE = 0.3;

    private static final double RATE_DECREASE = 0.85;

    /** Two values that should both be integral agree if they are this near. */
    private static final double AGREEMENT = 0.1;

    /** Added to reduced costs, so that columns with none are still ordered at random. */
    private static final double MIN_REDUCED_COST = 1e-6;

    /**
     * While diving, columns are fixed until they have moved this far in all. More saves LPs and risks infeasibility.
     */
    private static final double MOVEMENT_PER_LP = 0.5;

    /** RENS leans towards rounding up, since setting a binary to 1 decides more. */
    private static final double RENS_ROUNDING_OFFSET = 0.6;

    /** Trades the depth of one sub-MIP against the number of neighbourhoods that can be tried. */
    private static final int NODE_LIMIT = 500;

    enum Kind {
        RENS,
        RINS
    }

    private final Kind kind;
    private final SubMipSolver solver;
    private double fixingRate = INITIAL_FIXING_RATE;

    NeighbourhoodSearch(Kind kind, SubMipSolver solver) {
        this.kind = kind;
        this.solver = solver;
    }

    @Override
    public String name() {
        return kind.name();
    }

    @Override
    public boolean run(SearchState state, long budget) {
        double[] guide = kind == Kind.RINS ? state.presolvedIncumbent() : state.relaxation.x;
        if (guide == null) {
            return false;
        }
        long end = state.workCounter.work + budget / 2;
        int firstLevel = state.domain.level();
        fixAgreeing(state, guide);
        while (state.fixedShare() < fixingRate && state.workCounter.work < end && !state.workCounter.isExhausted()) {
            int level = state.domain.level();
            if (!fixNearest(state, guide)) {
                state.domain.backtrackTo(level);
                break;
            }
            fixAgreeing(state, guide);
        }
        if (state.domain.level() > firstLevel && state.fixedShare() > MIN_SHARE_OF_RATE * fixingRate) {
            double before = state.cutoff;
            SubMipSolver.Result result = solver.solve(
                    state.restricted(true),
                    state.relaxation.cutRows(),
                    state.incumbents.threshold(),
                    new WorkCounter(state.workCounter, budget, NODE_LIMIT),
                    state.random.nextLong());
            if (result.point() != null) {
                state.offer(result.point(), false);
            }
            if (!result.isComplete()) {
                fixingRate += RATE_INCREASE * (1 - fixingRate);
            } else if (state.cutoff == before) {
                fixingRate *= RATE_DECREASE;
            }
        }
        return true;
    }

    /** Stops a little past the fixing rate, taking first the columns that would cost most to move. */
    private void fixAgreeing(SearchState state, double[] guide) {
        Domain domain = state.domain;
        double[] x = state.relaxation.x;
        int[] order = new int[state.structure.integerColumns.length];
        double[] priority = new double[order.length];
        int count = 0;
        int free = 0;
        for (int j : state.structure.integerColumns) {
            free += domain.isFixed(j) ? 0 : 1;
            if (!domain.isFixed(j) && !Numerics.isFractional(x[j]) && Math.abs(x[j] - guide[j]) < AGREEMENT) {
                priority[count] = (Math.abs(state.relaxation.simplex.reducedCost(j)) + MIN_REDUCED_COST)
                        * (0.5 + state.random.nextDouble());
                order[count++] = j;
            }
        }
        Sorting.descending(priority, order, 0, count);
        state.workCounter.spend(30L * count, 0);
        int disagreeing = free - count;
        int leftFree = (int) Math.min(
                (1 - fixingRate) * order.length - disagreeing, disagreeing * (1 - fixingRate) / fixingRate * 2);
        for (int k = 0; k < count - Math.max(0, leftFree); k++) {
            if (!domain.isFixed(order[k])) {
                FixAndPropagate.tryFix(state, order[k], Math.rint(x[order[k]]));
            }
        }
    }

    /** Fixes the columns nearest to their target, and solves the LP. */
    private boolean fixNearest(SearchState state, double[] guide) {
        Relaxation relaxation = state.relaxation;
        int[] order = relaxation.fractional.toArray();
        double[] nearness = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            nearness[k] = -Math.abs(target(state, order[k], guide) - relaxation.x[order[k]]);
        }
        Sorting.descending(nearness, order, 0, order.length);
        double moved = 0;
        for (int k = 0; k < order.length && moved < MOVEMENT_PER_LP; k++) {
            if (!state.domain.isFixed(order[k])
                    && FixAndPropagate.tryFix(state, order[k], target(state, order[k], guide))) {
                moved -= nearness[k];
            }
        }
        if (moved == 0) {
            return false;
        }
        LpStatus status = relaxation.solve(Heuristic.BASE_LP_PIVOTS + state.problem.m);
        return !state.isPrunedBy(status) && status == LpStatus.OPTIMAL;
    }

    private double target(SearchState state, int j, double[] guide) {
        double value = state.relaxation.x[j];
        return kind == Kind.RENS
                ? Math.floor(value + RENS_ROUNDING_OFFSET)
                : guide[j] > value ? Math.ceil(value) : Math.floor(value);
    }
}
