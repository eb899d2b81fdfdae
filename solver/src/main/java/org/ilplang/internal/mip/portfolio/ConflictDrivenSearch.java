package org.ilplang.internal.mip.portfolio;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.domain.Conflict;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Inequalities;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Fix-and-propagate with clause learning, as in a SAT solver. It decides one integer column at a time and propagates. From each failure
 * it learns a conflict, and jumps back to where that conflict first forces something. Columns in recent conflicts are decided first,
 * each to the value that it last had. An LP is solved only once all integer columns are fixed, for the continuous ones.
 *
 * <p>Its deductions are those of the tree, so if it runs out of choices it has proved that no better solution exists.
 */
final class ConflictDrivenSearch implements ResumableHeuristic {
    /** Restarts follow Luby's sequence, in units of this many conflicts. */
    private static final int RESTART_UNIT = 64;

    /** Of two columns that are otherwise alike, the earlier comes first by this much. Models tend to list columns in a natural order. */
    private static final double TIE = 1e-9;

    /** An assignment is handed on once it is this many times as full as the last one that was. */
    private static final double FULLER = 1.02;

    private static final int DECISION_WORK = 60;

    /** An LP is solved so many pivots at a time, so that a turn can end in the middle of it. */
    private static final int PIVOTS_AT_A_TIME = 200;

    /** The ways to order the columns and choose their values before any conflict. They are tried in turn. */
    private enum Opening {
        /** Binary columns first and cheap ones before dear, each raised. That settles choices, and propagation then clears the alternatives. */
        GREEDY,
        /** Each column to the side where fewer rows can break. */
        FEWEST_LOCKS,
        /** Each column to its cheaper bound, the dearest first. */
        CHEAPEST,
        /** Where another heuristic came near to a solution. */
        NEARLY_FEASIBLE
    }

    private final SearchState state;
    private final ReferencePoints points;
    private final SubMipSolver solver;
    private final Problem problem;
    private final Domain domain;
    private final ConflictActivities heap;
    private final double[] phase;

    /** The length of the trail, and so the place of the decision, where each level begins. */
    private final IntArrayList levelStart = new IntArrayList();

    private final IntArrayList decisions = new IntArrayList();
    private final DoubleArrayList decidedBounds = new DoubleArrayList();
    private double @Nullable [] followed;
    private int turns;
    private int openings;
    private long conflicts;
    private long nextRestart;
    private long presolvedAt = -1;
    private int restarts;
    private int mostDecided;

    /** Cleared once it has left a point behind without a proof. */
    private boolean isSound = true;

    private boolean isExhausted;

    ConflictDrivenSearch(SearchState state, ReferencePoints points, SubMipSolver solver) {
        this.solver = solver;
        this.state = state;
        this.points = points;
        problem = state.problem;
        domain = state.domain;
        heap = new ConflictActivities(problem.n);
        phase = new double[problem.n];
    }

    @Override
    public String name() {
        return "conflict-driven search";
    }

    @Override
    public boolean applies() {
        return !isExhausted;
    }

    /** Says whether it has proved that nothing beats the incumbent, or that there is no solution. */
    boolean hasProof() {
        return isExhausted && isSound;
    }

    @Override
    public void run(long budget) {
        long end = state.workCounter.work + budget;
        begin();
        while (!isExhausted && state.workCounter.work < end && !state.workCounter.isExhausted()) {
            if (!state.propagate()) {
                recover(domain.level() == 0 ? null : state.learning.explainPropagation());
            } else if (conflicts >= nextRestart) {
                nextRestart = conflicts + RESTART_UNIT * luby(++restarts);
                restart();
            } else if (!decide()) {
                complete(budget);
            }
        }
    }

    static long luby(int index) {
        int power = Integer.highestOneBit(index);
        return index == 2 * power - 1 ? power : luby(index - power + 1);
    }

    /** A new solution or LP optimum is followed at once. Otherwise the opening changes, ever less often. */
    private void begin() {
        double[] solution = points.solution();
        double[] guide = solution != null ? solution : points.relaxed;
        boolean isDue = ++turns > openings * openings / 2;
        if (guide != null && (guide != followed || (isDue && openings % 2 == 0))) {
            restart();
            follow(guide, openings == 0 || solution == null);
            followed = guide;
        } else if (isDue) {
            restart();
            open(Opening.values()[(guide == null ? openings : openings / 2) % Opening.values().length]);
        }
        openings += isDue ? 1 : 0;
        if (state.canTightenRoot()) {
            restart();
        }
    }

    private void follow(double[] guide, boolean reorders) {
        Arrays.setAll(phase, j -> Math.rint(guide[j]));
        if (reorders) {
            // Columns at their lower bound go last, so that they stay free to make up for the others.
            heap.reset(state.structure.integerColumns, j -> Math.min(1, guide[j] - problem.lower[j]));
            Arrays.setAll(phase, j -> problem.isBinary(j) ? Math.ceil(guide[j] - MipTolerances.AT_BOUND) : phase[j]);
        }
    }

