package org.ilplang.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * The problem while the rules reduce it, and the postsolve stack that will undo what they did.
 *
 * <p>The matrix is held by rows and by columns at once. Rules change it only through the methods here, which keep the
 * row activities up to date and stamp what changed with the {@link #clock}, so that a rule can skip what it has already
 * seen.
 */
final class Workspace {
    /** A rounding error below this is far within the feasibility tolerance. */
    private static final double HARMLESS_ERROR = 1e-9;

    /** Asking whether to stop reads the clock. */
    private static final int LINES_BETWEEN_POLLS = 256;

    /** With more terms to subtract, indexing the row is quicker than searching it for each. */
    private static final int MOST_TERMS_SEARCHED = 4;

    /**
     * Each new bound on a column takes a pass over it, and rows in their own order often bound it ever more tightly. Once columns
     * longer than this have had a few new bounds, the rows are visited in a shuffled order, in which only about log n of them set a
     * record. That order misses the cache, so it is not the first choice.
     */
    private static final int DENSE_COLUMN = 5000;

    private static final int FEW_NEW_BOUNDS = 8;

    final PresolveGoal goal;
    final MatrixLine[] rows;
    final MatrixLine[] columns;
    final double[] cost;
    final boolean[] integer;
    final Activities activities;
    final List<PostsolveStep> postsolveStack = new ArrayList<>();
    final BooleanSupplier stop;
    double offset;
    boolean infeasible;
    /** Goes up with every change. */
    long clock = 1;

    private final int[] placeInPivotRow;

    /** The order in which rows are visited, if it is not their own. */
    private int @Nullable [] rowOrder;

    private int newBoundsOfDenseColumns;

    Workspace(Problem problem, PresolveGoal goal, BooleanSupplier stop) {
        this.goal = goal;
        this.stop = stop;
        cost = problem.cost.clone();
        offset = problem.offset;
        integer = goal == PresolveGoal.LINEAR_OPTIMUM ? new boolean[problem.n] : problem.integer.clone();
        rows = new MatrixLine[problem.m];
        columns = new MatrixLine[problem.n];
        activities = new Activities(rows, columns);
        placeInPivotRow = new int[problem.n];
        for (int j = 0; j < problem.n; j++) {
            columns[j] = new MatrixLine(problem.columns.length(j), problem.lower[j], problem.upper[j]);
            infeasible |= problem.lower[j] > problem.upper[j];
        }
        for (int i = 0; i < problem.m; i++) {
            rows[i] = new MatrixLine(problem.rows.length(i), problem.rowLower[i], problem.rowUpper[i]);
            infeasible |= problem.rowLower[i] > problem.rowUpper[i];
            loadRow(problem.rows, i);
        }
    }

    private void loadRow(SparseMatrix matrix, int i) {
        for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
            link(i, matrix.index[k], matrix.value[k]);
        }
    }

    private void link(int i, int j, double value) {
        rows[i].append(j, value, columns[j].size);
        columns[j].append(i, value, rows[i].size - 1);
    }

    private void unlink(int i, int k) {
        columns[rows[i].index[k]].delete(rows[i].twin[k], rows);
        rows[i].delete(k, columns);
    }

    boolean isLinear() {
        return goal == PresolveGoal.LINEAR_OPTIMUM;
    }

    boolean isBinary(int j) {
        return integer[j] && columns[j].lower == 0 && columns[j].upper == 1;
    }

    /** Visits the lines that remain and have changed after the given time. */
    void visit(MatrixLine[] lines, long since, IntConsumer action) {
        visitFrom(0, lines, since, action);
    }

    private void visitFrom(int first, MatrixLine[] lines, long since, IntConsumer action) {
        int[] order = lines == rows ? rowOrder : null;
        for (int i = 0; i < lines.length && !infeasible; i++) {
            int line = order == null ? i : order[i];
            if (line >= first && !lines[line].removed && lines[line].changedAt > since) {
                action.accept(line);
            }
            if (lines == rows && order != rowOrder) {
                visitFrom(i + 1, lines, since, action);
                return;
            }
            if (i % LINES_BETWEEN_POLLS == LINES_BETWEEN_POLLS - 1 && stop.getAsBoolean()) {
                return;
            }
        }
    }

    void touch(MatrixLine line) {
        line.changedAt = ++clock;
    }

    /** Records a step that only duals and a basis need. */
    void recordForDuals(PostsolveStep step) {
        if (isLinear()) {
            postsolveStack.add(step);
        }
    }

    void setColumnBounds(int j, double lower, double upper) {
        MatrixLine column = columns[j];
        if (lower == column.lower && upper == column.upper) {
            return;
        }
        if (lower
                > upper + PresolveTolerances.FEASIBILITY + PresolveTolerances.ACCUMULATED_ROUNDING * Math.abs(upper)) {
            infeasible = true;
            return;
        }
        if (column.size > DENSE_COLUMN && ++newBoundsOfDenseColumns == FEW_NEW_BOUNDS) {
            rowOrder = Sorting.shuffled(rows.length, new SplittableRandom(0));
        }
        countTerms(column, -1);
        // Bounds that cross by a rounding error meet within the old ones.
        double meeting = Math.max(column.lower, Math.min(column.upper, upper));
        column.lower = lower > upper ? meeting : lower;
        column.upper = lower > upper ? meeting : upper;
        countTerms(column, 1);
        touch(column);
    }

    private void countTerms(MatrixLine column, int sign) {
        for (int k = 0; k < column.size; k++) {
            activities.count(column.index[k], column.value[k], column, sign);
            touch(rows[column.index[k]]);
        }
    }

    void setRowBounds(int i, double lower, double upper) {
        MatrixLine row = rows[i];
        if (lower == row.lower && upper == row.upper) {
            return;
        }
        infeasible |= lower
                > upper + PresolveTolerances.FEASIBILITY + PresolveTolerances.ACCUMULATED_ROUNDING * Math.abs(upper);
        boolean locksChange = Double.isInfinite(lower) != Double.isInfinite(row.lower)
                || Double.isInfinite(upper) != Double.isInfinite(row.upper)
                || lower >= upper;
        row.lower = Math.min(lower, upper);
        row.upper = upper;
        touch(row);
        for (int k = 0; k < row.size && locksChange; k++) {
            touch(columns[row.index[k]]);
        }
    }

    /** Sets entry {@code k} of the row; zero removes it, and the row's last entry takes its place. */
    void setEntry(int i, int k, double value) {
        MatrixLine row = rows[i];
        touch(row);
        touch(columns[row.index[k]]);
        MatrixLine column = columns[row.index[k]];
        activities.countChangedEntry(i, row.value[k], value, column);
        if (value == 0) {
            unlink(i, k);
        } else {
            row.set(k, value);
            column.set(row.twin[k], value);
        }
    }

    void removeRow(int i) {
        MatrixLine row = rows[i];
        while (row.size > 0) {
            touch(columns[row.index[row.size - 1]]);
            unlink(i, row.size - 1);
        }
        row.removed = true;
        clock++;
    }

    void removeColumn(int j) {
        MatrixLine column = columns[j];
        countTerms(column, -1);
        while (column.size > 0) {
            unlink(column.index[column.size - 1], column.twin[column.size - 1]);
        }
        column.removed = true;
        clock++;
    }

    void fix(int j, double value) {
        MatrixLine column = columns[j];
        postsolveStack.add(
                isLinear()
                        ? new PostsolveStep.FixedWithDuals(j, value, cost[j], column.snapshot())
                        : new PostsolveStep.Fixed(j, value));
        offset += cost[j] * value;
        for (int k = 0; k < column.size && value != 0; k++) {
            shiftRow(rows[column.index[k]], column.value[k] * value);
        }
        removeColumn(j);
    }

    /** Replaces an integer column {@code x} by {@code z}, where {@code x = origin + step * z}, with a positive step. */
    void changeVariable(int j, double origin, double step) {
        MatrixLine column = columns[j];
        postsolveStack.add(new PostsolveStep.ChangedVariable(j, origin, step));
        offset += cost[j] * origin;
        cost[j] *= step;
        for (int k = 0; k < column.size; k++) {
            shiftRow(rows[column.index[k]], column.value[k] * origin);
            setEntry(column.index[k], column.twin[k], column.value[k] * step);
        }
        column.lower = Math.ceil((column.lower - origin) / step) + 0.0;
        column.upper = Math.floor((column.upper - origin) / step) + 0.0;
        infeasible |= column.lower > column.upper;
    }

    private void shiftRow(MatrixLine row, double amount) {
        row.lower = shifted(row.lower, amount, -1);
        row.upper = shifted(row.upper, amount, 1);
    }

    /** Beside a big-M, a bound loses digits that matter once the big-M has gone; it is then rounded outward. */
    private double shifted(double bound, double amount, int outward) {
        double result = difference(bound, amount);
        double error = Math.ulp(Math.max(Math.abs(bound), Math.abs(amount)));
        boolean exact = bound == Math.rint(bound) && amount == Math.rint(amount) && error <= 1;
        return isLinear() || exact || error < HARMLESS_ERROR || Double.isInfinite(bound)
                ? result
                : result + 2 * outward * error;
    }

    /** Returns {@code a - b}, or 0 where that is nothing but the rounding error of the two. */
    static double difference(double a, double b) {
        double difference = a - b;
        return Math.abs(difference) <= Math.min(HARMLESS_ERROR, Numerics.ROUNDING * Math.abs(b)) ? 0 : difference;
    }

    /** Subtracts from the objective the multiple of {@code row·x - side} that cancels the cost of its entry {@code k}. */
    void cancelCost(MatrixLine row, int k, double side) {
        double times = cost[row.index[k]] / row.value[k];
        for (int other = 0; other < row.size && times != 0; other++) {
            int j = row.index[other];
            cost[j] = other == k ? 0 : difference(cost[j], times * row.value[other]);
            touch(columns[j]);
        }
        offset += times * side;
    }

    /** Solves {@code row i = side} for the column of its entry {@code k}, whose bounds must be implied, and removes both. */
    void substitute(int i, int k, double side) {
        MatrixLine row = rows[i];
        int j = row.index[k];
        MatrixLine column = columns[j];
        SparseRow equation = row.snapshot();
        SparseRow uses = column.snapshot();
        double pivot = row.value[k];
        postsolveStack.add(new PostsolveStep.Substituted(i, j, side, equation, cost[j], uses));
        cancelCost(row, k, side);
        removeRow(i);
        removeColumn(j);
        for (int use = 0; use < uses.size(); use++) {
            if (uses.index[use] != i) {
                double times = uses.value[use] / pivot;
                shiftRow(rows[uses.index[use]], times * side);
                subtractRow(uses.index[use], equation, times, j);
            }
        }
    }

    void subtractEquation(int i, SparseRow equation, double times) {
        shiftRow(rows[i], times * equation.lower);
        subtractRow(i, equation, times, -1);
    }

    /** Subtracts a multiple of the terms, but for one column's, from the row; its bounds stay. */
    void subtractRow(int i, SparseRow terms, double times, int except) {
        MatrixLine row = rows[i];
        boolean indexed = terms.size() > MOST_TERMS_SEARCHED && row.size < MatrixLine.LONG + 2 * terms.size();
        for (int k = 0; k < row.size && indexed; k++) {
            placeInPivotRow[row.index[k]] = k;
        }
        for (int t = 0; t < terms.size(); t++) {
            int j = terms.index[t];
            if (j == except) {
                continue;
            }
            int k = indexed ? placeInPivotRow[j] : place(i, j);
            double change = times * terms.value[t];
            if (k < 0 || k >= row.size || row.index[k] != j) {
                link(i, j, -change);
                activities.countChangedEntry(i, 0, -change, columns[j]);
                touch(columns[j]);
            } else {
                double rest = row.value[k] - change;
                setEntry(i, k, Math.abs(rest) <= PresolveTolerances.ACCUMULATED_ROUNDING * Math.abs(change) ? 0 : rest);
                if (k < row.size) {
                    placeInPivotRow[row.index[k]] = k;
                }
            }
        }
        touch(row);
    }

    /** Returns where the column is in the row, or -1. */
    int place(int i, int j) {
        if (rows[i].size <= columns[j].size) {
            return rows[i].find(j);
        }
        int k = columns[j].find(i);
        return k < 0 ? -1 : columns[j].twin[k];
    }

    /** Returns the indices of the lines that remain. */
    static int[] remaining(MatrixLine[] lines) {
        int[] kept = new int[lines.length];
        int count = 0;
        for (int i = 0; i < lines.length; i++) {
            if (!lines[i].removed) {
                kept[count++] = i;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    Problem toProblem(int[] keptRows, int[] keptColumns) {
        int m = keptRows.length;
        int n = keptColumns.length;
        int[] newRow = new int[rows.length];
        double[] rowLower = new double[m];
        double[] rowUpper = new double[m];
        int nonzeros = 0;
        for (int i = 0; i < m; i++) {
            MatrixLine row = rows[keptRows[i]];
            newRow[keptRows[i]] = i;
            rowLower[i] = row.lower;
            rowUpper[i] = row.upper;
            nonzeros += row.size;
        }
        int[] start = new int[n + 1];
        int[] index = new int[nonzeros];
        double[] value = new double[nonzeros];
        double[] newCost = new double[n];
        double[] lower = new double[n];
        double[] upper = new double[n];
        boolean[] newInteger = new boolean[n];
        for (int j = 0; j < n; j++) {
            MatrixLine column = columns[keptColumns[j]];
            for (int k = 0; k < column.size; k++) {
                index[start[j] + k] = newRow[column.index[k]];
            }
            System.arraycopy(column.value, 0, value, start[j], column.size);
            start[j + 1] = start[j] + column.size;
            newCost[j] = cost[keptColumns[j]];
            lower[j] = column.lower;
            upper[j] = column.upper;
            newInteger[j] = integer[keptColumns[j]];
        }
        SparseMatrix matrix = new SparseMatrix(n, m, start, index, value).transpose();
        return new Problem(matrix, rowLower, rowUpper, newCost, offset, lower, upper, newInteger);
    }
}
