package org.ilplang.internal.mip.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.domain.VariableBounds;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.ilplang.internal.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * One LP solution to be cut off. Variable {@code n + i} is the value of the LP's row {@code i}. Bounds are the root's,
 * so cuts hold in the whole tree.
 */
public final class SeparationRound {
    /** Only what is left of a cancellation is ever dropped: a term that is merely small may have a huge value. */
    private static final double CANCELLATION = 1e-14;

    final ProblemStructure structure;
    final Problem problem;
    final Simplex simplex;
    final Domain domain;
    final SplittableRandom random;
    final int n;
    final int m;
    final SparseRow[] rows;
    final double[] x;
    final double[] lower;
    final double[] upper;
    final boolean[] integer;
    final CutPool pool;
    final BaseInequalityCuts baseInequality;
    private final CutCleaner cleaner;
    private final BooleanSupplier stop;
    private int @Nullable [] indicators;
    private long workLimit;
    private String source = "";

    long work;

    public SeparationRound(
            ProblemStructure structure,
            List<Cut> cuts,
            Simplex simplex,
            Domain domain,
            CutPool pool,
            SplittableRandom random,
            BooleanSupplier stop) {
        this.structure = structure;
        this.simplex = simplex;
        this.domain = domain;
        this.pool = pool;
        this.random = random;
        this.stop = stop;
        problem = structure.problem;
        n = problem.n;
        m = problem.m + cuts.size();
        rows = new SparseRow[m];
        x = new double[n + m];
        lower = new double[n + m];
        upper = new double[n + m];
        integer = new boolean[n + m];
        simplex.readValues(x);
        for (int j = 0; j < n; j++) {
            lower[j] = domain.rootBound(Literals.up(j));
            upper[j] = -domain.rootBound(Literals.down(j));
            integer[j] = problem.integer[j];
        }
        for (int i = 0; i < m; i++) {
            rows[i] = i < problem.m ? structure.rows[i] : cuts.get(i - problem.m).row;
            integer[n + i] = i < problem.m ? structure.integralRow[i] : cuts.get(i - problem.m).integral;
            x[n + i] = simplex.value(n + i);
            lower[n + i] = rows[i].lower;
            upper[n + i] = rows[i].upper;
        }
        cleaner = new CutCleaner(this);
        baseInequality = new BaseInequalityCuts(this);
        work = 20L * (n + m);
    }

    public long work() {
        return work;
    }

    void begin(String separator, long budget) {
        source = separator;
        workLimit = work + budget;
    }

    boolean isOver() {
        return work > workLimit || stop.getAsBoolean();
    }

    /** Returns, for each variable, the binary literal without which it stays at its lower bound, the least true if several, or -1. */
    int[] indicators() {
        if (indicators == null) {
            indicators = new int[n + m];
            Arrays.setAll(indicators, j -> j < n ? findIndicator(j) : -1);
        }
        return indicators;
    }

    private int findIndicator(int j) {
        int best = -1;
        for (VariableBounds.Bound bound : structure.variableBounds.of(Literals.down(j))) {
            int literal = Literals.of(bound.column(), -bound.slope());
            double upperWhenOff = -bound.constant() - Math.max(0, bound.slope());
            if (problem.isBinary(bound.column())
                    && upperWhenOff <= lower[j]
                    && (best < 0 || Literals.truth(literal, x) < Literals.truth(best, x))) {
                best = literal;
            }
        }
        return best;
    }

    /** Returns how far the variable is from its nearer bound. */
    double slack(int variable) {
        return Math.min(x[variable] - lower[variable], upper[variable] - x[variable]);
    }

    /** Adds {@code multiplier * (row·x - the row's variable)}, which is zero, to a sum over the variables. */
    void addRow(SparseVector sum, int i, double multiplier) {
        addTerms(sum, i, multiplier);
        sum.add(n + i, -multiplier);
    }

    void addTerms(SparseVector sum, int i, double multiplier) {
        SparseRow row = rows[i];
        for (int k = 0; k < row.index.length; k++) {
            sum.addCancelling(row.index[k], multiplier * row.value[k], CANCELLATION);
        }
        work += 2L * row.index.length;
    }

    /** Offers {@code terms·x <= rhs}, over the columns, and returns whether it cuts off the point. */
    boolean offer(SparseVector terms, double rhs) {
        SparseRow row = cleaner.clean(terms, rhs);
        if (row != null) {
            offer(row);
        }
        return row != null;
    }

    /** Offers a cut that needs no cleaning. */
    void offer(SparseRow row) {
        work += 10L * row.size();
        pool.add(source, row, ProblemStructure.isIntegral(row, integer));
    }
}
