package org.ilplang.internal.mip;

import java.util.function.Function;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.ilplang.internal.mip.state.WorkCounter;
import org.jspecify.annotations.Nullable;

/** Runs the workers until the tree is done, a limit strikes, or a restart is due. */
final class TreeSearch {
    /** The share of fixed integer columns that causes a restart. It is above the root's, as a tree is thrown away. */
    private static final double FIXED_FOR_RESTART = 0.3;

    /** Once this share of the tree is done, finishing it is preferred to a restart. */
    private static final double MAX_FINISHED_FOR_RESTART = 0.3;

    /** The gap is checked and progress is reported once in so many nodes, which keeps the cost of that small. */
    private static final int NODES_PER_STATUS_CHECK = 16;

    private final TreeWorker first;
    private final SearchSettings settings;
    private final SearchListener listener;
    private final boolean mayRestart;
    private final @Nullable Portfolios portfolios;
    private final Function<SearchState, NodeSolver> newSolver;
    private Search.@Nullable End end;
    private double bound;

    TreeSearch(
            TreeWorker first,
            SearchSettings settings,
            SearchListener listener,
            boolean mayRestart,
            @Nullable Portfolios portfolios,
            Function<SearchState, NodeSolver> newSolver) {
        this.first = first;
        this.settings = settings;
        this.listener = listener;
        this.mayRestart = mayRestart;
        this.newSolver = newSolver;
        this.portfolios = portfolios;
    }

    /** Returns null to ask for a restart. */
    Search.@Nullable End run(double rootBound, @Nullable StoredBasis rootHeuristicsBasis) {
        WorkCounter workCounter = first.state.workCounter;
        first.queue.add(new TreeNode(rootBound));
        if (portfolios != null) {
            portfolios.of(0).treeRemoteness = first.estimateFrom(rootBound, settings.threads);
        }
        boolean over = false;
        for (long steps = 0; !over && !settings.usesThreadsAfter(workCounter.work); steps++) {
            boolean idle = workCounter.isExhausted() || !first.step();
            if (idle || steps % NODES_PER_STATUS_CHECK == 0) {
                over = isOver(first.status(0));
            }
        }
        if (over) {
            listener.step(first.solver.describeWork(), Double.NaN);
        } else {
            ParallelTreeSearch parallelSearch = new ParallelTreeSearch(first, settings, newSolver, rootHeuristicsBasis);
            if (portfolios != null) {
                parallelSearch.attach(portfolios, rootBound);
            }
            parallelSearch.run(this::isOver);
            // Described before the others' work is added to its own.
            String work = first.solver.describeWork();
            parallelSearch.mergeResults();
            listener.step("the first thread's " + work, Double.NaN);
        }
        if (portfolios != null) {
            portfolios.leaveTree();
        }
        if (end == null) {
            first.solver.returnToRoot();
        }
        return end;
    }

    /** Returns the lowest bound that was last seen. */
    double bound() {
        return bound;
    }

    private boolean isOver(TreeStatus status) {
        bound = status.bound();
        listener.openNodes(status.open());
        listener.progress(first.state.granularity.roundUp(bound), status.nodes(), status.iterations());
        WorkCounter workCounter = first.state.workCounter;
        if (isClosed(status.openBound())) {
            end = isClosed(bound) ? Search.End.COMPLETE : Search.End.INCOMPLETE;
        } else if (workCounter.work >= workCounter.workLimit
                || status.nodes() >= workCounter.nodeLimit
                || status.iterations() >= workCounter.iterationLimit
                || workCounter.isAborted()) {
            end = Search.End.INTERRUPTED;
        } else if (!status.fits()) {
            end = Search.End.OUT_OF_MEMORY;
        }
        return end != null
                || (mayRestart
                        && first.fixedAtRoot >= FIXED_FOR_RESTART
                        && status.finished() < MAX_FINISHED_FOR_RESTART);
    }

    private boolean isClosed(double lowest) {
        return lowest == Double.POSITIVE_INFINITY || GapLimit.isClosed(first.state, settings, lowest);
    }
}
