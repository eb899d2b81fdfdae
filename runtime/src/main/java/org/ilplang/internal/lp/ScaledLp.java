package org.ilplang.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;

/**
 * A problem as the simplex methods see it: minimise {@code c·x} subject to {@code Ax + s = 0} and bounds. Variable
 * {@code n + i} is the slack {@code s} of row {@code i}, and so is minus the row's value. A variable's true value is
 * its value here times its {@code scale}. Bounds and costs may change; the matrix may not.
 */
final class ScaledLp {
    final int n;
    final int m;
    final SparseMatrix rows;
    final SparseMatrix columns;
    final double[] scale;
    final double[] lower;
    final double[] upper;
    final double[] cost;
    final double costScale;

    private ScaledLp(
            SparseMatrix rows, double[] scale, double[] lower, double[] upper, double[] cost, double costScale) {
        this.n = rows.width;
        this.m = rows.lines;
        this.rows = rows;
        this.columns = rows.transpose();
        this.scale = scale;
        this.lower = lower;
        this.upper = upper;
        this.cost = cost;
        this.costScale = costScale;
    }

    static ScaledLp of(Problem problem, boolean scaled) {
        int n = problem.n;
        int size = n + problem.m;
        double[] scale = new double[size];
        Arrays.fill(scale, 1);
        if (scaled) {
            System.arraycopy(Scaling.ofColumns(problem), 0, scale, 0, n);
        }
        double costScale = Scaling.ofCost(problem.cost, scale);
        double[] lower = new double[size];
        double[] upper = new double[size];
        double[] cost = new double[size];
        for (int j = 0; j < n; j++) {
            lower[j] = problem.lower[j] / scale[j];
            upper[j] = problem.upper[j] / scale[j];
            cost[j] = problem.cost[j] * scale[j] * costScale;
        }
        SparseMatrix source = problem.rows;
        double[] value = new double[source.nonzeros()];
        for (int i = 0; i < problem.m; i++) {
            int from = source.start[i];
            int to = source.start[i + 1];
            double factor = scaled ? Scaling.ofRow(source.index, source.value, from, to, scale) : 1;
            for (int k = from; k < to; k++) {
                value[k] = source.value[k] * scale[source.index[k]] * factor;
            }
            scale[n + i] = 1 / factor;
            lower[n + i] = -problem.rowUpper[i] * factor;
            upper[n + i] = -problem.rowLower[i] * factor;
        }
        SparseMatrix rows = new SparseMatrix(problem.m, n, source.start, source.index, value);
        return new ScaledLp(rows, scale, lower, upper, cost, costScale);
    }

    ScaledLp plus(List<SparseRow> more) {
        int size = n + m + more.size();
        double[] newScale = Arrays.copyOf(scale, size);
        double[] newLower = Arrays.copyOf(lower, size);
        double[] newUpper = Arrays.copyOf(upper, size);
        List<SparseRow> scaledRows = new ArrayList<>(more.size());
        for (SparseRow row : more) {
            double factor = Scaling.ofRow(row.index, row.value, 0, row.size(), scale);
            double[] value = new double[row.size()];
            for (int k = 0; k < value.length; k++) {
                value[k] = row.value[k] * scale[row.index[k]] * factor;
            }
            int slack = n + m + scaledRows.size();
            newScale[slack] = 1 / factor;
            newLower[slack] = -row.upper * factor;
            newUpper[slack] = -row.lower * factor;
            scaledRows.add(new SparseRow(row.index, value, 0, 0));
        }
        return new ScaledLp(rows.plus(scaledRows), newScale, newLower, newUpper, Arrays.copyOf(cost, size), costScale);
    }

    ScaledLp without(boolean[] removedRows) {
        SparseMatrix kept = rows.without(removedRows);
        return new ScaledLp(
                kept,
                keep(scale, removedRows),
                keep(lower, removedRows),
                keep(upper, removedRows),
                Arrays.copyOf(cost, n + kept.lines),
                costScale);
    }

    /** Returns an array over the variables without the slacks of the removed rows. */
    double[] keep(double[] byVariable, boolean[] removedRows) {
        double[] kept = byVariable.clone();
        int size = n;
        for (int i = 0; i < m; i++) {
            if (!removedRows[i]) {
                kept[size++] = byVariable[n + i];
            }
        }
        return Arrays.copyOf(kept, size);
    }
}
