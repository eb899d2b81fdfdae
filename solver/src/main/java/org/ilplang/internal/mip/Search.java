package org.ilplang.internal.mip;

import java.util.List;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.heuristics.Heuristics;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.PresolveStack;
import org.ilplang.internal.mip.state.Pseudocosts;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.mip.symmetry.Symmetries;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * One search of one problem: presolve, the root node and the tree. When many integer columns have been fixed it
 * restarts from presolve, keeping the incumbents and the pseudocosts. {@link Portfolios} of heuristics run beside it all along. A heuristic's
 * sub-MIP is solved by another instance, with lighter settings, and so is each independent part ({@link ComponentSearch}).
 */
final class Search {
    enum End {
        /** The bound meets the incumbent, or there is no solution. */
        COMPLETE,
        UNBOUNDED_RELAXATION,
        INTERRUPTED,
        OUT_OF_MEMORY,
        /** Some node could not be resolved, because of rounding errors. */
        INCOMPLETE
    }

    /** Each restart repeats presolve and the root's cuts. A sub-MIP gets fewer, since it must be quick. */
    private static final int MAX_RESTARTS = 8;

    private static final int SUB_MIP_MAX_RESTARTS = 1;

    /** Symmetry detection gets this and half of the root's work. Stopping early only finds fewer generators. */
    private static final int SYMMETRY_BASE_WORK = 10_000_000;

    private final Problem given;
    private final SearchSettings settings;
    private final Incumbents incumbents;
    private final WorkCounter workCounter;
    private final SearchListener listener;
    /** Pseudocosts in the given problem's columns, which outlive a restart. */
    private final Pseudocosts pseudocosts;

    /** No wanted solution is below this. */
    double bound = Double.NEGATIVE_INFINITY;

    int restarts;
    long cuts;
    long conflicts;

    /** Cuts that are known to hold: at first in the given problem's columns, and then in those of the latest presolve. */
    List<SparseRow> inheritedCuts = List.of();

    private @Nullable Portfolios portfolios;

    Search(
            Problem given,
            SearchSettings settings,
            Incumbents incumbents,
            WorkCounter workCounter,
            SearchListener listener,
            Pseudocosts pseudocosts) {
        this.given = given;
        this.settings = settings;
        this.incumbents = incumbents;
        this.workCounter = workCounter;
        this.listener = listener;
        this.pseudocosts = pseudocosts;
    }

    End run() {
        End end;
        try {
            end = runWithRestarts();
        } catch (PresolveLoop.Interrupted e) {
            end = End.INTERRUPTED;
        } finally {
            workCounter.endInterludes();
        }
        if (portfolios != null) {
            portfolios.of(0).describeWork().ifPresent(work -> listener.step(work, Double.NaN));
        }
        if (portfolios != null && portfolios.hasProof()) {
            bound = Double.POSITIVE_INFINITY;
            return End.COMPLETE;
        }
        return end;
    }

    private End runWithRestarts() throws PresolveLoop.Interrupted {
        Problem problem = given;
        PresolveStack presolveStack = PresolveStack.NONE;
        Pseudocosts inherited = pseudocosts;
        while (true) {
            listener.phase("presolve");
            PresolveLoop prepared = PresolveLoop.of(problem, presolveStack, settings, workCounter);
            if (prepared == null) {
                bound = Double.POSITIVE_INFINITY;
                return End.COMPLETE;
            }
            inheritedCuts = prepared.presolveStack()
                    .rewrite(inheritedCuts, presolveStack.steps().size());
            presolveStack = prepared.presolveStack();
            SearchState state = new SearchState(
                    prepared.structure(),
                    presolveStack,
                    incumbents,
                    workCounter,
                    settings.debugSolution,
                    settings.seed + restarts);
            begin(state, prepared.probed(), inherited);
            End end = searchByParts(state);
            end = end == null ? searchOnce(state) : end;
            conflicts += state.learning.learnt();
            if (end != null) {
                return end;
            }
            restarts++;
            // As rows, the cuts would hinder presolve and hide symmetry.
            List<SparseRow> held = state.relaxation.cutRows();
            inheritedCuts = held.isEmpty() ? inheritedCuts : held;
            problem = state.restricted(false);
            inherited = new Pseudocosts(given.n);
            for (int j : state.structure.integerColumns) {
                inherited.inherit(presolveStack.originalColumn(j), state.pseudocosts, j);
            }
        }
    }

