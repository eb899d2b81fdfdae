package org.ilplang.internal.mip.domain;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;

/**
 * Clique merging (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020): extends set-packing rows to larger cliques, and
 * drops the rows that those dominate.
 */
public final class CliqueMerging {
    /** Longer rows are not extended, as each member must be compared with every candidate. */
    private static final int MAX_ROW_LENGTH = 100;

    private final Problem problem;
    private final boolean[] isPacking;
    private final int[] shared;
    private final double[] priority;
    private long work;

    /** The rows to drop, and those that replace them. */
    public final boolean[] removed;

    public final List<SparseRow> added = new ArrayList<>();

    public CliqueMerging(Problem problem, CliqueTable cliques, long budget, BooleanSupplier stop) {
        this.problem = problem;
        removed = new boolean[problem.m];
        isPacking = new boolean[problem.m];
        shared = new int[problem.m];
        priority = new double[2 * problem.n];
        for (int i = 0; i < problem.m; i++) {
            isPacking[i] = isPacking(i);
            countUses(i, isPacking[i] ? 1 : 0);
        }
        CliqueTable.Extender extender = cliques.new Extender();
        IntArrayList clique = new IntArrayList();
        for (int i = 0; i < problem.m && extender.work + work < budget; i++) {
            if (isPacking[i] && !removed[i] && problem.rows.length(i) <= MAX_ROW_LENGTH && !stop.getAsBoolean()) {
                clique.clear();
                for (int k = problem.rows.start[i]; k < problem.rows.start[i + 1]; k++) {
                    clique.add(literal(i, problem.rows.index[k], problem.rows.value[k]));
                }
                extender.extend(clique, priority);
                replaceDominated(clique, i);
            }
        }
    }

    private void countUses(int i, int change) {
        for (int k = problem.rows.start[i]; k < problem.rows.start[i + 1] && change != 0; k++) {
            priority[literal(i, problem.rows.index[k], problem.rows.value[k])] += change;
        }
    }

    private int literal(int i, int column, double coefficient) {
        return Literals.of(column, Double.isFinite(problem.rowUpper[i]) ? coefficient : -coefficient);
    }

    private boolean isPacking(int i) {
        SparseMatrix rows = problem.rows;
        if (Double.isFinite(problem.rowLower[i]) == Double.isFinite(problem.rowUpper[i]) || rows.length(i) < 2) {
            return false;
        }
        double rhs = Double.isFinite(problem.rowUpper[i]) ? problem.rowUpper[i] : -problem.rowLower[i];
        for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
            if (Math.abs(rows.value[k]) != 1 || !problem.isBinary(rows.index[k])) {
                return false;
            }
            rhs += Literals.sign(literal(i, rows.index[k], rows.value[k])) < 0 ? 1 : 0;
        }
        return rhs == 1;
    }

    private void replaceDominated(IntArrayList clique, int source) {
        IntArrayList met = new IntArrayList();
        SparseMatrix columns = problem.columns;
        for (int c = 0; c < clique.size(); c++) {
            int j = Literals.column(clique.get(c));
            for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
                int i = columns.index[k];
                if (isPacking[i]
                        && !removed[i]
                        && literal(i, j, columns.value[k]) == clique.get(c)
                        && shared[i]++ == 0) {
                    met.add(i);
                }
            }
            work += columns.length(j);
        }
        IntArrayList dominated = new IntArrayList();
        for (int k = 0; k < met.size(); k++) {
            if (shared[met.get(k)] == problem.rows.length(met.get(k))) {
                dominated.add(met.get(k));
            }
            shared[met.get(k)] = 0;
        }
        if (dominated.size() > 1
                || (clique.size() > problem.rows.length(source) && clique.size() <= 2 * problem.rows.length(source))) {
            for (int k = 0; k < dominated.size(); k++) {
                removed[dominated.get(k)] = true;
                countUses(dominated.get(k), -1);
            }
            added.add(rowOf(clique));
        }
    }

    /** Returns the inequality that says that at most one of the literals is true. */
    public static SparseRow rowOf(IntArrayList clique) {
        int[] index = new int[clique.size()];
        double[] value = new double[clique.size()];
        Arrays.setAll(index, k -> Literals.column(clique.get(k)));
        double rhs = 1;
        for (int k = 0; k < index.length; k++) {
            value[k] = Literals.sign(clique.get(k));
            rhs -= value[k] < 0 ? 1 : 0;
        }
        return SparseRow.atMost(index, value, rhs);
    }
}
