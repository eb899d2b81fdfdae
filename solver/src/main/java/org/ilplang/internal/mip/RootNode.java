package org.ilplang.internal.mip;

import java.util.List;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.mip.heuristics.FeasibilityJump;
import org.ilplang.internal.mip.heuristics.Heuristics;
import org.ilplang.internal.mip.heuristics.SimpleRounding;
import org.ilplang.internal.mip.state.LazySeparation;
import org.ilplang.internal.mip.state.ReducedCosts;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.StoredBasis;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * The work before any branching: the first LP, rounds of cuts, and the root heuristics.
 *
 * <p>After every step the LP is solved again with all that has been learnt, since a new incumbent lets reduced-cost
 * fixing tighten bounds. Any step may so end the root: the gap closes, or enough columns are fixed for a restart.
 */
final class RootNode {
    enum End {
        /** Nothing that is wanted remains, or the gap is closed. */
        SOLVED,
        UNBOUNDED_RELAXATION,
        /** So many columns are fixed that presolving again will pay. */
        RESTART,
        BRANCH,
        INTERRUPTED
    }

    /** The share of fixed integer columns at which a smaller problem repays presolving and cutting again. */
    private static final double FIXED_FOR_RESTART = 0.2;

    /** Rounds usually end by stalling; this ends those that creep on. A sub-MIP gets fewer, since it must be quick. */
    private static final int MAX_CUT_ROUNDS = 50;

    private static final int SUB_MIP_MAX_CUT_ROUNDS = 5;

    /**
     * A round makes progress if it raises the bound by this share of the cuts' gain so far, plus this share of the
     * remaining gap. Smaller shares buy a slightly better bound with more rounds.
     */
    private static final double PROGRESS_SHARE_OF_GAIN = 0.003;

    private static final double PROGRESS_SHARE_OF_GAP = 0.003;

    /** Cuts that double the LP's size must close this share of the gap, and others in proportion, or be dropped. */
    private static final double MIN_GAP_CLOSED_PER_GROWTH = 0.05;

    /** A row costs the simplex method about as much as this many entries. */
    private static final int ROW_COST = 10;

    /** The bound of a degenerate LP can stay flat for a round or two and then rise again. */
    private static final int MAX_STALLED_ROUNDS = 3;

    /** Caps the growth that is held against cuts, so that those that close much of the gap are always kept. */
    private static final int MAX_COUNTED_GROWTH = 3;

    /** A round also makes progress if it leaves less than this share of the fractional columns. */
    private static final double PROGRESS_FRACTIONAL_RATIO = 0.9;

    /** Feasibility jump's work before the first LP, and its cap. More finds more first solutions and delays the LP. */
    private static final long JUMP_WORK_PER_NONZERO = 100L;

    private static final int JUMP_MAX_WORK = 30_000_000;

    /** A separator's work in one round: a base, and so much for each nonzero. More finds more cuts in slower rounds. */
    private static final int SEPARATOR_BASE_WORK = 1_000_000;

    private static final long SEPARATOR_WORK_PER_NONZERO = 50L;

    /**
     * All rounds together get a base and a multiple of the first LP's work, so that a slow LP still reaches the tree.
     */
    private static final int CUTS_BASE_WORK = 300_000_000;

    private static final int CUTS_LP_MULTIPLE = 10;
    private static final int SUB_MIP_CUTS_BASE_WORK = 3_000_000;
    private static final int SUB_MIP_CUTS_LP_MULTIPLE = 3;

    /** A round adds a base number of cuts and one for every so many rows, up to a cap. More means fewer, slower LPs. */
    private static final int BASE_CUTS_PER_ROUND = 200;

    private static final int ROWS_PER_CUT = 5;
    private static final int MAX_CUTS_PER_ROUND = 2000;

    /** Adding only the inherited cuts that are violated keeps the LP small, and a few rounds find nearly all that bind. */
    private static final int MAX_INHERITING_ROUNDS = 6;

    /** A cut that is slack for this many rounds returns to the pool, which keeps the LP small. */
    private static final int MAX_CUT_AGE = 2;

    private final SearchState state;
    private final Relaxation relaxation;
    private final SearchSettings settings;
    private final SearchListener listener;
    private final @Nullable Heuristics heuristics;
    private final @Nullable CutLoop cutLoop;
    private final boolean mayRestart;
    private @Nullable End end;
    private double boundBeforeCuts;

