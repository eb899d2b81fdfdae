package org.ilplang.internal.mip.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.jspecify.annotations.Nullable;

/**
 * The list of primal heuristics, and their schedule.
 *
 * <p>At the root they run in a fixed order, the quick ones first. In the tree they share a part of the work, which
 * grows while they succeed, and the one that has spent least for its weight and its successes runs next. Every budget
 * here trades earlier and better incumbents against work on the bound.
 */
public final class Heuristics {
    /** The share of the tree's work that heuristics get, before the factors below. */
    private static final double TREE_SHARE = 0.1;

    /** A first solution is worth more than a better one, and recent success promises more. */
    private static final double FACTOR_WITH_INCUMBENT = 0.5;

    private static final double FACTOR_WITHOUT_INCUMBENT = 2;
    private static final double FACTOR_OF_SUCCESS = 3;

    /** The share of the root's LP and cut work for all dives together, and that for each sub-MIP. */
    private static final double ROOT_DIVING_SHARE = 0.3;

    private static final double ROOT_SUB_MIP_SHARE = 0.7;

    /** Budgets start from these amounts, so that heuristics can finish on a model whose LP costs almost nothing. */
    private static final long SUB_MIP_BASE_WORK = 5_000_000;

    private static final int ROUNDING_BASE_WORK = 100_000;
    private static final int DIVING_BASE_WORK = 500_000;
    private static final int INNER_ROUNDING_BASE_WORK = 2_000_000;
    private static final int PUMP_BASE_WORK = 2_000_000;

    /** On top of its base, one run gets the work so far divided by these, so that it scales with the cost of an LP. */
    private static final int ROUNDING_DIVISOR = 10;

    private static final int DIVING_DIVISOR = 4;
    private static final int PUMP_DIVISOR = 2;
    private static final int TREE_RUN_DIVISOR = 10;

    /** With more fractional columns than this, and a wider gap than this share, the first dive goes in batches and gets more work. */
    private static final int MANY_FRACTIONAL = 60;

    private static final double WIDE_GAP = 0.01;
    private static final long BATCH_DIVING_BASE_WORK = 50_000_000;
    private static final int BATCH_DIVING_LP_MULTIPLE = 3;

    /** Each new incumbent gives RINS a new neighbourhood, so at the root it is repeated while it succeeds. */
    private static final int MAX_ROOT_RINS_RUNS = 3;

    /** A success adds this to the recent success, which is at most 1. More reacts faster, and overrates luck. */
    private static final double SUCCESS_BONUS = 0.4;

    /** Recent success halves in a failed run that costs this share of the heuristics' work in the tree. */
    private static final double SUCCESS_MEMORY = 0.5;

    /** One that did not apply is charged its own work and that of all, divided by these, so that others run next. */
    private static final int SKIP_OWN_DIVISOR = 4;

    private static final int SKIP_TOTAL_DIVISOR = 100;

    /** Claims on the work in the tree. Sub-MIPs get most, since one run of theirs needs far more work than a dive. */
    private static final double ROUNDING_WEIGHT = 0.3;

    private static final double DIVING_WEIGHT = 0.7;
    private static final int DEFAULT_WEIGHT = 1;
    private static final int SUB_MIP_WEIGHT = 3;
    private static final int RINS_WEIGHT = 6;

    /** Says when a heuristic runs at the root. In the tree they all take turns. */
    private enum Timing {
        ROUNDING,
        INNER_ROUNDING,
        BATCH_DIVE,
        DIVE,
        NEAR_RELAXATION,
        NEAR_INCUMBENT,
        LAST_RESORT
    }

    private static final class Entry {
        final Heuristic heuristic;
        final Timing timing;
        /** Its claim on the work, beside the others'. */
        final double weight;

        long work;
        int successes;
        boolean hasRun;
        boolean appliedLastTime;

        Entry(Heuristic heuristic, Timing timing, double weight) {
            this.timing = timing;
            this.heuristic = heuristic;
            this.weight = weight;
        }

        /** The entry with the least is next. */
        double workPerSuccess() {
            return work / (weight * (1 + successes));
        }
    }

    private final SearchState state;

    private final List<Entry> all = new ArrayList<>();
    private long work;
    private long treeWork;
    private final boolean isSubMip;
    private double recentSuccess;

