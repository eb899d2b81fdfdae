package org.ilplang.internal.mip.portfolio;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a problem when some columns are fixed at a point's values: the other columns, and the rows that can still bind. It is
 * made in one pass, which is far quicker than presolving the whole.
 */
final class Restriction {
    /** The work of choosing the columns and making the restriction, for each entry of the whole. */
    private static final int WORK_PER_ENTRY = 20;

    /** A sub-MIP gets this on top of its budget, which presolve alone could use up if few columns are fixed. */
    private static final int PRESOLVE_WORK_PER_ENTRY = 200;

    /** Null if the fixed columns put some row out of reach. */
    private final @Nullable Problem problem;

    private final Problem whole;
    private final double[] point;
    private final int[] kept;
    private final int[] newColumn;
    private List<SparseRow> cuts = List.of();

    /** With slack costs, the objective is replaced: a row with a finite cost may be missed at that price, and only that counts. */
    Restriction(Problem whole, double[] point, boolean[] isFixed, double @Nullable [] slackCost) {
        this.whole = whole;
        this.point = point;
        kept = IntStream.range(0, whole.n).filter(j -> !isFixed[j]).toArray();
        newColumn = new int[whole.n];
        Arrays.fill(newColumn, -1);
        IntStream.range(0, kept.length).forEach(k -> newColumn[kept[k]] = k);
        problem = build(slackCost);
    }

    private @Nullable Problem build(double @Nullable [] slackCost) {
        SparseMatrix rows = whole.rows;
        IntArrayList start = IntArrayList.from(0);
        IntArrayList index = new IntArrayList();
        DoubleArrayList value = new DoubleArrayList();
        DoubleArrayList rowLower = new DoubleArrayList();
        DoubleArrayList rowUpper = new DoubleArrayList();
        DoubleArrayList cost = new DoubleArrayList();
        Arrays.stream(kept).forEach(j -> cost.add(slackCost == null ? whole.cost[j] : 0));
        for (int i = 0; i < whole.m; i++) {
            double fixed = 0;
            double least = 0;
            double greatest = 0;
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                int j = rows.index[k];
                double a = rows.value[k];
                if (newColumn[j] < 0) {
                    fixed += a * point[j];
                } else {
                    index.add(newColumn[j]);
                    value.add(a);
                    least += a * (a > 0 ? whole.lower[j] : whole.upper[j]);
                    greatest += a * (a > 0 ? whole.upper[j] : whole.lower[j]);
                }
            }
            double lower = whole.rowLower[i] - fixed;
            double upper = whole.rowUpper[i] - fixed;
            boolean lowerBinds = least < lower - MipTolerances.FEASIBILITY;
            boolean upperBinds = greatest > upper + MipTolerances.FEASIBILITY;
            if (!lowerBinds && !upperBinds) {
                index.elementsCount = start.get(start.size() - 1);
                value.elementsCount = index.size();
                continue;
            }
            if (slackCost != null && Double.isFinite(slackCost[i])) {
                for (int sign = lowerBinds ? 1 : -1; sign >= (upperBinds ? -1 : 1); sign -= 2) {
                    index.add(cost.size());
                    value.add(sign);
                    cost.add(slackCost[i]);
                }
            } else if (greatest < lower - MipTolerances.FEASIBILITY || least > upper + MipTolerances.FEASIBILITY) {
                return null;
            }
            start.add(index.size());
            rowLower.add(lower);
            rowUpper.add(upper);
        }
        SparseMatrix matrix =
                new SparseMatrix(rowLower.size(), cost.size(), start.toArray(), index.toArray(), value.toArray());
        double offset = slackCost == null ? whole.objectiveAt(expand(new double[kept.length])) : 0;
        return withColumns(matrix, rowLower.toArray(), rowUpper.toArray(), cost.toArray(), offset);
    }

    private Problem withColumns(
            SparseMatrix matrix, double[] rowLower, double[] rowUpper, double[] cost, double offset) {
        double[] lower = new double[cost.length];
        double[] upper = new double[cost.length];
        boolean[] integer = new boolean[cost.length];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (int k = 0; k < kept.length; k++) {
            lower[k] = whole.lower[kept[k]];
            upper[k] = whole.upper[kept[k]];
            integer[k] = whole.integer[kept[k]];
        }
        return new Problem(matrix, rowLower, rowUpper, cost, offset, lower, upper, integer);
    }

    /** Passes cuts of the whole problem on to the sub-MIP. */
    Restriction withCuts(List<SparseRow> wholeCuts) {
        cuts = new ArrayList<>();
        IntArrayList index = new IntArrayList();
        DoubleArrayList value = new DoubleArrayList();
        for (SparseRow cut : wholeCuts) {
            double upper = cut.upper;
            for (int k = 0; k < cut.size(); k++) {
                int j = cut.index[k];
                if (newColumn[j] < 0) {
                    upper -= cut.value[k] * point[j];
                } else {
                    index.add(newColumn[j]);
                    value.add(cut.value[k]);
                }
            }
            cuts.add(SparseRow.atMost(index.toArray(), value.toArray(), upper));
            index.elementsCount = 0;
            value.elementsCount = 0;
        }
        return this;
    }

    /** Looks for the best point with these values of the integer columns, if it beats the incumbent. */
    static SubMipSolver.Result completed(double[] point, SubMipSolver solver, SearchState state, long budget) {
        return new Restriction(state.problem, point, state.problem.integer, null)
                .solve(solver, state, state.incumbents.threshold(), budget);
    }

    /** Returns the result in the whole problem's columns. */
    SubMipSolver.Result solve(SubMipSolver solver, SearchState state, double objectiveLimit, long budget) {
        state.workCounter.spend(WORK_PER_ENTRY * whole.size(), 0);
        if (problem == null) {
            return new SubMipSolver.Result(null, true, 0);
        }
        long workLimit = budget + PRESOLVE_WORK_PER_ENTRY * problem.size();
        WorkCounter workCounter = new WorkCounter(state.workCounter, workLimit, Long.MAX_VALUE);
        workCounter.abortLimit = workLimit + workLimit / 2;
        SubMipSolver.Result result = solver.solve(problem, cuts, objectiveLimit, workCounter, state.random.nextLong());
        double[] found = result.point();
        return new SubMipSolver.Result(found == null ? null : expand(found), result.isComplete(), result.budgetUsed());
    }

    private double[] expand(double[] values) {
        double[] expanded = point.clone();
        for (int k = 0; k < kept.length; k++) {
            expanded[kept[k]] = values[k];
        }
        return expanded;
    }
}
