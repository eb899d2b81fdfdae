package org.ilplang.internal.mip.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseRow;

/**
 * Brings lazy rows into one thread's LP when its solution breaks them.
 *
 * <p>The rows are kept in the columns of the given problem, so they outlive restarts; here they are rewritten in those of the
 * presolved one. In the LP they are cuts like any other, and leave it when they have long been slack. Nothing rests on their
 * being there: {@link Incumbents#offer} rejects a point that breaks one.
 *
 * <p>It is also the {@link LazyRows} of a heuristic's sub-MIP, which has the presolved problem's columns.
 */
public final class LazySeparation implements LazyRows {
    /** The source of the cuts that are lazy rows. */
    public static final String SOURCE = "lazy";

    /** At an integer point a row enters the LP if it is broken by this, which is well within what a solution may miss it by. */
    private static final double MIN_VIOLATION = 1e-7;

    /** Beyond that, by this share of the size of its terms, which is all that doubles resolve. */
    private static final double ROUNDING = 1e-15;

    /** At a fractional point it must also cut off this distance, so that rounds do not creep on. */
    private static final double MIN_FRACTIONAL_EFFICACY = 1e-4;

    /** A round adds this many of the most broken rows, and one more for every so many rows of the problem. */
    private static final int BASE_ROWS_PER_ROUND = 100;

    private static final int PROBLEM_ROWS_PER_ROW = 2;

    /** Asking for cuts stops after so many rounds in a row that raise the bound by less than this share of it. */
    private static final int MAX_STALLED_ROUNDS_AT_ROOT = 20;

    private static final int MAX_STALLED_ROUNDS_IN_TREE = 2;
    private static final double MIN_PROGRESS = 1e-5;

    /** A generator's time cannot be counted repeatably, so a call is charged as this many passes over the columns. */
    private static final long WORK_PER_CALL_AND_COLUMN = 20;

    private final SearchState state;
    private final LazyRows given;
    private final List<UnaryOperator<List<SparseRow>>> rewriters;
    private final List<SparseRow> rows = new ArrayList<>();
    /** One for each finite side of each row. */
    private final List<Cut> sides = new ArrayList<>();

    LazySeparation(SearchState state) {
        this.state = state;
        given = state.incumbents.lazyRows;
        rewriters = given == NONE
                ? List.of()
                : state.presolveStack.steps().stream()
                        .map(step -> step.rowRewriter(Integer.MAX_VALUE))
                        .toList();
    }

    /** Returns what a sub-MIP of this search must obey. */
    public LazyRows forSubMip() {
        return given == NONE ? NONE : this;
    }

    /**
     * Goes on from an LP that has just been solved, adding rows and solving again, until its solution breaks no known row and the
     * generators have no more. An integer solution has then been offered. Returns the last LP's status.
     */
    public LpStatus enforce(LpStatus solved, boolean atRoot) {
        Relaxation relaxation = state.relaxation;
        LpStatus status = solved;
        int stalls = 0;
        while (given != NONE && status == LpStatus.OPTIMAL && relaxation.simplex.bound() <= state.cutoff) {
            double before = relaxation.simplex.bound();
            boolean isFractional = !relaxation.fractional.isEmpty();
            if (!addBrokenRows()) {
                if (!isFractional) {
                    state.offer(relaxation.x, false);
                } else if (stalls < (atRoot ? MAX_STALLED_ROUNDS_AT_ROOT : MAX_STALLED_ROUNDS_IN_TREE)) {
                    askForCuts(relaxation.x);
                }
                if (!addBrokenRows()) {
                    break;
                }
            }
            status = relaxation.solve(Long.MAX_VALUE);
            if (status == LpStatus.OPTIMAL) {
                relaxation.ageCuts();
                stalls = relaxation.simplex.bound() - before > MIN_PROGRESS * Math.abs(before) ? 0 : stalls + 1;
                WorkCounter counter = state.workCounter;
                status = counter.mustStop() || counter.work >= counter.workLimit ? LpStatus.STOPPED : status;
            }
        }
        return status;
    }

