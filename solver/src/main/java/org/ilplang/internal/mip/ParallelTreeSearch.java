package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.ilplang.internal.mip.state.WorkCounter;
import org.jspecify.annotations.Nullable;

/** Several workers on one tree: the first, and copies of it on threads of their own. */
final class ParallelTreeSearch {
    private final TreeWorker first;
    private final SearchState mainState;
    private final SearchSettings settings;
    private final List<TreeWorker> others = new ArrayList<>();

    ParallelTreeSearch(
            TreeWorker first,
            SearchSettings settings,
            Function<SearchState, NodeSolver> newSolver,
            @Nullable StoredBasis rootHeuristicsBasis) {
        this.first = first;
        this.settings = settings;
        mainState = first.state;
        for (int k = 1; k < settings.threads; k++) {
            SearchState state = copyOfMainState();
            others.add(new TreeWorker(state, settings, newSolver.apply(state)));
        }
        // One of each pair runs the heuristics: two would try the same ones, each on half the budget.
        first.solver.heuristicShares = 0;
        for (int k = 0; k < others.size(); k++) {
            others.get(k).solver.heuristicShares = k % 2 == 0 ? 2 : 0;
        }
        others.get(0).rootHeuristicsBasis = rootHeuristicsBasis;
    }

    /** Gives each of the other workers its portfolio. A proof by one of them counts once the search has ended. */
    void attach(Portfolios portfolios, double rootBound) {
        for (int k = 0; k < others.size(); k++) {
            SearchState state = others.get(k).state;
            portfolios.of(k + 1).isFirstDiveOver = true;
            portfolios.of(k + 1).treeRemoteness = others.get(k).estimateFrom(rootBound, settings.threads);
            portfolios.of(k + 1).attachTo(state.workCounter, state.incumbents, false);
        }
    }

    private SearchState copyOfMainState() {
        SearchState state = new SearchState(
                mainState.structure,
                mainState.presolveStack,
                mainState.incumbents.fork(),
                new WorkCounter(mainState.workCounter.stop),
                settings.debugSolution,
                mainState.random.nextLong());

        for (int literal = 0; literal < 2 * mainState.problem.n; literal++) {
            state.domain.assume(literal, mainState.domain.rootBound(literal));
        }
        state.propagate();

        state.rootReducedCosts.addAll(mainState.rootReducedCosts);
        state.pseudocosts.copyFrom(mainState.pseudocosts);
        state.pool.copyFrom(mainState.pool);
        state.learning.copyFrom(mainState.learning);
        return state;
    }

    /**
     * The predicate is asked on the calling thread, once the first worker has the solutions that go with the status.
     */
    void run(Predicate<TreeStatus> isOver) {
        List<WorkerThread> members = new ArrayList<>(List.of(new WorkerThread(0, first, settings, isOver)));
        for (TreeWorker worker : others) {
            members.add(new WorkerThread(members.size(), worker, settings, status -> false));
        }
        new Lockstep<>(members).run();
    }

    /** Gives the first worker what the others found and spent. */
    void mergeResults() {
        for (TreeWorker worker : others) {
            WorkCounter workCounter = worker.state.workCounter;
            worker.state.incumbents.points().forEach(mainState.incumbents::keep);
            mainState.workCounter.sideWork += workCounter.sideWork;
            mainState.workCounter.nodes += workCounter.nodes;
            mainState.workCounter.spend(workCounter.work, workCounter.iterations);
        }
    }
}
