package org.ilplang.internal.mip.heuristics;

import org.ilplang.internal.mip.domain.Inequalities;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.state.Relaxation;
import org.ilplang.internal.mip.state.SearchState;

/** Rounds an LP solution whose fractional columns can each move one way without breaking any row. It is nearly free. */
public final class SimpleRounding {
    private SimpleRounding() {}

    public static void attempt(SearchState state) {
        Relaxation relaxation = state.relaxation;
        double objective = relaxation.simplex.bound();
        for (int k = 0; k < relaxation.fractional.size(); k++) {
            int j = relaxation.fractional.get(k);
            objective += state.problem.cost[j] * (rounded(state, j) - relaxation.x[j]);
            if (Double.isNaN(objective)) {
                return;
            }
        }
        if (objective <= state.cutoff) {
            double[] point = relaxation.x.clone();
            for (int k = 0; k < relaxation.fractional.size(); k++) {
                point[relaxation.fractional.get(k)] = rounded(state, relaxation.fractional.get(k));
            }
            state.incumbents.creditTo(
                    relaxation.fractional.isEmpty() ? state.incumbents.finder : "rounding",
                    () -> state.offer(point, false));
        }
    }

    private static double rounded(SearchState state, int j) {
        Inequalities inequalities = state.structure.inequalities;
        double value = state.relaxation.x[j];
        if (inequalities.locks(Literals.down(j)) == 0) {
            return Math.floor(value);
        }
        return inequalities.locks(Literals.up(j)) == 0 ? Math.ceil(value) : Double.NaN;
    }
}
