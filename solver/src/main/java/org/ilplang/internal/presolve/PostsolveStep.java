package org.ilplang.internal.presolve;

import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.sparse.SparseRow;

/** One entry of the postsolve stack: it takes a solution from after a reduction to before it. Steps that belong to one rule live with that rule. */
interface PostsolveStep {
    void apply(BasicSolution solution);

    /** Takes a point the other way. Only a step that changes the meaning of a column that remains has anything to do. */
    default void project(double[] point) {}

    /** Says how it sets the columns. A step that only a linear program has need not. */
    default void describeTo(RowRewriter rewriter) {
        throw new IllegalStateException("a row cannot be rewritten past the postsolve step " + this);
    }

    record Fixed(int column, double value) implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            rewriter.setFixed(column, value);
        }

        @Override
        public void apply(BasicSolution solution) {
            solution.x[column] = value;
        }
    }

    /** The column that remains is {@code z} in {@code x = origin + step * z}. */
    record ChangedVariable(int column, double origin, double step) implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            rewriter.setScaled(column, origin, step);
        }

        @Override
        public void apply(BasicSolution solution) {
            solution.x[column] = origin + step * solution.x[column];
        }

        @Override
        public void project(double[] point) {
            point[column] = (point[column] - origin) / step;
        }
    }

    record FixedWithDuals(int column, double value, double cost, SparseRow entries) implements PostsolveStep {
        @Override
        public void apply(BasicSolution solution) {
            solution.x[column] = value;
            if (solution.hasDuals) {
                solution.d[column] = cost - entries.dot(solution.y);
                boolean wasFixed = entries.lower == entries.upper;
                solution.columnState[column] =
                        BasicSolution.state(wasFixed ? solution.d[column] < 0 : value == entries.upper);
            }
        }
    }

    /** The column was solved from {@code equation = side}; it is basic, and the row's dual makes its reduced cost 0. */
    record Substituted(int row, int column, double side, SparseRow equation, double cost, SparseRow uses)
            implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            rewriter.setSolved(column, equation, side);
        }

        @Override
        public void apply(BasicSolution solution) {
            int k = 0;
            while (equation.index[k] != column) {
                k++;
            }
            double pivot = equation.value[k];
            solution.x[column] = 0;
            solution.x[column] = (side - equation.dot(solution.x)) / pivot;
            if (solution.hasDuals) {
                solution.y[row] = (cost - uses.dot(solution.y)) / pivot;
                solution.columnState[column] = Simplex.BASIC;
                solution.rowState[row] = BasicSolution.state(
                        equation.lower == equation.upper ? solution.y[row] < 0 : side == equation.upper);
            }
        }
    }
}
