package org.ilplang.internal.mip.domain;

import java.util.Arrays;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseMatrix;

/**
 * Each finite side of each row, and last the objective, as {@code sum of weight * literal <= rhs} with positive
 * weights. Terms come in falling order of their largest contribution to the activity, which is the slack below which
 * they can be tightened. Immutable.
 */
public final class Inequalities {
    /**
     * A continuous column is tightened only if that leaves no more than this share of its range, so that it cannot
     * creep.
     */
    static final double MAX_REMAINING_RANGE = 0.7;

    /** Whole numbers of this size add exactly, with room to spare below 2^53. */
    private static final double MAX_EXACT_MAGNITUDE = 1e9;

    public final Problem problem;
    public final SparseMatrix terms;
    final SparseMatrix occurrences;
    final double[] maxContribution;
    public final double[] rhs;
    /** Whether all its numbers are modest whole ones, so that running sums gather no error. */
    final boolean[] exact;

    final boolean[] hasContinuous;

    public final int objective;

    public Inequalities(Problem problem) {
        this.problem = problem;
        int count = 1;
        int size = 0;
        for (int i = 0; i < problem.m; i++) {
            int sides = (Double.isFinite(problem.rowLower[i]) ? 1 : 0) + (Double.isFinite(problem.rowUpper[i]) ? 1 : 0);
            count += sides;
            size += sides * problem.rows.length(i);
        }
        int[] start = new int[count + 1];
        terms = new SparseMatrix(count, 2 * problem.n, start, new int[size + problem.n], new double[size + problem.n]);
        maxContribution = new double[size + problem.n];
        rhs = new double[count];
        exact = new boolean[count];
        hasContinuous = new boolean[count];
        objective = count - 1;
        SparseMatrix rows = problem.rows;
        int next = 0;
        for (int i = 0; i < problem.m; i++) {
            if (Double.isFinite(problem.rowUpper[i])) {
                fill(next++, rows.index, rows.value, rows.start[i], rows.start[i + 1], 1, problem.rowUpper[i]);
            }
            if (Double.isFinite(problem.rowLower[i])) {
                fill(next++, rows.index, rows.value, rows.start[i], rows.start[i + 1], -1, -problem.rowLower[i]);
            }
        }
        int[] all = new int[problem.n];
        Arrays.setAll(all, j -> j);
        fill(objective, all, problem.cost, 0, problem.n, 1, Double.POSITIVE_INFINITY);
        occurrences = terms.transpose();
    }

    private void fill(int inequality, int[] index, double[] value, int from, int to, int sign, double side) {
        int first = terms.start[inequality];
        int end = first;
        double magnitude = 0;
        boolean whole = true;
        for (int k = from; k < to; k++) {
            int j = index[k];
            if (value[k] != 0) {
                double range = problem.upper[j] - problem.lower[j];
                maxContribution[end] = Math.abs(value[k]) * range * (problem.integer[j] ? 1 : MAX_REMAINING_RANGE);
                terms.index[end++] = k;
                magnitude += Math.abs(value[k]) * (Math.abs(problem.lower[j]) + range);
                hasContinuous[inequality] |= !problem.integer[j];
                whole &= problem.integer[j] && value[k] == Math.rint(value[k]);
            }
        }
        Sorting.descending(maxContribution, terms.index, first, end);
        for (int slot = first; slot < end; slot++) {
            int k = terms.index[slot];
            terms.index[slot] = Literals.of(index[k], sign * value[k]);
            terms.value[slot] = Math.abs(value[k]);
        }
        terms.start[inequality + 1] = end;
        rhs[inequality] = side;
        exact[inequality] = whole && magnitude < MAX_EXACT_MAGNITUDE;
    }

    /** Returns how many rows raising the literal can break. */
    public int locks(int literal) {
        int count = occurrences.length(literal);
        return count > 0 && occurrences.index[occurrences.start[literal + 1] - 1] == objective ? count - 1 : count;
    }
}
