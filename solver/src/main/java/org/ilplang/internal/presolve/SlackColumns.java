package org.ilplang.internal.presolve;

import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.sparse.SparseRow;

/** Turns a continuous column that is in one row, and is only its slack, into wider bounds on that row. A column with a cost needs an equation. */
final class SlackColumns implements PresolveRule {
    /** Each reduction copies its row, so a row longer than this gives up only one column in a pass. */
    private static final int LONG_ROW = 50;

    /** Moving a cost onto a longer row would make the objective dense, and spoil the start that small costs give. */
    private static final int LONGEST_ROW_FOR_A_COST = 3;

    /** Postsolve divides by the coefficient, so it must be this share of the row's largest. */
    private static final double LEAST_PIVOT = 1e-3;

    @Override
    public boolean suits(PresolveGoal goal) {
        return goal != PresolveGoal.ALL_POINTS;
    }

    @Override
    public void apply(Workspace w, long since) {
        boolean[] used = new boolean[w.rows.length];
        w.visit(w.columns, since, j -> {
            MatrixLine column = w.columns[j];
            if (column.size == 1 && !w.integer[j] && !used[column.index[0]]) {
                int i = column.index[0];
                if (w.isLinear()) {
                    holdAtCheapSide(w, i, j);
                }
                used[i] = absorb(w, i, j) && w.rows[i].size > LONG_ROW;
            }
        });
    }

    /**
     * A cost pushes its column against the row, unless a bound stops it first. If the row implies that bound, the row is an equation. This
     * removes the fixed charges from the relaxation of a network.
     */
    private static void holdAtCheapSide(Workspace w, int i, int j) {
        MatrixLine row = w.rows[i];
        MatrixLine column = w.columns[j];
        double a = column.value[0];
        double side = w.cost[j] / a > 0 ? row.lower : row.upper;
        boolean falls = w.cost[j] > 0;
        if (w.cost[j] != 0
                && !row.isFixed()
                && row.size <= LONGEST_ROW_FOR_A_COST
                && isGoodPivot(a, row)
                && Double.isFinite(side)
                && (falls ? w.activities.isLowerImplied(column) : w.activities.isUpperImplied(column))) {
            w.setColumnBounds(
                    j,
                    falls ? Double.NEGATIVE_INFINITY : column.lower,
                    falls ? column.upper : Double.POSITIVE_INFINITY);
            w.setRowBounds(i, side, side);
        }
    }

    private static boolean isGoodPivot(double a, MatrixLine row) {
        return Math.abs(a) >= LEAST_PIVOT * row.largest();
    }

    private static boolean absorb(Workspace w, int i, int j) {
        MatrixLine row = w.rows[i];
        MatrixLine column = w.columns[j];
        double a = column.value[0];
        boolean costStays = w.cost[j] == 0 || (row.isFixed() && row.size <= LONGEST_ROW_FOR_A_COST);
        if (!costStays || !isGoodPivot(a, row)) {
            return false;
        }
        w.postsolveStack.add(new Absorbed(i, j, a, w.cost[j], column.lower, column.upper, row.snapshot()));
        if (row.isFixed()) {
            w.cancelCost(row, column.twin[0], row.lower);
        }
        w.removeColumn(j);
        w.setRowBounds(
                i,
                row.lower - a * (a > 0 ? column.upper : column.lower),
                row.upper - a * (a > 0 ? column.lower : column.upper));
        return true;
    }

    private record Absorbed(int row, int column, double a, double cost, double lower, double upper, SparseRow entries)
            implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            if (entries.lower == entries.upper) {
                rewriter.setSolved(column, entries, entries.lower);
            } else {
                rewriter.setNonlinear(column);
            }
        }

        @Override
        public void apply(BasicSolution v) {
            v.x[column] = 0;
            double rest = entries.dot(v.x);
            double from = ((a > 0 ? entries.lower : entries.upper) - rest) / a;
            double to = ((a > 0 ? entries.upper : entries.lower) - rest) / a;
            boolean rowWasTight = v.hasDuals && v.rowState[row] != Simplex.BASIC;
            byte state;
            if (rowWasTight) {
                state = BasicSolution.state(v.isRowAtUpper(row) != (a > 0));
                v.x[column] = state == Simplex.AT_UPPER ? upper : lower;
            } else if (Double.isFinite(lower) && lower > from) {
                state = Simplex.AT_LOWER;
                v.x[column] = lower;
            } else if (Double.isFinite(upper) && upper < to) {
                state = Simplex.AT_UPPER;
                v.x[column] = upper;
            } else if (Double.isFinite(from) || Double.isFinite(to)) {
                state = Simplex.BASIC;
                v.x[column] = Math.max(lower, Math.min(upper, Double.isFinite(from) ? from : to));
            } else {
                state = Simplex.AT_LOWER;
            }
            if (v.hasDuals) {
                v.columnState[column] = state;
                v.d[column] = -a * v.y[row];
                v.y[row] += cost / a;
                if (state == Simplex.BASIC) {
                    v.rowState[row] = BasicSolution.state(cost != 0 ? v.y[row] < 0 : Double.isFinite(from) != (a > 0));
                }
            }
        }
    }
}
