package org.ilplang.internal.mip;

import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;

/**
 * A problem in which small rows and a small objective have been scaled up, by powers of two, so that the search's
 * absolute tolerances mean the same whatever units the model is in. Its points are those of the original.
 *
 * @param costScale what the objective was multiplied by
 */
record Normalized(Problem problem, double costScale) {
    static Normalized of(Problem given) {
        SparseMatrix rows = given.rows;
        double[] value = rows.value.clone();
        double[] rowLower = given.rowLower.clone();
        double[] rowUpper = given.rowUpper.clone();
        for (int i = 0; i < given.m; i++) {
            double scale = rows.length(i) == 0 ? 1024 : scaleUp(value, rows.start[i], rows.start[i + 1]);
            rowLower[i] *= scale;
            rowUpper[i] *= scale;
        }
        double[] cost = given.cost.clone();
        double costScale = scaleUp(cost, 0, given.n);
        double[] lower = given.lower.clone();
        double[] upper = given.upper.clone();
        for (int j = 0; j < given.n; j++) {
            if (given.integer[j]) {
                lower[j] = Math.ceil(lower[j] - 1e-9) + 0.0;
                upper[j] = Math.floor(upper[j] + 1e-9) + 0.0;
            }
        }
        SparseMatrix scaled = new SparseMatrix(given.m, given.n, rows.start, rows.index, value);
        return new Normalized(
                new Problem(scaled, rowLower, rowUpper, cost, given.offset * costScale, lower, upper, given.integer),
                costScale);
    }

    private static double scaleUp(double[] values, int from, int to) {
        double largest = 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        double scale = largest == 0 || largest >= 1 ? 1 : Math.scalb(1.0, Math.min(200, -Math.getExponent(largest)));
        for (int k = from; k < to; k++) {
            values[k] *= scale;
        }
        return scale;
    }
}
