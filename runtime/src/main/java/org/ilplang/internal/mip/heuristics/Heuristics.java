package org.ilplang.internal.mip.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.jspecify.annotations.Nullable;

/** The list of heuristics, and when each runs: they share a part of the work, which grows while they succeed. */
public final class Heuristics {
    private static final double USUAL_SHARE = 0.1;
    private static final double SEARCH_FAVOUR = 6;
    private static final double ROOT_DIVES = 0.3;
    private static final double ROOT_SEARCH = 0.7;
    private static final long LEAST_SEARCH = 5_000_000;

    private static final class Entry {
        final Heuristic heuristic;
        /** Its claim on the work, beside the others'. */
        final double favour;

        long work;
        int successes;

        Entry(Heuristic heuristic, double favour) {
            this.heuristic = heuristic;
            this.favour = favour;
        }

        /** The entry with the least is next. */
        double expense() {
            return work / (favour * (1 + successes));
        }
    }

    private final SearchState state;
    private final Consumer<String> trace;
    private final List<Entry> all = new ArrayList<>();
    private final Entry rounding = register(new PropagatedRounding(), 0.3);
    private final Entry pump = register(new FeasibilityPump(), 1);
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
            dives.add(register(new Diving(rule), 0.7));
        }
        if (solver != null) {
            searches.add(register(new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RENS, solver), 0.5 * SEARCH_FAVOUR));
            searches.add(register(new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RINS, solver), SEARCH_FAVOUR));
            register(new RegionSearch(solver), 0.5 * SEARCH_FAVOUR);
            register(new LocalSearch(), 1);
        }
    }

    private Entry register(Heuristic heuristic, double favour) {
        Entry entry = new Entry(heuristic, favour);
        all.add(entry);
        return entry;
    }

    public long work() {
        return work;
    }

    /** Quick ones, for a first cutoff. */
    public void beforeCuts(long lpWork) {
        run(rounding, 100_000 + lpWork);
        run(dives.get(0), 500_000 + lpWork);
    }

    /** The supplier takes in what has been found, and says whether the root is over. */
    public void afterCuts(long rootWork, BooleanSupplier over) {
        run(rounding, 100_000 + rootWork / 10);
        long end = state.effort.work + 500_000 + (long) (ROOT_DIVES * rootWork);
        for (Entry dive : dives) {
            if (state.effort.work < end && !over.getAsBoolean()) {
                run(dive, 500_000 + rootWork / 4);
            }
        }
        for (Entry search : searches) {
            int rounds = search == searches.get(0) ? 1 : 3;
            boolean improved = true;
            while (improved && rounds-- > 0 && !over.getAsBoolean()) {
                improved = run(search, LEAST_SEARCH + (long) (ROOT_SEARCH * rootWork));
            }
        }
        run(pump, 2_000_000 + rootWork / 2);
    }

    /** Runs one if its turn has come. */
    public void atNode(long searchWork) {
        boolean anySolution = state.cutoff < Double.POSITIVE_INFINITY;
        if (treeWork > ((anySolution ? 0.5 : 2) * USUAL_SHARE + 3 * USUAL_SHARE * recentSuccess) * searchWork) {
            return;
        }
        Entry next = Collections.min(all, Comparator.comparingDouble(Entry::expense));
        long before = work;
        boolean improved = run(next, LEAST_SEARCH + Math.min(searchWork / 10, work));
        long spent = work - before;
        // One that did not apply goes to the back.
        next.work += spent > 0 ? 0 : 1 + next.work / 4 + work / 100;
        treeWork += spent;
        recentSuccess = improved
                ? Math.min(1, recentSuccess + 0.4)
                : recentSuccess * (1 - spent / (spent + 0.5 * treeWork + 1));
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
