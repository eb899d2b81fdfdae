package org.ilplang.internal.mip.domain;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.ilplang.internal.sparse.SparseMatrix;

/** The bounds that follow, at the root, from one value of a binary column. */
public final class Implications {
    /** The literals whose bounds rose, in the order in which they first did. */
    public final IntArrayList literals = new IntArrayList();

    private final Domain domain;
    private final double[] bound;

    private final UniqueQueue touched;
    private long work;

    public Implications(Domain domain) {
        touched = new UniqueQueue(domain.rhs.length);
        this.domain = domain;
        bound = new double[2 * domain.inequalities.problem.n];
        Arrays.fill(bound, Double.NEGATIVE_INFINITY);
    }

    /** Makes the literal true, notes what follows in place of what it held, and undoes it. Returns false if that is infeasible. */
    public boolean follow(int literal) {
        for (int k = 0; k < literals.size(); k++) {
            bound[literals.get(k)] = Double.NEGATIVE_INFINITY;
        }
        literals.elementsCount = 0;
        domain.openLevel();
        domain.assume(literal, Literals.whenTrue(literal));
        boolean feasible = domain.propagate();
        for (int change = 1; change < domain.changes() && feasible; change++) {
            int changed = domain.changedLiteral(change);
            note(changed, domain.bound(changed));
        }
        if (feasible) {
            boundContinuousColumns();
        }
        domain.backtrackTo(0);
        return feasible;
    }

    private void note(int literal, double value) {
        if (bound[literal] == Double.NEGATIVE_INFINITY) {
            literals.add(literal);
        }
        bound[literal] = Math.max(bound[literal], value);
    }

    /** Propagation passes over small gains on continuous columns, lest it creep. One last pass finds them. */
    private void boundContinuousColumns() {
        SparseMatrix occurrences = domain.inequalities.occurrences;
        for (int change = 0; change < domain.changes(); change++) {
            int literal = domain.changedLiteral(change);
            for (int k = occurrences.start[literal]; k < occurrences.start[literal + 1]; k++) {
                touched.add(occurrences.index[k]);
            }
            work += occurrences.length(literal);
        }
        while (!touched.isEmpty()) {
            int inequality = touched.take();
            if (domain.inequalities.hasContinuous[inequality]
                    && inequality != domain.inequalities.objective
                    && domain.mayBind(inequality)) {
                boundContinuousColumnsOf(inequality);
            }
        }
    }

    private void boundContinuousColumnsOf(int inequality) {
        SparseMatrix terms = domain.inequalities.terms;
        double slack = domain.safeSlack(inequality);
        for (int k = terms.start[inequality]; k < terms.start[inequality + 1]; k++) {
            int opposite = Literals.opposite(terms.index[k]);
            double implied = -domain.bound(terms.index[k]) - slack / terms.value[k];
            if (!domain.integer[Literals.column(opposite)]
                    && implied > domain.bound(opposite) + MipTolerances.FEASIBILITY
                    && Math.abs(implied) < Domain.MAX_DEDUCED_BOUND) {
                note(opposite, implied);
            }
        }
        work += 2L * terms.length(inequality);
    }

    public double boundOf(int literal) {
        return Math.max(bound[literal], domain.bound(literal));
    }

    /** Returns its own work since the last call, without the domain's. */
    public long takeWork() {
        long taken = work;
        work = 0;
        return taken;
    }
}