    private void begin(SearchState state, Domain probed, Pseudocosts inherited) {
        Problem problem = state.problem;
        listener.step(
                (restarts == 0 ? "presolve: " : "restart: ") + problem.m + " rows, " + problem.n + " columns, "
                        + state.structure.integerColumns.length + " integer, " + problem.rows.nonzeros() + " nonzeros",
                bound);
        for (int literal = 0; literal < 2 * problem.n; literal++) {
            state.domain.assume(literal, probed.bound(literal));
        }
        for (int j : state.structure.integerColumns) {
            state.pseudocosts.inherit(j, inherited, state.presolveStack.originalColumn(j));
        }
        if (settings.debugSolution != null) {
            state.debugSolution.checkProblem(
                    state.restricted(false), given.objectiveAt(settings.debugSolution), "presolve");
        }
    }

    /** Says whether steps may be taken that keep only one optimum, and that are too costly for a sub-MIP. */
    private boolean isFullSearch() {
        return !settings.isSubMip && !settings.keepsAllSolutions();
    }

    /** Returns null if the problem must be searched as a whole. */
    private @Nullable End searchByParts(SearchState state) {
        ComponentSearch parts = isFullSearch() && settings.presolve && given.wideRows.isEmpty() && state.propagate()
                ? ComponentSearch.of(state, settings, listener)
                : null;
        if (parts == null) {
            return null;
        }
        listener.phase("independent parts");
        End end = parts.run();
        bound = end == null ? bound : Math.max(bound, state.granularity.roundUp(parts.bound()));
        return end;
    }

    private RootNode.End runRoot(RootNode root, SearchState state) {
        if (portfolios == null && isFullSearch() && Portfolios.suit(state.problem, settings)) {
            portfolios = new Portfolios(state.structure, state.presolveStack, settings);
            portfolios.of(0).attachTo(workCounter, incumbents, true);
        }
        if (portfolios == null) {
            return root.run();
        }
        PortfolioRunner own = portfolios.of(0);
        root.portfolio = own;
        if (settings.threads == 1) {
            return root.run();
        }
        workCounter.endInterludes();
        RootNode.End end = ParallelRoot.run(root, state, portfolios, settings);
        own.attachTo(workCounter, incumbents, true);
        return end;
    }

    /** Returns null to ask for a restart. */
    private @Nullable End searchOnce(SearchState state) {
        boolean mayRestart = settings.presolve
                && restarts < (settings.isSubMip ? SUB_MIP_MAX_RESTARTS : MAX_RESTARTS)
                && state.structure.integerColumns.length > 0;
        Heuristics heuristics = heuristicsFor(state);
        CutLoop cutLoop = settings.cuts ? new CutLoop(state) : null;
        RootNode root = new RootNode(state, settings, listener, heuristics, cutLoop, bound, mayRestart);
        root.inheritedCuts = inheritedCuts;
        RootNode.End rootEnd = runRoot(root, state);
        bound = state.granularity.roundUp(root.bound);
        End end = switch (rootEnd) {
            case SOLVED -> End.COMPLETE;
            case UNBOUNDED_RELAXATION -> End.UNBOUNDED_RELAXATION;
            case INTERRUPTED -> End.INTERRUPTED;
            case RESTART -> null;
            case BRANCH -> {
                listener.phase("branching");
                Symmetries symmetries = findSymmetries(state, root.work);
                TreeWorker first = new TreeWorker(
                        state,
                        settings,
                        new NodeSolver(
                                state,
                                settings,
                                heuristics,
                                settings.isSubMip ? null : cutLoop,
                                symmetries,
                                root.work));
                TreeSearch tree = new TreeSearch(
                        first,
                        settings,
                        listener,
                        mayRestart,
                        portfolios,
                        other -> new NodeSolver(
                                other,
                                settings,
                                heuristicsFor(other),
                                cutLoop == null || cutLoop.ineffective ? null : new CutLoop(other),
                                symmetries,
                                root.work));
                End treeEnd = tree.run(root.bound, root.rootHeuristicsBasis);
                bound = Math.max(bound, state.granularity.roundUp(tree.bound()));
                listener.step("end of the tree", bound);
                yield treeEnd;
            }
        };
        cuts += cutLoop == null ? 0 : cutLoop.added;
        return end;
    }

    private Symmetries findSymmetries(SearchState state, long rootWork) {
        if (settings.isSubMip || !settings.presolve || settings.keepsAllSolutions()) {
            return Symmetries.NONE;
        }
        Symmetries symmetries = Symmetries.of(state.problem, SYMMETRY_BASE_WORK + rootWork / 2, workCounter.stop);
        workCounter.spend(symmetries.work, 0);
        if (symmetries.generators > 0) {
            listener.step("symmetry: " + symmetries.generators + " generators", Double.NaN);
        }
        return symmetries;
    }

    private @Nullable Heuristics heuristicsFor(SearchState state) {
        SubMipSolver solver = settings.isSubMip ? null : SubMipSearch.inColumnsOf(state, settings);
        return settings.heuristics ? new Heuristics(state, solver) : null;
    }
}