    double bound;
    /** The work of the LPs and cuts, by which the budgets of later steps are set. */
    long work;
    /** Set if the costly root heuristics are left to a second thread, which has no nodes at first. */
    @Nullable
    StoredBasis rootHeuristicsBasis;

    /** The cuts of an earlier search, in this one's columns. */
    List<SparseRow> inheritedCuts = List.of();

    /** Hears of the LP's optimum and its cuts, and of when the first dive is over. */
    @Nullable
    PortfolioRunner portfolio;

    RootNode(
            SearchState state,
            SearchSettings settings,
            SearchListener listener,
            @Nullable Heuristics heuristics,
            @Nullable CutLoop cutLoop,
            double knownBound,
            boolean mayRestart) {
        this.state = state;
        this.settings = settings;
        this.listener = listener;
        this.heuristics = heuristics;
        this.cutLoop = cutLoop;
        this.mayRestart = mayRestart;
        relaxation = state.relaxation;
        bound = knownBound;
    }

    End run() {
        if (heuristics != null && !settings.isSubMip && state.cutoff == Double.POSITIVE_INFINITY) {
            FeasibilityJump.runFromZero(
                    state, Math.min(JUMP_MAX_WORK, JUMP_WORK_PER_NONZERO * state.problem.rows.nonzeros()));
        }
        listener.phase("root LP");
        long start = state.workCounter.work;
        if (!settings.isSubMip && state.returnToRoot()) {
            FirstLp.prepare(state, listener);
        }
        if (solve()) {
            work = state.workCounter.work - start;
            listener.step("root LP", bound);
            noteOptimum();
            addInheritedCuts();
            if (heuristics != null && end == null) {
                listener.phase("heuristics");
                heuristics.beforeCuts(work);
            }
        }
        if (portfolio != null) {
            portfolio.isFirstDiveOver = true;
        }
        if (end == null && cutLoop != null && solve()) {
            listener.phase("cuts");
            start = state.workCounter.work;
            runCutRounds(cutLoop);
            work += state.workCounter.work - start;
        }
        if (end == null && heuristics != null && solve()) {
            listener.phase("heuristics");
            heuristics.afterCuts(work, () -> !solve());
            // Cuts are judged against the incumbent, so they are not dropped before a thorough search for one.
            if (settings.usesThreadsAfter(state.workCounter.work) && solve() && !areCutsIneffective()) {
                rootHeuristicsBasis = relaxation.storeBasis();
            } else {
                heuristics.runRootHeuristics(work, () -> !solve());
            }
        }
        if (solve() && cutLoop != null && areCutsIneffective()) {
            cutLoop.ineffective = true;
            relaxation.clearCuts();
            solve();
            listener.step("root cuts dropped as ineffective", Double.NaN);
        }
        return end == null ? End.BRANCH : end;
    }

    private void addInheritedCuts() {
        boundBeforeCuts = relaxation.simplex.bound();
        for (int round = 0; round < MAX_INHERITING_ROUNDS && !inheritedCuts.isEmpty(); round++) {
            if (!CutLoop.addInherited(inheritedCuts, state) || !solve()) {
                return;
            }
        }
    }

    /** Takes in all that is known and solves the LP. Returns false, with the end set, if the root is over. */
    private boolean solve() {
        int changes = -1;
        while (end == null && changes != state.domain.rootChanges()) {
            state.updateCutoff();
            if (!state.returnToRoot()) {
                close();
                break;
            }
            changes = state.domain.rootChanges();
            processLpResult(state.lazyRows.enforce(relaxation.solve(Long.MAX_VALUE), true));
        }
        if (end == null && mayRestart && state.fixedShare() >= FIXED_FOR_RESTART) {
            end = End.RESTART;
        }
        return end == null;
    }

    private void close() {
        bound = Double.POSITIVE_INFINITY;
        end = End.SOLVED;
    }