    /** Returns whether a point of the presolved problem breaks a known row. */
    public boolean isBrokenBy(double[] point) {
        catchUp();
        return sides.stream().anyMatch(side -> violation(side.row, point) > 0);
    }

    private boolean addBrokenRows() {
        catchUp();
        Relaxation relaxation = state.relaxation;
        double least = relaxation.fractional.isEmpty() ? 0 : MIN_FRACTIONAL_EFFICACY;
        double[] efficacy = new double[sides.size()];
        int[] order = new int[sides.size()];
        int count = 0;
        long work = 0;
        for (int k = 0; k < sides.size(); k++) {
            Cut side = sides.get(k);
            if (!relaxation.contains(side)) {
                work += side.row.size();
                efficacy[count] = violation(side.row, relaxation.x) / side.norm;
                order[count] = k;
                count += efficacy[count] > least ? 1 : 0;
            }
        }
        state.workCounter.spend(work + sides.size(), 0);
        Sorting.descending(efficacy, order, 0, count);
        List<Cut> broken = Arrays.stream(
                        order, 0, Math.min(count, BASE_ROWS_PER_ROUND + state.problem.m / PROBLEM_ROWS_PER_ROW))
                .mapToObj(sides::get)
                .toList();
        if (!broken.isEmpty()) {
            relaxation.exchangeCuts(broken, Relaxation.MAX_CUT_AGE_IN_TREE);
        }
        return !broken.isEmpty();
    }

    /** Returns 0 for a miss that does not count. */
    private static double violation(SparseRow side, double[] point) {
        double miss = side.dot(point) - side.upper;
        if (miss <= MIN_VIOLATION) {
            return 0;
        }
        double terms = 0;
        for (int k = 0; k < side.size(); k++) {
            terms += Math.abs(side.value[k] * point[side.index[k]]);
        }
        return miss > MIN_VIOLATION + ROUNDING * terms ? miss : 0;
    }

    /** Rewrites the rows that have become known since the last call. */
    private void catchUp() {
        List<SparseRow> all = given.known();
        if (rows.size() == all.size()) {
            return;
        }
        List<SparseRow> fresh = all.subList(rows.size(), all.size());
        for (UnaryOperator<List<SparseRow>> rewriter : rewriters) {
            fresh = rewriter.apply(fresh);
        }
        for (SparseRow row : fresh) {
            rows.add(row);
            if (row.upper < Double.POSITIVE_INFINITY) {
                sides.add(side(row, 1, row.upper));
            }
            if (row.lower > Double.NEGATIVE_INFINITY) {
                sides.add(side(row, -1, row.lower));
            }
        }
    }

    /** A row of small coefficients is scaled up by a power of two, so that the LP's tolerances mean for it what they do for others. */
    private Cut side(SparseRow row, int sign, double bound) {
        double scale = sign * Math.scalb(1.0, -Math.getExponent(row.unit(state.problem.integer)));
        double[] value = new double[row.size()];
        Arrays.setAll(value, k -> scale * row.value[k]);
        return Cut.of(SOURCE, SparseRow.atMost(row.index, value, scale * bound), state.problem.integer);
    }

    @Override
    public List<SparseRow> known() {
        catchUp();
        return rows;
    }

    @Override
    public boolean accepts(double[] solution) {
        return !isBrokenBy(solution) && state.offer(solution, false) == LpStatus.OPTIMAL && !isBrokenBy(solution);
    }

    @Override
    public boolean askForCuts(double[] point) {
        boolean asked = given.askForCuts(state.presolveStack.postsolve(point));
        state.workCounter.spend(asked ? WORK_PER_CALL_AND_COLUMN * point.length : 0, 0);
        return asked;
    }

    @Override
    public LazyRows fork() {
        throw new IllegalStateException("a sub-MIP has one thread");
    }
}
