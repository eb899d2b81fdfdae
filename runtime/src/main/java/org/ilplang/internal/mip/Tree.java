package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ilplang.internal.mip.state.Effort;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.jspecify.annotations.Nullable;

/** Runs the workers until the tree is done, a limit strikes, or it is better to begin again. */
final class Tree {
    private static final double FIXED_FOR_RESTART = 0.3;
    /** With less room than this leaves, bases would be dropped again and again. */
    private static final double FULL = 0.9;

    private final Worker first;
    private final List<Worker> workers = new ArrayList<>();
    private final Settings settings;
    private final Reporter reporter;
    private final boolean mayRestart;
    private final Function<SearchState, NodeSolver> newSolver;
    private Search.@Nullable End end;

    Tree(
            Worker first,
            Settings settings,
            Reporter reporter,
            boolean mayRestart,
            Function<SearchState, NodeSolver> newSolver) {
        this.first = first;
        this.settings = settings;
        this.reporter = reporter;
        this.mayRestart = mayRestart;
        this.newSolver = newSolver;
        workers.add(first);
    }

    /** Returns null to ask for a restart. */
    Search.@Nullable End run(double rootBound, @Nullable StoredBasis unsearched) {
        Effort effort = first.state.effort;
        first.queue.add(new Node(rootBound));
        long alone = settings.threads > 1 ? settings.workBeforeThreads : Long.MAX_VALUE;
        boolean over = false;
        for (long steps = 0; !over && effort.work < alone; steps++) {
            boolean idle = effort.isSpent() || !first.step();
            if (idle || steps % 16 == 0) {
                over = isOver(effort.nodes, effort.iterations, effort.isSpent());
                report(effort.nodes, effort.iterations);
            }
        }
        if (over) {
            reporter.step(first.solver.describeWork(), Double.NaN);
        } else {
            Team team = new Team(this, workers, settings, newSolver, unsearched);
            team.run();
            // Described before the others' work is added to its own.
            String work = first.solver.describeWork();
            team.disband();
            reporter.step("the first thread's " + work, Double.NaN);
        }
        if (end == null) {
            first.solver.returnToRoot();
        }
        return end;
    }

    void report(long nodes, long iterations) {
        reporter.progress(first.state.steps.roundUp(bound()), nodes, iterations);
    }

    double bound() {
        double lowest = openBound();
        for (Worker worker : workers) {
            lowest = Math.min(lowest, worker.solver.abandonedBound);
        }
        return lowest;
    }

    private double openBound() {
        double lowest = Double.POSITIVE_INFINITY;
        for (Worker worker : workers) {
            lowest = Math.min(lowest, worker.bound());
        }
        return lowest;
    }

    /** Only while no worker is running. */
    boolean isOver(long nodes, long iterations, boolean spent) {
        double finished = 0;
        for (Worker worker : workers) {
            finished += worker.finished;
        }
        if (isClosed(openBound())) {
            end = isClosed(bound()) ? Search.End.COMPLETE : Search.End.INCOMPLETE;
        } else if (spent || nodes >= settings.nodeLimit || iterations >= settings.iterationLimit) {
            end = Search.End.INTERRUPTED;
        } else if (!fitsInMemory()) {
            end = Search.End.OUT_OF_MEMORY;
        }
        return end != null || (mayRestart && first.fixedAtRoot >= FIXED_FOR_RESTART && finished < 0.3);
    }

    /** Bases are most of what nodes hold, and only save pivots, so they go before the search is given up. */
    private boolean fitsInMemory() {
        if (bytes() <= settings.nodeMemory) {
            return true;
        }
        workers.forEach(worker -> worker.queue.dropBases());
        return bytes() <= FULL * settings.nodeMemory;
    }

    private long bytes() {
        long bytes = 0;
        for (Worker worker : workers) {
            bytes += worker.queue.bytes();
        }
        return bytes;
    }

    private boolean isClosed(double bound) {
        return bound == Double.POSITIVE_INFINITY || Gap.isClosed(first.state, settings, bound);
    }
}