    private void processLpResult(LpStatus status) {
        if (state.isPrunedBy(status)) {
            close();
        } else if (status == LpStatus.OPTIMAL) {
            bound = Math.max(bound, relaxation.simplex.bound());
            listener.progress(state.granularity.roundUp(bound), state.workCounter.nodes, state.workCounter.iterations);
            SimpleRounding.attempt(state);
            ReducedCosts costs = new ReducedCosts();
            costs.read(state, state.cutoff - relaxation.simplex.bound());
            costs.tighten(state.domain, state.cutoff);
            if (GapLimit.isClosed(state, settings, bound)) {
                end = End.SOLVED;
            } else if (state.workCounter.isExhausted()) {
                end = End.INTERRUPTED;
            }
        } else {
            end = status == LpStatus.UNBOUNDED
                    ? End.UNBOUNDED_RELAXATION
                    : status == LpStatus.FAILED ? End.BRANCH : End.INTERRUPTED;
        }
    }

    /** Cuts that have closed little of the gap, and made the LP much larger, would only slow every node. */
    private boolean areCutsIneffective() {
        long entries = 0;
        for (Cut cut : relaxation.cuts()) {
            entries += cut.source.equals(LazySeparation.SOURCE) ? 0 : cut.row.size() + ROW_COST;
        }
        double growth = entries / (state.problem.rows.nonzeros() + (double) ROW_COST * state.problem.m);
        double closed = (relaxation.simplex.bound() - boundBeforeCuts) / (state.cutoff - boundBeforeCuts);
        return Double.isFinite(state.cutoff)
                && closed < MIN_GAP_CLOSED_PER_GROWTH * Math.min(growth, MAX_COUNTED_GROWTH);
    }

    private void noteOptimum() {
        if (portfolio != null) {
            portfolio.follow(state);
        }
        ReducedCosts costs = new ReducedCosts();
        costs.read(state, 0);
        state.rootReducedCosts.add(costs);
    }

    /** Goes on while the bound rises, or, where it is flat, while fewer columns are fractional. */
    private void runCutRounds(CutLoop loop) {
        boundBeforeCuts = inheritedCuts.isEmpty() ? relaxation.simplex.bound() : boundBeforeCuts;
        double first = boundBeforeCuts;
        double last = relaxation.simplex.bound();
        int fewestFractional = relaxation.fractional.size();
        long budget = SEPARATOR_BASE_WORK + SEPARATOR_WORK_PER_NONZERO * state.problem.rows.nonzeros();
        long workLimit = state.workCounter.work
                + (settings.isSubMip
                        ? SUB_MIP_CUTS_BASE_WORK + SUB_MIP_CUTS_LP_MULTIPLE * work
                        : CUTS_BASE_WORK + CUTS_LP_MULTIPLE * work);
        int stalls = 0;
        int round = 0;
        for (;
                round < (settings.isSubMip ? SUB_MIP_MAX_CUT_ROUNDS : MAX_CUT_ROUNDS)
                        && stalls < MAX_STALLED_ROUNDS
                        && state.workCounter.work < workLimit;
                round++) {
            if (relaxation.fractional.isEmpty()) {
                break;
            }
            List<Cut> cuts = loop.separate(
                    budget,
                    Math.min(BASE_CUTS_PER_ROUND + state.problem.m / ROWS_PER_CUT, MAX_CUTS_PER_ROUND),
                    MAX_CUT_AGE);
            if (cuts.isEmpty() || !solve()) {
                break;
            }
            relaxation.ageCuts();
            loop.creditSeparators(cuts);
            double now = relaxation.simplex.bound();
            double remaining = Double.isFinite(state.cutoff) ? state.cutoff - now : 0;
            boolean rose = now - last
                    > PROGRESS_SHARE_OF_GAIN * (now - first)
                            + PROGRESS_SHARE_OF_GAP * remaining
                            + state.granularity.tolerance(now);
            boolean lessFractional = relaxation.fractional.size() < PROGRESS_FRACTIONAL_RATIO * fewestFractional;
            stalls = rose || lessFractional ? 0 : stalls + 1;
            last = rose ? now : last;
            fewestFractional = Math.min(fewestFractional, relaxation.fractional.size());
        }
        if (end == null) {
            relaxation.exchangeCuts(List.of(), 0);
            if (solve()) {
                noteOptimum();
            }
        }
        listener.step(round + " rounds of cuts, " + relaxation.cuts().size() + " kept", bound);
    }
}
