package org.ilplang.internal.mip.cuts;

import java.util.List;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.SparseRow;
import org.ilplang.internal.sparse.SparseVector;

/** The cuts of an earlier search, from before a restart or from the parent of a sub-MIP. They were chosen once already. */
public final class InheritedCuts {
    private static final String SOURCE = "inherited";

    /** A cut's largest coefficient was at least 1. If presolve left only far smaller ones, rescaling would magnify its errors. */
    private static final double LEAST_LARGEST_COEFFICIENT = 1e-2;

    private InheritedCuts() {}

    /** Returns those of the rows, each {@code row·x <= row.upper}, that cut off the round's point, made fit for the LP. */
    public static List<Cut> violated(List<SparseRow> rows, SeparationRound round) {
        round.begin(SOURCE, 0);
        SparseVector terms = round.baseInequality.sum;
        for (SparseRow row : rows) {
            round.work += row.size();
            if (row.dot(round.x) > row.upper + MipTolerances.FEASIBILITY && hasLargeTerm(row, round)) {
                terms.clear();
                for (int k = 0; k < row.size(); k++) {
                    terms.add(row.index[k], row.value[k]);
                }
                round.offer(terms, row.upper);
            }
        }
        return round.pool.takeViolated(round);
    }

    private static boolean hasLargeTerm(SparseRow row, SeparationRound round) {
        for (int k = 0; k < row.size(); k++) {
            int j = row.index[k];
            if (round.lower[j] < round.upper[j] && Math.abs(row.value[k]) >= LEAST_LARGEST_COEFFICIENT) {
                return true;
            }
        }
        return false;
    }
}
