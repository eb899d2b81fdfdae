package org.ilplang.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.ilplang.internal.lp.PrimalDualPoint;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;

/** A reduced problem, and the postsolve that leads its solutions back. Immutable. */
public final class Presolved {
    /** If true, the problem below means nothing. */
    public final boolean infeasible;

    public final Problem problem;

    private final int n;
    private final int m;
    private final int[] keptRows;
    private final int[] keptColumns;
    private final List<PostsolveStep> steps;

    Presolved(Workspace w) {
        infeasible = w.infeasible;
        n = w.columns.length;
        m = w.rows.length;
        keptRows = Workspace.remaining(w.rows);
        keptColumns = Workspace.remaining(w.columns);
        problem = w.toProblem(keptRows, keptColumns);
        steps = w.postsolveStack;
    }

    public int originalColumn(int column) {
        return keptColumns[column];
    }

    /**
     * Returns what writes rows of the original problem in the reduced one's columns, for one thread. It leaves out those that it
     * cannot write, and those with a column that stands for more than so many terms.
     */
    public UnaryOperator<List<SparseRow>> rowRewriter(int mostTerms) {
        return new RowRewriter(n, keptColumns, steps, mostTerms)::rewrite;
    }

    /** Returns the reduced problem's point for a point of the original one. */
    public double[] project(double[] original) {
        double[] point = original.clone();
        for (PostsolveStep step : steps) {
            step.project(point);
        }
        double[] kept = new double[keptColumns.length];
        for (int j = 0; j < kept.length; j++) {
            kept[j] = point[keptColumns[j]];
        }
        return kept;
    }

    /** Returns the original problem's point for a point of the reduced one. */
    public double[] restore(double[] reduced) {
        BasicSolution solution = new BasicSolution(n, m, false);
        for (int j = 0; j < keptColumns.length; j++) {
            solution.x[keptColumns[j]] = reduced[j];
        }
        postsolve(solution);
        return solution.x;
    }

    /** Returns the original's values and duals for an interior point, whose complementary neighbour tells which bounds hold. */
    public PrimalDualPoint restore(PrimalDualPoint point, PrimalDualPoint complementary) {
        BasicSolution solution = postsolveWithDuals(k -> point.values()[k], k -> point.reducedCosts()[k], k -> {
            double dual = complementary.reducedCosts()[k];
            return dual == 0 ? Simplex.BASIC : BasicSolution.state(dual < 0);
        });
        double[] reducedCosts = Arrays.copyOf(solution.d, n + m);
        System.arraycopy(solution.y, 0, reducedCosts, n, m);
        return new PrimalDualPoint(solution.x, reducedCosts);
    }

    /** The functions take the reduced problem's variables, numbered as in {@link Simplex}. */
    private BasicSolution postsolveWithDuals(
            IntToDoubleFunction value, IntToDoubleFunction reducedCost, IntUnaryOperator state) {
        BasicSolution solution = new BasicSolution(n, m, true);
        for (int j = 0; j < keptColumns.length; j++) {
            solution.x[keptColumns[j]] = value.applyAsDouble(j);
            solution.d[keptColumns[j]] = reducedCost.applyAsDouble(j);
            solution.columnState[keptColumns[j]] = (byte) state.applyAsInt(j);
        }
        for (int i = 0; i < keptRows.length; i++) {
            solution.y[keptRows[i]] = reducedCost.applyAsDouble(keptColumns.length + i);
            solution.rowState[keptRows[i]] = (byte) state.applyAsInt(keptColumns.length + i);
        }
        postsolve(solution);
        return solution;
    }

    /** Returns a basis of the original problem for the one that the reduced problem was solved with. */
    public byte[] restoreBasis(Simplex solved) {
        BasicSolution solution = postsolveWithDuals(solved::value, solved::reducedCost, solved::state);
        byte[] states = new byte[n + m];
        for (int j = 0; j < n; j++) {
            states[j] = solution.columnState[j] == Simplex.BASIC
                    ? Simplex.BASIC
                    : BasicSolution.state(solution.isColumnAtUpper(j));
        }
        for (int i = 0; i < m; i++) {
            states[n + i] = solution.rowState[i] == Simplex.BASIC
                    ? Simplex.BASIC
                    : BasicSolution.state(solution.isRowAtUpper(i));
        }
        return states;
    }

    private void postsolve(BasicSolution solution) {
        for (int k = steps.size() - 1; k >= 0; k--) {
            steps.get(k).apply(solution);
        }
    }
}
