package org.ilplang.internal.mip.domain;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseRow;

/**
 * Probing tries each binary column at 0 and at 1 (Savelsbergh, 1994). A value that fails is excluded; what follows from
 * both holds always; what follows from one is kept for cuts.
 */
public final class Probing {
    /** Keeps the clique table from growing with the square of the number of columns. */
    private static final int MAX_IMPLICATIONS_PER_LITERAL = 50;

    /**
     * One more budget is earned by so many reductions, or by one for every so many binaries if that is more, up to a
     * cap. Probing so goes on where it pays, and stops early where it does not.
     */
    private static final int MAX_BUDGET_MULTIPLE = 10;

    private static final double MIN_REDUCTIONS_PER_BUDGET = 20.0;
    private static final double BINARIES_PER_REDUCTION = 50.0;

    public final Inequalities inequalities;
    public final Domain domain;
    public final VariableBounds variableBounds;
    /** Equations that tie a column to a binary one. */
    public final List<SparseRow> equations = new ArrayList<>();

    public long work;

    private final Problem problem;
    private final IntArrayList pairs = new IntArrayList();
    private final boolean[] aggregated;
    private final Implications[] implications = new Implications[2];
    private int reductions;

    public Probing(Problem problem) {
        this.problem = problem;
        inequalities = new Inequalities(problem);
        domain = new Domain(inequalities);
        variableBounds = new VariableBounds(inequalities);
        aggregated = new boolean[problem.n];
        Arrays.setAll(implications, value -> new Implications(domain));
    }

    public CliqueTable cliques() {
        return new CliqueTable(inequalities, pairs);
    }

    /** Reductions earn more work, by their share of the columns, up to several times the budget. */
    public void run(long budget, BooleanSupplier stop) {
        int[] order = new int[problem.n];
        double[] priority = new double[problem.n];
        int count = 0;
        for (int j = 0; j < problem.n; j++) {
            if (problem.isBinary(j)) {
                priority[count] =
                        (1.0 + inequalities.locks(Literals.up(j))) * (1 + inequalities.locks(Literals.down(j)));
                order[count++] = j;
            }
        }
        Sorting.descending(priority, order, 0, count);
        domain.propagate();
        for (int k = 0; k < count && !domain.isInfeasible() && !stop.getAsBoolean(); k++) {
            if (work
                    > budget
                            * Math.min(
                                    MAX_BUDGET_MULTIPLE,
                                    1
                                            + reductions
                                                    / Math.max(
                                                            MIN_REDUCTIONS_PER_BUDGET,
                                                            count / BINARIES_PER_REDUCTION))) {
                return;
            }
            if (!domain.isFixed(order[k]) && !aggregated[order[k]]) {
                probe(order[k]);
                work += domain.takeWork() + implications[0].takeWork() + implications[1].takeWork();
            }
        }
    }

    private void probe(int j) {
        if (!implications[1].follow(Literals.up(j))) {
            domain.fix(j, 0);
            reductions++;
        } else if (!implications[0].follow(Literals.down(j))) {
            domain.fix(j, 1);
            reductions++;
        } else {
            recordImplications(j, Literals.up(j), implications[1]);
            recordImplications(j, Literals.down(j), implications[0]);
        }

        domain.propagate();
    }

    private void recordImplications(int j, int assumed, Implications implied) {
        int pairsKept = 0;
        for (int k = implied.literals.size() - 1; k >= 0; k--) {
            int literal = implied.literals.get(k);
            int column = Literals.column(literal);
            double atZero = implications[0].boundOf(literal);
            double atOne = implications[1].boundOf(literal);
            if (Math.min(atZero, atOne) > domain.bound(literal)) {
                reductions += problem.integer[column] ? 1 : 0;
                domain.assume(literal, Math.min(atZero, atOne));
            }
            if (Math.abs(atZero - atOne) < MipTolerances.FEASIBILITY
                    || Double.isInfinite(atZero - atOne)
                    || aggregated[column]) {
                continue;
            }
            int opposite = Literals.opposite(literal);
            if (atZero == -implications[0].boundOf(opposite) && atOne == -implications[1].boundOf(opposite)) {
                aggregated[column] = true;
                reductions++;
                equations.add(new SparseRow(
                        new int[] {column, j}, new double[] {Literals.sign(literal), atZero - atOne}, atZero, atZero));
            } else if (!problem.isBinary(column)) {
                variableBounds.add(literal, new VariableBounds.Bound(j, atOne - atZero, atZero));
            } else if (isIndirect(assumed, literal) && pairsKept++ < MAX_IMPLICATIONS_PER_LITERAL) {
                pairs.add(assumed, opposite);
            }
        }
    }

    /** What one row implies outright is mostly among the rows' cliques already. */
    private boolean isIndirect(int assumed, int consequence) {
        int[] inequalityOf = inequalities.occurrences.index;
        int[] start = inequalities.occurrences.start;
        int other = Literals.opposite(consequence);
        int a = start[assumed];
        int b = start[other];
        while (a < start[assumed + 1] && b < start[other + 1]) {
            if (inequalityOf[a] == inequalityOf[b]
                    && inequalityOf[a] != inequalities.objective
                    && isClique(inequalityOf[a])) {
                return false;
            }
            if (inequalityOf[a] <= inequalityOf[b]) {
                a++;
            } else {
                b++;
            }
            work++;
        }
        return true;
    }

    private boolean isClique(int inequality) {
        int[] start = inequalities.terms.start;
        return inequalities.maxContribution[start[inequality]]
                == inequalities.maxContribution[start[inequality + 1] - 1];
    }
}
