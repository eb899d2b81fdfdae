package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.mip.cuts.InheritedCuts;
import org.ilplang.internal.mip.cuts.SeparationRound;
import org.ilplang.internal.mip.cuts.Separators;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.SparseRow;

/** Runs separation rounds on a solved LP, and decides how often that pays in the tree. */
final class CutLoop {
    /** Separation in the tree gets at least this share of the node LPs' work, so that its gain is still measured. */
    private static final double MIN_TREE_SHARE = 0.002;

    /** It gets at most this share, which leaves most of the work to branching. */
    private static final double MAX_TREE_SHARE = 0.5;

    /** The share if a round raises the bound as much as a branching does. More gives fewer but slower nodes. */
    private static final double SHARE_PER_RELATIVE_GAIN = 0.04;

    /** A round counts for at most this many branchings, so that one lucky round does not set the share. */
    private static final int MAX_RELATIVE_GAIN = 3;

    /** A round's cuts may have this many nonzeros plus half of the problem's. More tightens the LP and slows it. */
    private static final int BASE_CUT_NONZEROS = 5000;

    /** A separator's work at a node: a base, and so much for each nonzero. It is small because nodes are many. */
    private static final int NODE_BASE_WORK = 100_000;

    private static final long NODE_WORK_PER_NONZERO = 10L;

    /** A node adds this many cuts, and one more for every so many rows, so that its LP grows slowly. */
    private static final int NODE_BASE_CUTS = 10;

    private static final int NODE_ROWS_PER_CUT = 20;

    private final SearchState state;
    private final Relaxation relaxation;
    private final Separators separators = new Separators();
    long treeWork;
    private long treeRounds;
    private double treeGain;

    long added;
    /** Set when the cuts of the root were not worth keeping; none are then made in the tree. */
    boolean ineffective;

    CutLoop(SearchState state) {
        this.state = state;
        relaxation = state.relaxation;
    }

    private static SeparationRound newRound(SearchState state) {
        return new SeparationRound(
                state.structure,
                state.relaxation.cuts(),
                state.relaxation.simplex,
                state.domain,
                state.pool,
                state.random,
                state.workCounter.stop);
    }

    /** Adds those of an earlier search's cuts that are violated, and returns whether there were any; the LP must then be solved. */
    static boolean addInherited(List<SparseRow> rows, SearchState state) {
        SeparationRound round = newRound(state);
        List<Cut> cuts = InheritedCuts.violated(rows, round);
        state.workCounter.spend(round.work(), 0);
        state.relaxation.exchangeCuts(cuts, Integer.MAX_VALUE);
        return !cuts.isEmpty();
    }

    /** Adds cuts and returns them; the LP must then be solved. */
    List<Cut> separate(long budget, int maxCuts, int maxAge) {
        SeparationRound round = newRound(state);
        separators.run(round, budget);
        List<Cut> cuts = state.pool.select(round, maxCuts, BASE_CUT_NONZEROS + state.problem.rows.nonzeros() / 2);
        state.workCounter.spend(round.work(), 0);
        if (!cuts.isEmpty()) {
            relaxation.exchangeCuts(cuts, maxAge);
            added += cuts.size();
        }
        return cuts;
    }

    /** Call once the LP is solved with the cuts of the last round. */
    void creditSeparators(List<Cut> latest) {
        List<Cut> binding = new ArrayList<>(latest);
        binding.removeIf(cut -> !relaxation.isTight(cut));
        separators.credit(binding);
    }

    /**
     * Runs one round if cuts have had less than their share of the work in the tree. The share follows how much such
     * rounds have raised the bound, beside what a branching does.
     */
    LpStatus atNode(long lpWork, double gainOfBranching) {
        double relativeGain = gainOfBranching > 0 ? treeGain / (treeRounds + 1) / gainOfBranching : 0;
        double share = Math.max(MIN_TREE_SHARE, Math.min(MAX_TREE_SHARE, SHARE_PER_RELATIVE_GAIN * relativeGain));
        double bound = relaxation.simplex.bound();
        if (ineffective || treeWork >= share * lpWork || relaxation.fractional.isEmpty() || bound > state.cutoff) {
            return LpStatus.OPTIMAL;
        }
        long before = state.workCounter.work;
        List<Cut> cuts = separate(
                NODE_BASE_WORK + NODE_WORK_PER_NONZERO * state.problem.rows.nonzeros(),
                NODE_BASE_CUTS + state.problem.m / NODE_ROWS_PER_CUT,
                Relaxation.MAX_CUT_AGE_IN_TREE);
        LpStatus status = cuts.isEmpty() ? LpStatus.OPTIMAL : relaxation.solve(Long.MAX_VALUE);
        double gain = Math.min(relaxation.simplex.bound(), state.cutoff) - bound;
        treeGain += Math.max(0, Math.min(gain, MAX_RELATIVE_GAIN * gainOfBranching));
        treeRounds++;
        treeWork += state.workCounter.work - before;
        return status;
    }
}
