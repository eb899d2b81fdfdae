package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.mip.cuts.ProblemStructure;
import org.ilplang.internal.mip.portfolio.IndexSets;
import org.ilplang.internal.mip.state.PresolveStack;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/** One {@link PortfolioRunner} for each thread of a search. They share the presolved problem, and differ in their seeds. */
final class Portfolios {
    /** About what one portfolio holds for each entry of the problem, with a sub-MIP under way. */
    private static final long BYTES_PER_ENTRY = 300;

    final ProblemStructure structure;
    final PresolveStack presolveStack;
    final SearchSettings settings;

    private final List<PortfolioRunner> runners = new ArrayList<>();
    private @Nullable List<int[]> indexSets;

    Portfolios(ProblemStructure structure, PresolveStack presolveStack, SearchSettings settings) {
        this.structure = structure;
        this.presolveStack = presolveStack;
        this.settings = settings;
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        for (int rank = 0; rank < settings.threads; rank++) {
            runners.add(new PortfolioRunner(this, seeds.nextLong()));
        }
    }

    /** Says whether there is anything to search for, and room enough that the search itself will not run short. */
    static boolean suit(Problem problem, SearchSettings settings) {
        return settings.heuristics
                && problem.integers() > 0
                && BYTES_PER_ENTRY * problem.size() * settings.threads < settings.nodeMemory;
    }

    PortfolioRunner of(int rank) {
        return runners.get(rank);
    }

    /** Making a million names takes a while, so it ends early if time runs out. */
    synchronized List<int[]> indexSets(BooleanSupplier stop) {
        if (indexSets == null) {
            indexSets = IndexSets.of(
                    structure.problem.n,
                    j -> stop.getAsBoolean() ? "" : settings.columnNames.apply(presolveStack.originalColumn(j)));
        }
        return indexSets;
    }

    void leaveTree() {
        runners.forEach(runner -> runner.treeRemoteness = null);
    }

    boolean hasProof() {
        return runners.stream().anyMatch(PortfolioRunner::hasProof);
    }
}
