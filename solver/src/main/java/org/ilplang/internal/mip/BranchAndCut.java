package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.ilplang.form.Status;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.LazyRowPool;
import org.ilplang.internal.mip.state.LazyRows;
import org.ilplang.internal.mip.state.Pseudocosts;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.presolve.Presolver;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Solves a mixed-integer problem by branch and cut (Padberg and Rinaldi, 1991). This is the entry to the package.
 *
 * <p>The problem is scaled ({@link NormalizedProblem}) and handed to a {@link Search}, which presolves it ({@link
 * PresolveLoop}), adds cuts and runs heuristics at the root ({@link RootNode}), and then branches ({@link TreeSearch},
 * {@link NodeSolver}). Solutions are postsolved, checked and kept in {@link Incumbents}.
 *
 * <p>This class decides what may be claimed. Only a complete search gives {@code OPTIMAL} or {@code INFEASIBLE}. If
 * numerical trouble leaves nodes unresolved, the search is repeated once without presolve and cuts.
 */
public final class BranchAndCut {
    /** A problem with at most this many rows, columns and nonzeros in all gets an initial plain search. */
    private static final long PLAIN_SEARCH_MAX_SIZE = 300;

    /** About two milliseconds, which is all that is lost if the initial plain search does not finish. */
    private static final long PLAIN_SEARCH_WORK = 1_000_000;

    private final Problem problem;
    /** The problem without its lazy rows, unless that has left it unbounded. */
    private Problem searched;

    private final NormalizedProblem normalized;
    private final SearchSettings settings;
    private final SearchListener listener;
    private final WorkCounter workCounter;
    private final Incumbents incumbents;
    private final Map<String, Long> counts = new LinkedHashMap<>();

    private BranchAndCut(Problem given, SearchSettings settings, BooleanSupplier stop, SearchListener callerListener) {
        this.settings = settings;
        normalized = NormalizedProblem.of(given);
        problem = normalized.problem();
        listener = new SearchListener() {
            @Override
            public void phase(String name) {
                callerListener.phase(name);
            }

            @Override
            public void openNodes(long count) {
                callerListener.openNodes(count);
            }

            @Override
            public void progress(double bound, long nodes, long iterations) {
                callerListener.progress(normalized.restore(Math.min(bound, incumbentValue())), nodes, iterations);
            }

            @Override
            public void step(String what, double bound) {
                callerListener.step(what, normalized.restore(Math.min(bound, incumbentValue())));
            }
        };
        workCounter = new WorkCounter(stop);
        workCounter.nodeLimit = settings.nodeLimit;
        workCounter.iterationLimit = settings.iterationLimit;
        boolean[] isLazy = new boolean[problem.m];
        settings.lazyRows.stream().forEach(i -> isLazy[i] = true);
        searched = settings.lazyRows.isEmpty() ? problem : problem.withoutRows(isLazy);
        LazyRows lazyRows = settings.rowsAreUnknown
                ? new LazyRowPool(
                        settings.lazyRows.stream().mapToObj(problem::row).toList(),
                        settings.lazyGenerator,
                        settings.cutGenerator)
                : LazyRows.NONE;
        incumbents = new Incumbents(
                problem,
                lazyRows,
                normalized.constant(),
                settings.solutions,
                Double.POSITIVE_INFINITY,
                values -> callerListener.improved(values, foundBy()));
    }

    public static SearchOutcome solve(
            Problem problem, SearchSettings settings, BooleanSupplier stop, SearchListener listener) {
        return new BranchAndCut(problem, settings, stop, listener).run();
    }

    private String foundBy() {
        return Objects.requireNonNull(incumbents.best()).foundBy;
    }

    private double incumbentValue() {
        Incumbents.Point incumbent = incumbents.best();
        return incumbent == null ? Double.POSITIVE_INFINITY : incumbent.objective;
    }

