package org.ilplang.internal.mip.portfolio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;

/**
 * Heuristics that need no solved LP, run in turns on a {@link SearchState} of their own. So they can interrupt the search anywhere, even
 * in the middle of a long root LP, or run beside it on another thread.
 *
 * <p>Before there is a solution, the turns go to conflict-driven search, local search and repair. After that the large neighbourhood
 * searches join in. The heuristic that has had least work for its recent success is next. The portfolio as a whole asks for most of
 * the work while it succeeds, and for ever less once it does not, unless the end of the search is far off.
 */
public final class PrimalPortfolio {
    /** The portfolio's work for each unit of the search's: at least this, and up to this much more just after a success. */
    private static final double LEAST_WHOLE_CLAIM = 0.08;

    private static final double MOST_WHOLE_CLAIM = 2;

    /** A search that will not end soon is judged by its solution, so the portfolio then keeps this claim, and with far more patience. */
    private static final double CLAIM_WITHOUT_END = 1.5;

    private static final long LONG_BASE_PATIENCE = 1_000_000_000;
    private static final int LONG_PATIENCE_MULTIPLE = 10;

    /** The claim is in full from the wide gap on, and falls no further below the least. */
    private static final double WIDE_GAP = 0.05;

    private static final double LEAST_GAP = 0.001;

    /** The work without success over which the claim falls to about a quarter: a base, and so much for each entry of the problem. */
    private static final long BASE_PATIENCE = 40_000_000;

    private static final long PATIENCE_PER_ENTRY = 3000;
    private static final int PATIENCE_WITHOUT_A_SOLUTION = 8;

    /** A turn gets this much more work for each entry, since every heuristic reads the problem a few times. */
    private static final long TURN_PER_ENTRY = 40;

    /** Every heuristic keeps this claim on the work, beside the square of its recent success, which is at most 1. */
    private static final double LEAST_CLAIM = 0.02;

    /** With this share of continuous columns, some neighbourhoods fix those too. */
    private static final double MANY_CONTINUOUS = 0.2;

    private static final double FIRST_SUCCESS = 0.3;

    /** The weight of the latest turn in a heuristic's recent success. */
    private static final double LEARNING_RATE = 0.3;

    /** A turn without success makes the next ones this much longer, so that the neighbourhoods slowly grow. */
    private static final double TURN_GROWTH = 1.04;

    /** While short turns succeed, they gain more for their work than long ones. */
    private static final double TURN_SHRINK = 0.8;

    private static final double FIRST_TURN_MULTIPLE = 1.5;
    private static final int MAX_TURN_MULTIPLE = 120;

    private static final class Entry {
        final ResumableHeuristic heuristic;
        double success = FIRST_SUCCESS;

        /** Its work so far, each turn's divided by its claim at that time. */
        double virtualTime;

        long work;
        int successes;

        Entry(ResumableHeuristic heuristic) {
            this.heuristic = heuristic;
        }
    }

    private final SearchState state;
    private final ReferencePoints points;
    private final ConflictDrivenSearch conflictDriven;
    private final List<Entry> entries = new ArrayList<>();
    private final long shortestTurn;
    private final long patience;
    private double turnMultiple = FIRST_TURN_MULTIPLE;
    private double virtualTime;
    private double typicalGain;
    private long workAtLastSuccess;

    /** The state is for the portfolio alone. Each index set gives every column's member, or -1. */
    public PrimalPortfolio(SearchState state, SubMipSolver solver, List<int[]> indexSets, long leastTurn) {
        this.state = state;
        points = new ReferencePoints(state);
        shortestTurn = leastTurn + TURN_PER_ENTRY * state.problem.size();
        patience = BASE_PATIENCE + PATIENCE_PER_ENTRY * state.problem.size();
        conflictDriven = new ConflictDrivenSearch(state, points, solver);
        List<ResumableHeuristic> all = new ArrayList<>(List.of(
                conflictDriven,
                new WeightedLocalSearch(state, points, solver),
                new RelaxationRounding(state, points, solver),
                new RepairSearch(state, points, solver)));
        boolean hasManyContinuous = state.problem.integers() < (1 - MANY_CONTINUOUS) * state.problem.n;
        for (Neighbourhood neighbourhood : Neighbourhood.values()) {
            for (Region.Fixing fixing : neighbourhood.fixings) {
                if ((neighbourhood != Neighbourhood.MEMBERS || !indexSets.isEmpty())
                        && (fixing != Region.Fixing.ALL || hasManyContinuous)) {
                    all.add(new LargeNeighbourhoodSearch(state, points, solver, neighbourhood, fixing, indexSets));
                }
            }
        }
        all.forEach(heuristic -> entries.add(new Entry(heuristic)));
    }