    private void open(Opening opening) {
        double[] near = points.nearlyFeasible;
        Inequalities rows = state.structure.inequalities;
        double largestCost =
                1 + Arrays.stream(problem.cost).map(Math::abs).max().orElse(0);
        for (int j = 0; j < problem.n; j++) {
            boolean isUp = switch (opening) {
                case GREEDY ->
                    problem.isBinary(j) && rows.locks(Literals.up(j)) > 0 && rows.locks(Literals.down(j)) > 0;
                case FEWEST_LOCKS -> rows.locks(Literals.up(j)) < rows.locks(Literals.down(j));
                case CHEAPEST, NEARLY_FEASIBLE -> problem.cost[j] < 0;
            };
            double bound = isUp ? problem.upper[j] : problem.lower[j];
            phase[j] = opening == Opening.NEARLY_FEASIBLE && near != null
                    ? Math.rint(near[j])
                    : Double.isFinite(bound) ? bound : 0;
        }
        mostDecided = 0;
        if (opening == Opening.GREEDY) {
            heap.reset(
                    state.structure.integerColumns,
                    j -> (problem.isBinary(j) ? 3 : 1) / 5.0 - problem.cost[j] / largestCost / 5 - TIE * j);
        } else if (opening != Opening.NEARLY_FEASIBLE) {
            heap.reset(
                    state.structure.integerColumns,
                    j -> Math.abs(problem.cost[j]) / largestCost / 2 + TIE * (problem.n - j));
        }
        state.workCounter.spend(30L * problem.n, 0);
    }

    private void restart() {
        backtrackTo(0);
        isExhausted = !state.returnToRoot();
    }

    /** Returns false if every integer column is fixed. */
    private boolean decide() {
        int j = heap.peek();
        for (; j >= 0 && domain.isFixed(j); j = heap.peek()) {
            heap.removeTop();
            state.workCounter.spend(DECISION_WORK, 0);
        }
        if (j < 0) {
            return false;
        }
        boolean isUp = phase[j] > domain.lower(j);
        int literal = isUp ? Literals.up(j) : Literals.down(j);
        double bound = isUp ? Math.min(phase[j], domain.upper(j)) : -domain.lower(j);
        levelStart.add(domain.changes());
        decisions.add(literal);
        decidedBounds.add(bound);
        domain.openLevel();
        domain.assume(literal, bound);
        state.workCounter.spend(DECISION_WORK, 0);
        return true;
    }

    private void complete(long budget) {
        double[] point = new double[problem.n];
        Arrays.setAll(point, domain::lower);
        if (state.structure.integerColumns.length < problem.n) {
            LpStatus status = state.relaxation.solve(PIVOTS_AT_A_TIME);
            if (status == LpStatus.ITERATION_LIMIT && presolvedAt != conflicts) {
                presolvedAt = conflicts;
                completeByPresolving(point, budget);
            }
            if (status == LpStatus.ITERATION_LIMIT || status == LpStatus.STOPPED) {
                return;
            }
            if (status == LpStatus.INFEASIBLE
                    || status == LpStatus.CUTOFF
                    || (status == LpStatus.OPTIMAL && state.relaxation.simplex.bound() > state.cutoff)) {
                recover(domain.level() == 0 ? null : state.learning.explainLp(status));
                return;
            }
            point = state.relaxation.x;
        }
        double cutoff = state.cutoff;
        state.offer(point, false);
        if (state.cutoff < cutoff) {
            restart();
        } else {
            isSound = false;
            recover(null);
        }
    }

    /** With the integer columns gone a slow LP is often easy. If it fails, the whole LP must still say why. */
    private void completeByPresolving(double[] point, long budget) {

        double cutoff = state.cutoff;
        double[] found = Restriction.completed(point, solver, state, budget).point();
        if (found != null) {
            state.offer(found, false);
        }
        if (state.cutoff < cutoff) {
            restart();
        }
    }

    /** Leaves a node that has failed. With no conflict to go by, it takes the other side of the last decision. */
    private void recover(@Nullable Conflict conflict) {
        conflicts++;
        if (domain.level() == 0 || (conflict != null && conflict.literal.length == 0)) {
            isExhausted = true;
            return;
        }
        noteIfDeepest();
        state.learning.forEachColumnInvolved(heap::bump);
        heap.endConflict();
        if (conflict == null) {
            int literal = decisions.get(domain.level() - 1);
            double bound = decidedBounds.get(domain.level() - 1);
            backtrackTo(domain.level() - 1);
            domain.assume(Literals.opposite(literal), 1 - bound);
            return;
        }
        int last = domain.levelOf(conflict.literal[0], conflict.value[0]);
        int next = conflict.literal.length == 1 ? 0 : domain.levelOf(conflict.literal[1], conflict.value[1]);
        backtrackTo(Math.min(next, last - 1));
        if (next < last) {
            domain.enforce(conflict);
        }
    }

    /** The fullest assignment so far is a good point for the other heuristics to repair. */
    private void noteIfDeepest() {
        if (domain.changes() > mostDecided && state.cutoff == Double.POSITIVE_INFINITY) {
            mostDecided = (int) (FULLER * domain.changes());
            double[] point = new double[problem.n];
            Arrays.setAll(point, j -> Math.max(domain.lower(j), Math.min(domain.upper(j), phase[j])));
            points.nearlyFeasible = point;
            state.workCounter.spend(3L * problem.n, 0);
        }
    }

    private void backtrackTo(int level) {
        if (level >= domain.level()) {
            return;
        }
        for (int change = levelStart.get(level); change < domain.changes(); change++) {
            int j = Literals.column(domain.changedLiteral(change));
            if (problem.integer[j]) {
                phase[j] = Math.max(domain.lower(j), Math.min(domain.upper(j), phase[j]));
                heap.add(j);
            }
        }
        state.workCounter.spend(15L * (domain.changes() - levelStart.get(level)), 0);
        levelStart.elementsCount = level;
        decisions.elementsCount = level;
        decidedBounds.elementsCount = level;
        domain.backtrackTo(level);
    }
}
