package org.ilplang.internal.mip.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.jspecify.annotations.Nullable;

/** The list of heuristics, and when each runs: they share a part of the work, which grows while they succeed. */
public final class Heuristics {
    private static final double USUAL_SHARE = 0.05;

    private static final class Entry {
        final Heuristic heuristic;
        long work;
        int successes;

        Entry(Heuristic heuristic) {
            this.heuristic = heuristic;
        }

        /** The entry with the least is next. */
        double expense(double favour) {
            return work / (favour * (1 + 3.0 * successes));
        }
    }

    private final SearchState state;
    private final Consumer<String> trace;
    private final Entry rounding = new Entry(new PropagatedRounding());
    private final Entry firstDive = new Entry(new Diving(Diving.Rule.UPWARD));
    private final Entry pump = new Entry(new FeasibilityPump());
    private final List<Entry> dives = new ArrayList<>();
    private final List<Entry> searches = new ArrayList<>();
    private long work;
    private long treeWork;
    private double recentSuccess;

    /** Without a solver, no problems are searched within this one. */
    public Heuristics(SearchState state, @Nullable SubSolver solver, Consumer<String> trace) {
        this.state = state;
        this.trace = trace;
        for (Diving.Rule rule : Diving.Rule.values()) {
            dives.add(new Entry(new Diving(rule)));
        }
        for (NeighbourhoodSearch.Kind kind : NeighbourhoodSearch.Kind.values()) {
            if (solver != null) {
                searches.add(new Entry(new NeighbourhoodSearch(kind, solver)));
            }
        }
    }

    public long work() {
        return work;
    }

    /** Quick ones, for a first cutoff. */
    public void beforeCuts(long lpWork) {
        run(rounding, 100_000 + lpWork);
        run(firstDive, 500_000 + lpWork);
    }

    public void afterCuts(long rootWork, BooleanSupplier enough) {
        run(rounding, 100_000 + rootWork / 10);
        long end = state.effort.work + 500_000 + rootWork / 2;
        for (Entry dive : dives) {
            if (state.effort.work < end && !enough.getAsBoolean()) {
                run(dive, 500_000 + rootWork / 4);
            }
        }
        for (Entry search : searches) {
            boolean again = true;
            for (int round = 0; round < 3 && again && !enough.getAsBoolean(); round++) {
                again = run(search, 5_000_000 + rootWork) && search != searches.get(0);
            }
        }
        run(pump, 2_000_000 + rootWork);
    }

    /** Runs one if its turn has come, and returns whether it did. */
    public boolean atNode(long searchWork) {
        boolean solved = state.cutoff < Double.POSITIVE_INFINITY;
        double share = (solved ? USUAL_SHARE : 3 * USUAL_SHARE) + 0.3 * recentSuccess;
        if (treeWork > share * searchWork) {
            return false;
        }
        Entry next = rounding;
        double least = rounding.expense(0.3);
        for (Entry entry : dives) {
            next = entry.expense(1) < least ? entry : next;
            least = Math.min(least, entry.expense(1));
        }
        for (Entry entry : searches) {
            next = entry.expense(6) < least ? entry : next;
            least = Math.min(least, entry.expense(6));
        }
        long before = work;
        boolean improved = run(next, 3_000_000 + searchWork / 20);
        if (work == before) {
            next.work += 1 + (long) least;
        }
        treeWork += work - before;
        double weight = (work - before) / (work - before + 0.3 * treeWork + 1);
        recentSuccess = improved ? Math.min(1, recentSuccess + 0.4) : recentSuccess * (1 - weight);
        return true;
    }

    /** Leaves the node and its LP as they were, and returns whether a better solution was found. */
    private boolean run(Entry entry, long budget) {
        Relaxation relaxation = state.relaxation;
        if (relaxation.fractional.isEmpty()
                || state.domain.isInfeasible()
                || relaxation.simplex.bound() > state.cutoff
                || state.effort.isSpent()) {
            return false;
        }
        long before = state.effort.work;
        double cutoff = state.cutoff;
        int level = state.domain.level();
        relaxation.simplex.checkpoint();
        boolean ran = entry.heuristic.run(state, budget);
        state.domain.backtrackTo(level);
        relaxation.simplex.rollBack();
        relaxation.read();
        if (ran) {
            entry.work += state.effort.work - before + 1;
            work += state.effort.work - before + 1;
        }
        boolean improved = state.cutoff < cutoff;
        if (improved) {
            entry.successes++;
            trace.accept(entry.heuristic.name());
        }
        return improved;
    }
}