    /** The solver is null inside a sub-MIP, which runs no sub-MIPs of its own. */
    public Heuristics(SearchState state, @Nullable SubMipSolver solver) {
        this.state = state;
        isSubMip = solver == null;

        add(Timing.ROUNDING, ROUNDING_WEIGHT, new FixAndPropagate());
        add(Timing.INNER_ROUNDING, DEFAULT_WEIGHT, new InnerRounding());
        add(Timing.LAST_RESORT, DEFAULT_WEIGHT, new FeasibilityPump());
        add(Timing.BATCH_DIVE, DIVING_WEIGHT, new BatchDiving());
        for (Diving.Rule rule : Diving.Rule.values()) {
            add(Timing.DIVE, DIVING_WEIGHT, new Diving(rule));
        }
        if (solver != null) {
            add(Timing.NEAR_RELAXATION, SUB_MIP_WEIGHT, new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RENS, solver));
            add(Timing.NEAR_INCUMBENT, RINS_WEIGHT, new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RINS, solver));
        }
    }

    private void add(Timing timing, double weight, Heuristic heuristic) {
        all.add(new Entry(heuristic, timing, weight));
    }

    private List<Entry> of(Timing timing) {
        List<Entry> entries = new ArrayList<>(all);
        entries.removeIf(entry -> entry.timing != timing);
        return entries;
    }

    public long work() {
        return work;
    }

    /** Returns the names of the heuristics that have run so far, in the order of the list. */
    List<String> namesOfThoseRun() {
        return all.stream()
                .filter(entry -> entry.hasRun)
                .map(entry -> entry.heuristic.name())
                .toList();
    }

    /** Runs the quick heuristics, for a first cutoff. */
    public void beforeCuts(long lpWork) {
        runAll(Timing.ROUNDING, ROUNDING_BASE_WORK + lpWork);
        runAll(Timing.INNER_ROUNDING, INNER_ROUNDING_BASE_WORK + lpWork);
        if (state.relaxation.fractional.size() > MANY_FRACTIONAL && isGapWide()) {
            runAll(
                    Timing.BATCH_DIVE,
                    isSubMip
                            ? DIVING_BASE_WORK + 2 * lpWork
                            : BATCH_DIVING_BASE_WORK + BATCH_DIVING_LP_MULTIPLE * lpWork);
        } else {
            run(of(Timing.DIVE).get(0), DIVING_BASE_WORK + lpWork);
        }
        if (!isSubMip && state.cutoff == Double.POSITIVE_INFINITY) {
            runAll(Timing.LAST_RESORT, PUMP_BASE_WORK + lpWork);
        }
    }

    private boolean isGapWide() {
        double bound = state.relaxation.simplex.bound();
        return state.cutoff - bound > WIDE_GAP * Math.abs(bound + state.incumbents.constant);
    }

    /** The supplier takes in what has been found, and says whether the root is over. */
    public void afterCuts(long rootWork, BooleanSupplier over) {
        runAll(Timing.ROUNDING, ROUNDING_BASE_WORK + rootWork / ROUNDING_DIVISOR);
        long end = state.workCounter.work + DIVING_BASE_WORK + (long) (ROOT_DIVING_SHARE * rootWork);
        for (Entry dive : of(Timing.DIVE)) {
            if (state.workCounter.work < end && !over.getAsBoolean()) {
                run(dive, DIVING_BASE_WORK + rootWork / DIVING_DIVISOR);
            }
        }
    }

    /** Runs the costly root heuristics: the sub-MIPs, and the feasibility pump if there is still no solution. */
    public void runRootHeuristics(long rootWork, BooleanSupplier over) {
        long budget = SUB_MIP_BASE_WORK + (long) (ROOT_SUB_MIP_SHARE * rootWork);
        repeatWhileImproving(Timing.NEAR_RELAXATION, 1, budget, over);
        repeatWhileImproving(Timing.NEAR_INCUMBENT, MAX_ROOT_RINS_RUNS, budget, over);
        repeatWhileImproving(Timing.LAST_RESORT, 1, PUMP_BASE_WORK + rootWork / PUMP_DIVISOR, over);
    }

    private void runAll(Timing timing, long budget) {
        for (Entry entry : of(timing)) {
            run(entry, budget);
        }
    }

    private void repeatWhileImproving(Timing timing, int times, long budget, BooleanSupplier over) {
        for (Entry entry : of(timing)) {
            boolean improved = true;
            for (int k = 0; k < times && improved && !over.getAsBoolean(); k++) {
                improved = run(entry, budget);
            }
        }
    }

    /** Runs the next heuristic, unless they have had their share of the work. */
    public void atNode(long searchWork) {
        boolean anySolution = state.cutoff < Double.POSITIVE_INFINITY;
        if (treeWork
                > ((anySolution ? FACTOR_WITH_INCUMBENT : FACTOR_WITHOUT_INCUMBENT) * TREE_SHARE
                                + FACTOR_OF_SUCCESS * TREE_SHARE * recentSuccess)
                        * searchWork) {
            return;
        }
        Entry next = Collections.min(all, Comparator.comparingDouble(Entry::workPerSuccess));
        long before = work;
        boolean improved = run(next, SUB_MIP_BASE_WORK + Math.min(searchWork / TREE_RUN_DIVISOR, work));
        long spent = work - before;
        // A heuristic that did not apply goes to the back.
        next.work += spent > 0 ? 0 : 1 + next.work / SKIP_OWN_DIVISOR + work / SKIP_TOTAL_DIVISOR;
        treeWork += spent;
        recentSuccess = improved
                ? Math.min(1, recentSuccess + SUCCESS_BONUS)
                : recentSuccess * (1 - spent / (spent + SUCCESS_MEMORY * treeWork + 1));
    }

    /** Leaves the node and its LP as they were, and returns whether a better solution was found. */
    private boolean run(Entry entry, long budget) {
        Relaxation relaxation = state.relaxation;
        if (relaxation.fractional.isEmpty()
                || state.domain.isInfeasible()
                || relaxation.simplex.bound() > state.cutoff
                || state.workCounter.isExhausted()) {
            return false;
        }
        state.updateCutoff();
        long before = state.workCounter.work;
        double cutoff = state.cutoff;
        int level = state.domain.level();
        relaxation.simplex.checkpoint();
        state.incumbents.creditTo(
                entry.heuristic.name(), () -> entry.appliedLastTime = entry.heuristic.run(state, budget));
        state.domain.backtrackTo(level);
        relaxation.simplex.rollBack();
        relaxation.read();
        if (entry.appliedLastTime) {
            entry.hasRun = true;
            entry.work += state.workCounter.work - before + 1;
            work += state.workCounter.work - before + 1;
        }
        boolean improved = state.cutoff < cutoff;
        if (improved) {
            entry.successes++;
        }
        return improved;
    }
}
