package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.RandomAccessSet;
import org.ilplang.internal.sparse.SparseMatrix;

/**
 * A point, with the weighted sum of its rows' violations and what a move would take off that sum. For a column with two values that
 * gain is kept up to date, so that comparing moves is cheap.
 */
final class WeightedViolations {
    final double[] x;
    final RandomAccessSet violatedRows;

    /** Holds every two-valued column whose flip has a gain, and some others. */
    final RandomAccessSet gainfulFlips;

    /** For a two-valued column, the change that flips it; for others 0. */
    final double[] flip;

    long work;

    private final Problem problem;
    private final double[] activity;
    private final double[] weight;

    /** One over the row's mean coefficient, so that a row's weight does not depend on its units. */
    private final double[] unit;

    private final double[] largestFlip;
    private final double[] flipGain;

    WeightedViolations(Problem problem) {
        this.problem = problem;
        x = new double[problem.n];
        flip = new double[problem.n];
        flipGain = new double[problem.n];
        activity = new double[problem.m];
        unit = new double[problem.m];
        largestFlip = new double[problem.m];
        violatedRows = new RandomAccessSet(problem.m);
        gainfulFlips = new RandomAccessSet(problem.n);
        SparseMatrix rows = problem.rows;
        for (int i = 0; i < problem.m; i++) {
            double sum = MipTolerances.EPSILON;
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                sum += Math.abs(rows.value[k]);
                largestFlip[i] = Math.max(largestFlip[i], isTwoValued(rows.index[k]) ? Math.abs(rows.value[k]) : 0);
            }
            unit[i] = Math.max(1, rows.length(i)) / sum;
        }
        weight = unit.clone();
    }

    private boolean isTwoValued(int j) {
        return problem.integer[j] && problem.upper[j] - problem.lower[j] == 1;
    }

    void resetWeights() {
        System.arraycopy(unit, 0, weight, 0, unit.length);
    }

    /** Sums everything afresh. The point must be within its bounds, and whole where it has to be. */
    void load(double[] point) {
        System.arraycopy(point, 0, x, 0, x.length);
        Arrays.setAll(flip, j -> !isTwoValued(j) ? 0 : x[j] == problem.lower[j] ? 1 : -1);
        for (int i = 0; i < problem.m; i++) {
            activity[i] = problem.rows.dot(i, x);
            violatedRows.set(i, Math.abs(excess(i)) > MipTolerances.LP_FEASIBILITY);
        }
        for (int j = 0; j < problem.n; j++) {
            flipGain[j] = flip[j] == 0 ? 0 : summedGain(j, flip[j]);
            gainfulFlips.set(j, flipGain[j] > MipTolerances.EPSILON);
        }
        work += 4 * problem.size();
    }

    /** Returns by how much the row is above its upper bound, or, as a negative number, below its lower one. */
    double excess(int i) {
        return activity[i] - Math.max(problem.rowLower[i], Math.min(problem.rowUpper[i], activity[i]));
    }

    private static double violation(double value, double lower, double upper) {
        return value > upper ? value - upper : value < lower ? lower - value : 0;
    }

    double gain(int j, double change) {
        return flip[j] != 0 ? flipGain[j] : summedGain(j, change);
    }

    private double summedGain(int j, double change) {
        SparseMatrix columns = problem.columns;
        double gain = 0;
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            double lower = problem.rowLower[i];
            double upper = problem.rowUpper[i];
            gain += weight[i]
                    * (violation(activity[i], lower, upper)
                            - violation(activity[i] + columns.value[k] * change, lower, upper));
        }
        work += 6L * columns.length(j);
        return gain;
    }

    void move(int j, double change) {
        SparseMatrix columns = problem.columns;
        double gainOfUndoing = -flipGain[j];
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            double before = activity[i];
            activity[i] += columns.value[k] * change;
            violatedRows.set(i, Math.abs(excess(i)) > MipTolerances.LP_FEASIBILITY);
            if (isNearABound(i, before) || isNearABound(i, activity[i])) {
                updateFlipGains(i, before, weight[i]);
            }
        }
        x[j] += change;
        flip[j] = -flip[j];
        flipGain[j] = gainOfUndoing;
        gainfulFlips.set(j, gainOfUndoing > MipTolerances.EPSILON);
        work += 12L * columns.length(j);
    }

    private boolean isNearABound(int i, double value) {
        return largestFlip[i] > 0
                && (value + largestFlip[i] > problem.rowUpper[i] || value - largestFlip[i] < problem.rowLower[i]);
    }

    void raiseWeight(int i) {
        weight[i] += unit[i];
        updateFlipGains(i, activity[i], weight[i] - unit[i]);
    }

    /** Replaces what the row gave each flip, at its earlier activity and weight, by what it gives now. */
    private void updateFlipGains(int i, double oldActivity, double oldWeight) {
        SparseMatrix rows = problem.rows;
        double lower = problem.rowLower[i];
        double upper = problem.rowUpper[i];
        double newActivity = activity[i];
        double newWeight = weight[i];
        double standing =
                newWeight * violation(newActivity, lower, upper) - oldWeight * violation(oldActivity, lower, upper);
        for (int k = rows.start[i], end = rows.start[i + 1]; k < end; k++) {
            int j = rows.index[k];
            double step = rows.value[k] * flip[j];
            double change = standing
                    - newWeight * violation(newActivity + step, lower, upper)
                    + oldWeight * violation(oldActivity + step, lower, upper);
            if (step != 0 && change != 0) {
                flipGain[j] += change;
                gainfulFlips.set(j, flipGain[j] > MipTolerances.EPSILON);
            }
        }
        work += 7L * rows.length(i);
    }
}
