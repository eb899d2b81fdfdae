package org.ilplang.internal.presolve;

import java.util.Arrays;
import java.util.List;
import org.ilplang.internal.sparse.SparseRow;
import org.ilplang.internal.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * Writes a row that presolve never saw, such as a lazy one or a cut, in the columns of the reduced problem. That is possible if
 * postsolve sets each of the row's columns by a linear formula, as it does for all after a presolve for {@link PresolveGoal#ALL_POINTS}.
 */
final class RowRewriter {
    /** What is left of a sum that should be zero, as a share of its terms. */
    private static final double CANCELLATION = 1e-14;

    /** Each column as a sum of the reduced problem's, with its constant as both bounds; null for one that remains. */
    private final @Nullable SparseRow[] images;

    private final int[] place;

    /** Whether postsolve sets the column by no linear formula. */
    private final boolean[] isNonlinear;

    private final SparseVector sum;
    private final int mostTerms;

    /** A formula with more terms than the most counts as none. */
    RowRewriter(int columns, int[] keptColumns, List<PostsolveStep> steps, int mostTerms) {
        this.mostTerms = mostTerms;
        images = new SparseRow[columns];
        place = new int[columns];
        Arrays.fill(place, -1);
        for (int j = 0; j < keptColumns.length; j++) {
            place[keptColumns[j]] = j;
        }
        isNonlinear = new boolean[columns];
        sum = new SparseVector(columns);
        for (int k = steps.size() - 1; k >= 0; k--) {
            steps.get(k).describeTo(this);
        }
    }

    void setFixed(int column, double value) {
        images[column] = new SparseRow(new int[0], new double[0], value, value);
    }

    /** The column becomes {@code origin + step} times what it was. */
    void setScaled(int column, double origin, double step) {
        sum.clear();
        double constant = origin + add(column, step);
        images[column] = collect(constant, constant);
    }

    void setSolved(int column, SparseRow equation, double side) {
        double pivot = 0;
        for (int k = 0; k < equation.size(); k++) {
            pivot = equation.index[k] == column ? equation.value[k] : pivot;
        }
        sum.clear();
        double constant = side / pivot;
        for (int k = 0; k < equation.size(); k++) {
            constant += equation.index[k] == column ? 0 : add(equation.index[k], -equation.value[k] / pivot);
        }
        if (isLinear(equation) && sum.count <= mostTerms) {
            images[column] = collect(constant, constant);
        } else {
            setNonlinear(column);
        }
    }

    void setNonlinear(int column) {
        setFixed(column, 0);
        isNonlinear[column] = true;
    }

    private boolean isLinear(SparseRow row) {
        for (int j : row.index) {
            if (isNonlinear[j]) {
                return false;
            }
        }
        return true;
    }

    /** Leaves out the rows that cannot be rewritten. */
    List<SparseRow> rewrite(List<SparseRow> rows) {
        return rows.stream().filter(this::isLinear).map(this::rewrite).toList();
    }

    private SparseRow rewrite(SparseRow row) {
        sum.clear();
        double constant = 0;
        for (int k = 0; k < row.size(); k++) {
            constant += add(row.index[k], row.value[k]);
        }
        return collect(row.lower - constant, row.upper - constant);
    }

    /** Adds a multiple of the column's terms to the sum, and returns that multiple of its constant. */
    private double add(int column, double factor) {
        SparseRow image = images[column];
        if (image == null) {
            sum.addCancelling(place[column], factor, CANCELLATION);
            return 0;
        }
        for (int k = 0; k < image.size(); k++) {
            sum.addCancelling(image.index[k], factor * image.value[k], CANCELLATION);
        }
        return factor * image.lower;
    }

    private SparseRow collect(double lower, double upper) {
        int[] index = Arrays.stream(sum.index, 0, sum.count)
                .filter(j -> !SparseVector.isCancelled(sum.value[j]))
                .toArray();
        return new SparseRow(
                index, Arrays.stream(index).mapToDouble(j -> sum.value[j]).toArray(), lower, upper);
    }
}
