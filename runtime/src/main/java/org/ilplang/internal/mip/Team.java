package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.ilplang.internal.mip.domain.Conflict;
import org.ilplang.internal.mip.state.Effort;
import org.ilplang.internal.mip.state.History;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.jspecify.annotations.Nullable;

/** Several workers on one tree. Between turns they trade their solutions, statistics, conflicts and best nodes. */
final class Team {
    private static final long MOST_WORK_IN_A_TURN = 30_000_000;
    /** A turn may be the work so far divided by this. */
    private static final int TURNS = 50;

    private static final int NODES_TRADED = 32;
    private static final int FEW_NODES = 4;

    private final Tree tree;
    private final List<Worker> workers;
    private final SearchState leader;
    private final History agreed;
    private final Lockstep lockstep;
    private final long shortestTurn;
    private final List<List<Conflict>> inboxes = new ArrayList<>();

    Team(
            Tree tree,
            List<Worker> workers,
            Settings settings,
            Function<SearchState, NodeSolver> newSolver,
            @Nullable StoredBasis scoutFrom) {
        this.tree = tree;
        this.workers = workers;
        leader = workers.get(0).state;
        agreed = new History(leader.problem.n);
        agreed.copyFrom(leader.history);
        // A meeting copies the statistics of every column.
        shortestTurn = settings.shortestTurn + 200L * leader.problem.n;

        for (int k = 1; k < settings.threads; k++) {
            SearchState state = copyOfLeader(settings);
            workers.add(new Worker(state, settings, newSolver.apply(state)));
        }
        workers.get(1).scoutFrom = scoutFrom;
        for (Worker worker : workers) {
            worker.state.learning.outbox = new ArrayList<>();
            inboxes.add(new ArrayList<>());
        }
        lockstep =
                new Lockstep(workers.stream().map(worker -> worker.state.effort).toList(), this::meet);
    }

    private SearchState copyOfLeader(Settings settings) {
        SearchState state = new SearchState(
                leader.structure,
                leader.reductions,
                leader.incumbents.fork(),
                new Effort(leader.effort.stop),
                settings.knownOptimum,
                leader.random.nextLong());

        for (int literal = 0; literal < 2 * leader.problem.n; literal++) {
            state.domain.assume(literal, leader.domain.rootBound(literal));
        }
        state.propagate();

        state.rootCosts.addAll(leader.rootCosts);
        state.history.copyFrom(leader.history);
        state.pool.copyFrom(leader.pool);
        state.learning.copyFrom(leader.learning);
        return state;
    }

    void run() {
        lockstep.run(this::step);
    }

    /** Gives the first worker what the others found and spent. */
    void disband() {
        for (Worker worker : workers.subList(1, workers.size())) {
            Effort effort = worker.state.effort;
            worker.state.incumbents.points().forEach(leader.incumbents::keep);
            leader.effort.nodes += effort.nodes;
            leader.effort.spend(effort.work, effort.iterations);
        }
    }

    private void step(int rank) {
        Worker worker = workers.get(rank);
        inboxes.get(rank).forEach(worker.state.learning::adopt);
        inboxes.get(rank).clear();
        if (worker.state.effort.isSpent() || !worker.step()) {
            lockstep.meet(rank);
        }
    }

    /** Returns the work of the next turn. Long turns waste least in waiting, but a worker that runs dry waits one out. */
    private long meet() {
        if (trade()) {
            return Lockstep.OVER;
        }
        return isAnyShort()
                ? shortestTurn
                : Math.max(shortestTurn, Math.min(MOST_WORK_IN_A_TURN, leader.effort.work / TURNS));
    }

    private boolean isAnyShort() {
        return workers.stream().anyMatch(worker -> worker.queue.size() < FEW_NODES);
    }

    /** Returns whether the search is over. */
    private boolean trade() {
        long nodes = 0;
        long iterations = 0;
        for (int k = 0; k < workers.size(); k++) {
            SearchState state = workers.get(k).state;
            nodes += state.effort.nodes;
            iterations += state.effort.iterations;
            if (k > 0) {
                state.incumbents.points().forEach(leader.incumbents::keep);
                leader.history.addDifference(state.history, agreed);
            }
            shareConflicts(k);
        }
        agreed.copyFrom(leader.history);
        List<Incumbents.Point> points = leader.incumbents.points();
        for (Worker worker : workers.subList(1, workers.size())) {
            points.forEach(worker.state.incumbents::keep);
            worker.state.history.copyFrom(agreed);
        }
        dealNodes();
        tree.report(nodes, iterations);
        Effort effort = leader.effort;
        return tree.isOver(nodes, iterations, effort.work >= effort.workLimit || effort.stop.getAsBoolean());
    }

    private void shareConflicts(int from) {
        List<Conflict> outbox = workers.get(from).state.learning.outbox;
        for (int to = 0; to < workers.size() && outbox != null; to++) {
            if (to != from) {
                inboxes.get(to).addAll(outbox);
            }
        }
        workers.get(from).state.learning.outbox = new ArrayList<>();
    }

    /** Deals the lowest nodes round, so that every worker is near the front of the search. */
    private void dealNodes() {
        List<Node> lowest = new ArrayList<>();
        boolean anyShort = isAnyShort();
        for (Worker worker : workers) {
            if (anyShort) {
                worker.releaseSiblings();
            }
            for (int k = 0; k < NODES_TRADED * workers.size() && !worker.queue.isEmpty(); k++) {
                lowest.add(worker.queue.takeLowest());
            }
        }
        lowest.sort(Comparator.comparingDouble(node -> node.bound));
        List<Worker> neediestFirst = new ArrayList<>(workers);
        neediestFirst.removeIf(worker -> worker.scoutFrom != null);
        neediestFirst.sort(Comparator.comparingDouble(worker -> -worker.bound()));
        for (int k = 0; k < lowest.size(); k++) {
            neediestFirst.get(k % neediestFirst.size()).queue.add(lowest.get(k));
        }
    }
}
