package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ilplang.internal.mip.state.Effort;
import org.ilplang.internal.mip.state.SearchState;
import org.jspecify.annotations.Nullable;

/** Runs the workers until the tree is done, a limit strikes, or it is better to begin again. */
final class Tree {
    private static final double FIXED_FOR_RESTART = 0.3;
    /** Other threads join only a tree that has proved to be this much work. */
    private static final long WORK_BEFORE_THREADS = 3_000_000;

    private final Worker first;
    private final List<Worker> workers = new ArrayList<>();
    private final Settings settings;
    private final Reporter reporter;
    private final boolean mayRestart;
    private final Function<SearchState, NodeSolver> newSolver;
    private final long memoryLimit = Runtime.getRuntime().maxMemory() / 2;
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
    Search.@Nullable End run(double rootBound) {
        Effort effort = first.state.effort;
        first.queue.add(new Node(rootBound));
        long alone = settings.threads > 1 ? effort.work + WORK_BEFORE_THREADS : Long.MAX_VALUE;
        boolean over = false;
        for (long steps = 0; !over && effort.work < alone; steps++) {
            boolean idle = effort.isSpent() || !first.step();
            if (idle || steps % 16 == 0) {
                over = isOver(effort.nodes, effort.iterations, effort.isSpent());
                report(effort.nodes, effort.iterations);
            }
        }
        if (!over) {
            new Team(this, workers, settings, newSolver).run();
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
        long bytes = 0;
        double finished = 0;
        for (Worker worker : workers) {
            bytes += worker.queue.bytes();
            finished += worker.finished;
        }
        if (isClosed(openBound())) {
            end = isClosed(bound()) ? Search.End.COMPLETE : Search.End.INCOMPLETE;
        } else if (spent || nodes >= settings.nodeLimit || iterations >= settings.iterationLimit) {
            end = Search.End.INTERRUPTED;
        } else if (bytes > memoryLimit) {
            end = Search.End.OUT_OF_MEMORY;
        }
        return end != null || (mayRestart && first.fixedAtRoot >= FIXED_FOR_RESTART && finished < 0.3);
    }

    private boolean isClosed(double bound) {
        return bound == Double.POSITIVE_INFINITY || Gap.isClosed(first.state, settings, bound);
    }
}
