package org.ilplang.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import org.ilplang.internal.sparse.SparseRow;

/** A column with no cost that can move for ever in a direction that only helps its rows makes those rows needless. */
final class UnboundedColumns implements PresolveRule {
    @Override
    public boolean suits(PresolveGoal goal) {
        return goal == PresolveGoal.INTEGER_OPTIMUM;
    }

    @Override
    public void apply(Workspace w, long since) {
        w.visit(w.columns, since, j -> {
            MatrixLine column = w.columns[j];
            if (w.cost[j] == 0 && column.size > 0) {
                if (!column.hasUpper() && onlyHelps(w, column, 1)) {
                    remove(w, j, 1);
                } else if (!column.hasLower() && onlyHelps(w, column, -1)) {
                    remove(w, j, -1);
                }
            }
        });
    }

    private static boolean onlyHelps(Workspace w, MatrixLine column, int direction) {
        for (int k = 0; k < column.size; k++) {
            MatrixLine row = w.rows[column.index[k]];
            if (direction * column.value[k] > 0 ? row.hasUpper() : row.hasLower()) {
                return false;
            }
        }
        return true;
    }

    private static void remove(Workspace w, int j, int direction) {
        MatrixLine column = w.columns[j];
        SparseRow uses = column.snapshot();
        List<SparseRow> rows = new ArrayList<>();
        for (int i : uses.index) {
            rows.add(w.rows[i].snapshot());
            w.removeRow(i);
        }
        w.postsolveStack.add(new Moved(j, direction, w.integer[j], uses, rows));
        w.removeColumn(j);
    }

    /** The column goes just as far as its rows and its other bound need. */
    private record Moved(int column, int direction, boolean integer, SparseRow uses, List<SparseRow> rows)
            implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            rewriter.setNonlinear(column);
        }

        @Override
        public void apply(BasicSolution v) {
            v.x[column] = 0;
            double distance = direction > 0 ? uses.lower : -uses.upper;
            for (int k = 0; k < rows.size(); k++) {
                SparseRow row = rows.get(k);
                double rate = direction * uses.value[k];
                distance = Math.max(distance, ((rate > 0 ? row.lower : row.upper) - row.dot(v.x)) / rate);
            }
            v.x[column] = Double.isInfinite(distance)
                    ? 0
                    : direction * (integer ? Math.ceil(distance - PresolveTolerances.WHOLE) : distance);
        }
    }
}