    public void follow(RootRelaxation root) {
        points.follow(root);
    }

    /** Says whether it has proved that nothing beats the incumbent, or that there is no solution. */
    public boolean hasProof() {
        return conflictDriven.hasProof();
    }

    /** Returns how much work it should get for each unit that the search gets. The search's end is 0 if near, and 1 if far off. */
    public double claim(double remoteness) {
        double allowance = points.solution() != null ? patience : PATIENCE_WITHOUT_A_SOLUTION * patience;
        double afterSuccess = MOST_WHOLE_CLAIM * recency(allowance) * Math.max(roomToImprove(), remoteness);
        double withoutEnd = CLAIM_WITHOUT_END
                * remoteness
                * remoteness
                * recency(LONG_BASE_PATIENCE + LONG_PATIENCE_MULTIPLE * allowance);
        return LEAST_WHOLE_CLAIM + Math.max(afterSuccess, withoutEnd);
    }

    /** Falls from 1 at the last success to about a quarter, once as much work has gone by as came before it and the allowance. */
    private double recency(double allowance) {
        double ratio = (workAtLastSuccess + allowance) / (state.workCounter.work + allowance);
        return ratio * ratio;
    }

    /** Near the LP's bound, the portfolio can gain little. */
    private double roomToImprove() {
        double incumbent = state.incumbents.threshold();
        if (points.relaxed == null || incumbent == Double.POSITIVE_INFINITY) {
            return 1;
        }
        double gap = (incumbent - state.problem.objectiveAt(points.relaxed))
                / (1 + Math.abs(incumbent + state.incumbents.constant));
        return Math.sqrt(Math.max(LEAST_GAP, Math.min(WIDE_GAP, gap)) / WIDE_GAP);
    }

    /** Names each heuristic that has run, with its successes and its work. */
    public String describeWork() {
        return entries.stream()
                .filter(entry -> entry.work > 0)
                .map(entry -> entry.heuristic.name() + " " + entry.successes + " in " + entry.work / 1_000_000 + "M")
                .collect(Collectors.joining(", ", "portfolio: ", ""));
    }

    /** Gives one heuristic a turn. */
    public void runTurn() {
        state.updateCutoff();
        List<Entry> ready =
                entries.stream().filter(entry -> entry.heuristic.applies()).toList();
        // One that did not apply for a while has no claim to that time.
        ready.forEach(entry -> entry.virtualTime = Math.max(entry.virtualTime, virtualTime));
        Entry next = Collections.min(ready, Comparator.comparingDouble(entry -> entry.virtualTime));
        virtualTime = next.virtualTime;
        state.incumbents.finder = next.heuristic.name();
        double before = state.incumbents.threshold();
        long start = state.workCounter.work;
        next.heuristic.run((long) (turnMultiple * shortestTurn));
        double after = state.incumbents.threshold();
        next.work += state.workCounter.work - start;
        next.success += LEARNING_RATE * (reward(before, after) - next.success);
        next.virtualTime += (state.workCounter.work - start + 1) / (LEAST_CLAIM + next.success * next.success);
        if (after < before) {
            next.successes++;
            workAtLastSuccess = state.workCounter.work;
        }
        turnMultiple =
                Math.max(1, Math.min(MAX_TURN_MULTIPLE, turnMultiple * (after < before ? TURN_SHRINK : TURN_GROWTH)));
    }

    /** Gains shrink by orders of magnitude as a search goes on, so each is measured against the recent ones. */
    private double reward(double before, double after) {
        if (after >= before || before == Double.POSITIVE_INFINITY) {
            return after < before ? FIRST_SUCCESS : 0;
        }
        double gain = before - after;
        typicalGain = typicalGain == 0 ? gain : typicalGain * Math.pow(gain / typicalGain, LEARNING_RATE);
        return gain / (gain + typicalGain);
    }
}