    private SearchOutcome run() {
        if (Presolver.isPlainlyInfeasible(problem)) {
            return outcome(Status.INFEASIBLE, Double.NaN, Search.End.COMPLETE);
        }
        if (settings.start != null) {
            tryStart(settings.start);
        }
        Search search = initialPlainSearch();
        Search.End end = Search.End.COMPLETE;
        if (search == null) {
            search = newSearch(settings);
            end = runGuarded(search);
        }
        if (end == Search.End.UNBOUNDED_RELAXATION && searched != problem) {
            searched = problem;
            search = newSearch(settings);
            end = runGuarded(search);
        }
        if (end == Search.End.INCOMPLETE && (settings.presolve || settings.cuts)) {
            listener.step(
                    "rounding errors left nodes unresolved; searching again without presolve and cuts", Double.NaN);
            search = newSearch(settings.withoutPresolveAndCuts());
            end = runGuarded(search);
        }
        counts.put("cuts", search.cuts);
        counts.put("conflicts", search.conflicts);
        counts.put("restarts", (long) search.restarts);
        counts.put("work", workCounter.clock());
        if (end == Search.End.UNBOUNDED_RELAXATION) {
            return decideUnbounded();
        }
        boolean found = incumbents.best() != null;
        if (end == Search.End.COMPLETE) {
            return outcome(found ? Status.OPTIMAL : Status.INFEASIBLE, search.bound, end);
        }
        return outcome(found ? Status.FEASIBLE : Status.UNKNOWN, search.bound, end);
    }

    /** Most tiny models are solved by plain branching before the rest could be set up. Returns that search if so. */
    private @Nullable Search initialPlainSearch() {
        if (problem.size() > PLAIN_SEARCH_MAX_SIZE || !settings.usesAllComponents()) {
            return null;
        }
        workCounter.workLimit = workCounter.work + PLAIN_SEARCH_WORK;
        Search search = newSearch(settings.forInitialPlainSearch());
        Search.End end = runGuarded(search);
        workCounter.workLimit = Long.MAX_VALUE;
        return end == Search.End.COMPLETE ? search : null;
    }

    private Search newSearch(SearchSettings searchSettings) {
        return new Search(searched, searchSettings, incumbents, workCounter, listener, new Pseudocosts(problem.n));
    }

    private static Search.End runGuarded(Search search) {
        try {
            return search.run();
        } catch (OutOfMemoryError e) {
            // All that the search held is garbage now, and the solutions are kept outside it.
            return Search.End.OUT_OF_MEMORY;
        }
    }

    /** An earlier solution is tried as it is, with new columns as near to zero as they can be. */
    private void tryStart(double[] start) {
        double[] point = new double[start.length];
        Arrays.setAll(point, j -> Double.isFinite(start[j]) ? start[j] : 0);
        incumbents.creditTo("the start", () -> incumbents.offer(point, true, workCounter));
    }

    /** With rational data and an unbounded relaxation, the problem is unbounded if it has any solution at all. */
    private SearchOutcome decideUnbounded() {
        Search.End end = Search.End.COMPLETE;
        if (incumbents.best() == null) {
            Problem feasibilityProblem = problem.withCost(new double[problem.n], 0);
            Incumbents any = new Incumbents(feasibilityProblem, 0, 1, Double.POSITIVE_INFINITY, values -> {});
            end = runGuarded(new Search(
                    feasibilityProblem, settings, any, workCounter, SearchListener.SILENT, new Pseudocosts(problem.n)));
            if (any.best() == null) {
                return outcome(end == Search.End.COMPLETE ? Status.INFEASIBLE : Status.UNKNOWN, Double.NaN, end);
            }
        }
        return new SearchOutcome(
                Status.UNBOUNDED,
                List.of(),
                Double.NaN,
                workCounter.nodes,
                workCounter.iterations,
                false,
                null,
                counts);
    }

    private SearchOutcome outcome(Status status, double bound, Search.End end) {
        List<double[]> points = new ArrayList<>();
        incumbents.points().forEach(point -> points.add(point.values));
        String reason = switch (end) {
            case OUT_OF_MEMORY -> "the search ran short of memory; give Java a larger heap to go on";
            case INCOMPLETE, UNBOUNDED_RELAXATION ->
                "rounding errors left a part of the search unsettled; rescale the model, or use exact = true";
            case COMPLETE, INTERRUPTED -> null;
        };
        double proven =
                status == Status.INFEASIBLE ? Double.NaN : normalized.restore(Math.min(bound, incumbentValue()));
        return new SearchOutcome(
                status,
                points,
                proven,
                workCounter.nodes,
                workCounter.iterations,
                end == Search.End.INTERRUPTED,
                reason,
                counts);
    }
}
