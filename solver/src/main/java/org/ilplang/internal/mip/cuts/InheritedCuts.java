package org.ilplang.internal.mip.cuts;

import java.util.List;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.SparseRow;
import org.ilplang.internal.sparse.SparseVector;

/** The cuts of an earlier search, from before a restart or from the parent of a sub-MIP. They were chosen once already. */
public final class InheritedCuts {
    private static final String SOURCE = "inherited";

    private InheritedCuts() {}

    /** Returns those of the rows, each {@code row·x <= row.upper}, that cut off the round's point, made fit for the LP. */
    public static List<Cut> violated(List<SparseRow> rows, SeparationRound round) {
        round.begin(SOURCE, 0);
        SparseVector terms = round.baseInequality.sum;
        for (SparseRow row : rows) {
            round.work += row.size();
            // Presolve may have left only tiny terms, and rescaling those must not magnify its rounding errors.
            double safeUpper = row.upper + MipTolerances.FEASIBILITY;
            if (row.dot(round.x) > safeUpper) {
                terms.clear();
                for (int k = 0; k < row.size(); k++) {
                    terms.add(row.index[k], row.value[k]);
                }
                round.offer(terms, safeUpper);
            }
        }
        return round.pool.takeViolated(round);
    }
}
