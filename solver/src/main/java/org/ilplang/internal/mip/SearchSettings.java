package org.ilplang.internal.mip;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.ilplang.form.CanonicalForm;
import org.ilplang.spi.RowGenerator;
import org.jspecify.annotations.Nullable;

/** How to run branch and cut. Not changed once the search has begun. */
public final class SearchSettings {
    /** One neighbourhood of a large model holds a small part of the gap, so a sub-MIP must seek gains far below it. */
    private static final double SUB_MIP_GAP_SHARE = 0.02;

    public double gap = GapLimit.DEFAULT_GAP;
    public long seed;
    public int threads = 1;
    public int solutions = 1;
    public long nodeLimit = Long.MAX_VALUE;
    public long iterationLimit = Long.MAX_VALUE;
    public boolean presolve = true;
    public boolean cuts = true;
    public boolean heuristics = true;
    /** A point to start from; it may be infeasible, and NaN where there is no value. */
    public double @Nullable [] start;
    /** A known optimum. If it is set, the search fails at the first step that loses this point. */
    public double @Nullable [] debugSolution;

    /** Which of the problem's rows stay out of the LP until they are broken. */
    BitSet lazyRows = new BitSet();

    @Nullable
    RowGenerator lazyGenerator;

    @Nullable
    RowGenerator cutGenerator;

    /**
     * Whether the problem that is searched lacks rows that its solutions must meet. Nothing may then be concluded from a row's
     * absence: there are no dual reductions, no symmetry and no independent parts, and no column may be merged or rescaled.
     */
    boolean rowsAreUnknown;

    /** The columns' names, from which the model's index sets are recovered. */
    public IntFunction<String> columnNames = column -> "";

    /** The portfolio of heuristics waits for this much work, a few hundredths of a second, in which easy problems are solved. */
    long workBeforePortfolio = 30_000_000;

    /** The least work of one heuristic's turn in the portfolio. A large problem gets more. */
    long shortestTurn = 3_000_000;

    /** The bytes that open nodes may hold. The rest of the heap is for the model, the LPs and the caller. */
    long nodeMemory = Runtime.getRuntime().maxMemory() / 2;
    /**
     * Until this much work the search is that of one thread. The top of the tree decides its size, and is built best by
     * one that sees all statistics at once. It must exceed the work below which {@link GapLimit} is not used.
     */
    long workBeforeThreads = 150_000_000;
    /** The least work between two synchronisations. Less shares news sooner, and makes threads wait more often. */
    long shortestEpoch = 3_000_000;

    /** Whether this is a heuristic's sub-MIP, which should be quick rather than thorough. */
    boolean isSubMip;
    /** Whether columns with unreliable pseudocosts are evaluated by strong branching. */
    boolean strongBranching = true;

    /** Takes the form's lazy rows, and the generators of those that it does not list. */
    public void useLazyRows(CanonicalForm form, @Nullable RowGenerator constraints, @Nullable RowGenerator cuts) {
        for (int i = 0; i < form.rows(); i++) {
            lazyRows.set(i, form.isLazy(i));
        }
        lazyGenerator = constraints;
        cutGenerator = cuts;
        rowsAreUnknown = !lazyRows.isEmpty() || constraints != null || cuts != null;
    }

    boolean usesThreadsAfter(long work) {
        return threads > 1 && work >= workBeforeThreads;
    }

    /** Whether no step may drop a solution merely because another is as good. */
    boolean keepsAllSolutions() {
        return solutions > 1 || debugSolution != null || rowsAreUnknown;
    }

    SearchSettings withoutPresolveAndCuts() {
        SearchSettings settings = new SearchSettings();
        settings.gap = gap;
        settings.seed = seed + 1;
        settings.threads = threads;
        settings.solutions = solutions;
        settings.nodeLimit = nodeLimit;
        settings.iterationLimit = iterationLimit;
        settings.nodeMemory = nodeMemory;
        settings.heuristics = heuristics;
        settings.rowsAreUnknown = rowsAreUnknown;
        settings.columnNames = columnNames;
        settings.presolve = false;
        settings.cuts = false;
        return settings;
    }

    boolean usesAllComponents() {
        return presolve && cuts && heuristics && debugSolution == null;
    }

    SearchSettings forInitialPlainSearch() {
        SearchSettings plain = withoutPresolveAndCuts();
        plain.threads = 1;
        plain.heuristics = false;
        plain.strongBranching = false;
        return plain;
    }

    /** The function gives the column of this search's problem for each of the part's. Only the last part may stop at the gap. */
    SearchSettings forPart(boolean isLast, IntUnaryOperator ownColumn) {
        SearchSettings part = withoutPresolveAndCuts();
        part.presolve = presolve;
        part.cuts = cuts;
        part.gap = isLast ? gap : 0;
        part.columnNames = column -> columnNames.apply(ownColumn.applyAsInt(column));
        return part;
    }

    SearchSettings forSubMip(long newSeed) {
        SearchSettings subMip = new SearchSettings();
        subMip.gap = SUB_MIP_GAP_SHARE * gap;
        subMip.seed = newSeed;
        subMip.cuts = cuts;
        subMip.rowsAreUnknown = rowsAreUnknown;
        subMip.isSubMip = true;
        return subMip;
    }
}
