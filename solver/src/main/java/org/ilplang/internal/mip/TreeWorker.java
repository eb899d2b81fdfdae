package org.ilplang.internal.mip;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleSupplier;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.ilplang.internal.mip.state.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Node selection for one thread. It plunges, taking a child or a near sibling while their bounds stay close
 * to the lowest, since those LPs start almost solved; then it picks afresh from the queue.
 */
final class TreeWorker {
    /**
     * A plunge goes on while its bound is within this share of the way from the lowest bound to the cutoff. More gives
     * cheaper LPs, and solves more nodes that a better incumbent would have pruned.
     */
    private static final double MAX_PLUNGE_GAP_SHARE = 0.4;

    /**
     * One plunge in so many starts at the best bound, to raise it; the others at the best estimate, to find solutions.
     */
    private static final int BEST_BOUND_FREQUENCY = 4;

    /** A plunge ends after this many pruned nodes, so that it does not stay in one poor subtree. */
    private static final int MAX_BACKTRACKS = 10;

    /** With less room than this leaves, bases would be dropped again and again. */
    private static final double MAX_MEMORY_SHARE_WITHOUT_BASES = 0.9;

    /** A plunge ends after this many nodes plus two for each integer column: general integers allow endless ones. */
    private static final int BASE_PLUNGE_LENGTH = 100;

    final SearchState state;
    final NodeSolver solver;
    final NodeQueue queue = new NodeQueue();
    private final SearchSettings settings;
    private final Deque<TreeNode> plunge = new ArrayDeque<>();
    private double prunedAt = Double.POSITIVE_INFINITY;
    private @Nullable TreeNode solving;
    private double finished;
    private long plunges;
    private int backtracks;
    private int plungeLength;

    /** The share of integer columns that were fixed at the root when last seen. */
    double fixedAtRoot;
    /** The root's basis, if this worker is to run the costly root heuristics before it takes any node. */
    @Nullable
    StoredBasis rootHeuristicsBasis;

    TreeWorker(SearchState state, SearchSettings settings, NodeSolver solver) {
        this.state = state;
        this.settings = settings;
        this.solver = solver;
    }

    /** Makes room first, if its nodes are past both their share of the memory and what the other workers leave. */
    TreeStatus status(long bytesOfOthers) {
        long room = Math.max(settings.nodeMemory / settings.threads, settings.nodeMemory - bytesOfOthers);
        return new TreeStatus(
                lowestOpenBound(),
                solver.abandonedBound,
                finished,
                open(),
                state.workCounter.nodes,
                state.workCounter.iterations,
                fitsIn(room));
    }

    /** Bases are most of what nodes hold, and only save pivots, so they go before the search is given up. */
    private boolean fitsIn(long room) {
        if (queue.bytes() <= room) {
            return true;
        }
        queue.dropBases();
        return queue.bytes() <= MAX_MEMORY_SHARE_WITHOUT_BASES * room;
    }

    /** Returns what says how far off the end of the tree is, as far as this worker can see. */
    DoubleSupplier estimateFrom(double rootBound, int workers) {
        WorkCounter workCounter = state.workCounter;
        TreeSizeEstimate estimate = new TreeSizeEstimate(rootBound, workCounter.work);
        return () -> estimate.remoteness(
                lowestOpenBound(), state.cutoff, workers * finished, workCounter.nodes, workCounter.work);
    }

    private double lowestOpenBound() {
        return solving == null ? lowestWaitingBound() : Math.min(lowestWaitingBound(), solving.bound);
    }

    int open() {
        return queue.size() + plunge.size() + (solving == null ? 0 : 1);
    }

    /** Returns the lowest bound of the nodes that it has yet to begin, or infinity. */
    double lowestWaitingBound() {
        double lowest = queue.lowestBound();
        for (TreeNode node : plunge) {
            lowest = Math.min(lowest, node.bound);
        }
        return lowest;
    }

    /** Keeps one node to work on, and puts the rest of the plunge in the queue, where other threads can get them. */
    void releaseSiblings() {
        while (plunge.size() > (solving == null ? 1 : 0)) {
            queue.add(plunge.removeLast());
        }
    }

    /** Solves one node, and returns false if there is none worth solving. */
    boolean step() {
        state.updateCutoff();
        if (rootHeuristicsBasis != null) {
            solver.runRootHeuristics(rootHeuristicsBasis);
            rootHeuristicsBasis = null;
            return true;
        }
        boolean beginsPlunge = plunge.isEmpty() || !continuesPlunge(plunge.peek());
        if (beginsPlunge && !beginPlunge()) {
            return false;
        }
        TreeNode node = plunge.pop();
        solving = node;
        plungeLength++;
        switch (solver.solve(node, beginsPlunge)) {
            case PRUNED -> {
                finished += Math.scalb(1.0, -node.depth);
                backtracks++;
            }
            case BRANCHED -> {
                plunge.push(solver.children.get(1));
                plunge.push(solver.children.get(0));
            }
            case INTERRUPTED -> {
                solver.returnToRoot();
                queue.add(node);
            }
        }
        solving = null;
        return true;
    }

    private boolean continuesPlunge(TreeNode next) {
        if (next.bound > state.cutoff) {
            return true;
        }
        if (backtracks > MAX_BACKTRACKS
                || plungeLength > BASE_PLUNGE_LENGTH + 2 * state.structure.integerColumns.length
                || GapLimit.isClosed(state, settings, next.bound)) {
            return false;
        }
        double lowest = Math.min(queue.lowestBound(), plunge.getLast().bound);
        return state.cutoff == Double.POSITIVE_INFINITY
                || next.bound <= lowest + MAX_PLUNGE_GAP_SHARE * (state.cutoff - lowest);
    }

    private boolean beginPlunge() {
        while (!plunge.isEmpty()) {
            queue.add(plunge.pop());
        }
        if (state.canTightenRoot()) {
            if (!solver.returnToRoot()) {
                finished += queue.prune(Double.NEGATIVE_INFINITY);
                while (!queue.isEmpty()) {
                    queue.takeBestBound();
                }
            }
            fixedAtRoot = state.fixedShare();
        }
        if (state.cutoff < prunedAt) {
            prunedAt = state.cutoff;
            finished += queue.prune(prunedAt);
        }
        if (queue.isEmpty() || GapLimit.isClosed(state, settings, queue.lowestBound())) {
            return false;
        }
        TreeNode node = ++plunges % BEST_BOUND_FREQUENCY == 0 ? queue.takeBestBound() : queue.takeBestEstimate();
        if (GapLimit.isClosed(state, settings, node.bound)) {
            queue.add(node);
            node = queue.takeBestBound();
        }
        plunge.push(node);
        backtracks = 0;
        plungeLength = 0;
        return true;
    }
}
