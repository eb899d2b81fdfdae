package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.ilplang.internal.mip.domain.Conflict;
import org.ilplang.internal.mip.state.Effort;
import org.ilplang.internal.mip.state.History;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.SearchState;
import org.jspecify.annotations.Nullable;

/**
 * Several workers on one tree. Each runs alone for a fixed amount of work and then waits; while all wait, the calling
 * thread trades their solutions, statistics, conflicts and best nodes. No step depends on which thread is faster, so the
 * same seed gives the same search.
 */
final class Team {
    private static final long LEAST_WORK_IN_A_TURN = 3_000_000;
    private static final int NODES_TRADED = 16;

    private final Tree tree;
    private final List<Worker> workers;
    private final Settings settings;
    private final SearchState leader;
    private final History agreed;
    private final Phaser meeting;
    private final long turn;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final List<List<Conflict>> inboxes = new ArrayList<>();
    private boolean over;

    Team(Tree tree, List<Worker> workers, Settings settings, Function<SearchState, NodeSolver> newSolver) {
        this.tree = tree;
        this.workers = workers;
        this.settings = settings;
        leader = workers.get(0).state;
        agreed = new History(leader.problem.n);
        agreed.copyFrom(leader.history);
        meeting = new Phaser(settings.threads);
        turn = LEAST_WORK_IN_A_TURN + 200L * leader.problem.n;

        for (int k = 1; k < settings.threads; k++) {
            SearchState state = copyOfLeader();
            workers.add(new Worker(state, settings, newSolver.apply(state)));
        }
        for (Worker worker : workers) {
            worker.state.learning.outbox = new ArrayList<>();
            inboxes.add(new ArrayList<>());
        }
    }

    private SearchState copyOfLeader() {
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
        return state;
    }

    void run() {
        trade();
        List<Thread> threads = new ArrayList<>();
        for (int k = 1; k < workers.size(); k++) {
            int rank = k;
            Thread thread = new Thread(() -> work(rank), "ilp-search-" + rank);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        work(0);
        threads.forEach(Team::join);
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        }
        for (Worker worker : workers.subList(1, workers.size())) {
            worker.state.incumbents.points().forEach(leader.incumbents::keep);
            leader.effort.nodes += worker.state.effort.nodes;
            leader.effort.spend(0, worker.state.effort.iterations);
        }
    }

    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(int rank) {
        Worker worker = workers.get(rank);
        Effort effort = worker.state.effort;
        long[] turnEnds = {effort.work + turn};
        Runnable earlier = effort.betweenSteps;
        effort.betweenSteps = () -> {
            while (effort.work >= turnEnds[0] && !isOver()) {
                meet(rank);
                turnEnds[0] += turn;
            }
        };
        try {
            while (!isOver()) {
                inboxes.get(rank).forEach(worker.state.learning::adopt);
                inboxes.get(rank).clear();
                if (effort.isSpent() || isOver() || !worker.step()) {
                    meet(rank);
                    turnEnds[0] = effort.work + turn;
                }
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            meeting.forceTermination();
        } finally {
            effort.betweenSteps = earlier;
        }
    }

    private boolean isOver() {
        return over || failure.get() != null;
    }

    private void meet(int rank) {
        if (isOver()) {
            return;
        }
        meeting.arriveAndAwaitAdvance();
        if (rank == 0 && failure.get() == null) {
            trade();
        }
        meeting.arriveAndAwaitAdvance();
    }

    private void trade() {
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
        over = tree.isOver(nodes, iterations, leader.effort.stop.getAsBoolean());
        tree.report(nodes, iterations);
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
        boolean anyShort = workers.stream().anyMatch(worker -> worker.queue.size() < NODES_TRADED);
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
        neediestFirst.sort(Comparator.comparingDouble(worker -> -worker.bound()));
        for (int k = 0; k < lowest.size(); k++) {
            neediestFirst.get(k % workers.size()).queue.add(lowest.get(k));
        }
    }
}
