package org.ilplang.internal.mip.cuts;

import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.domain.VariableBounds;
import org.ilplang.internal.sparse.SparseVector;

/** Implied bound cuts: the variable bounds that probing found (Savelsbergh, 1994), where the point violates them. */
final class ImpliedBoundCuts implements Separator {
    /** Ten times the feasibility tolerance, so that a bound that the LP already holds is not offered. */
    private static final double MIN_VIOLATION = 1e-5;

    @Override
    public String name() {
        return "implied_bound";
    }

    @Override
    public void separate(SeparationRound round) {
        for (int literal = 0; literal < 2 * round.n; literal++) {
            double value = Literals.value(literal, round.x);
            for (VariableBounds.Bound bound : round.structure.variableBounds.of(literal)) {
                round.work += 3;
                if (bound.at(round.x) > value + MIN_VIOLATION) {
                    offer(round, literal, bound);
                }
            }
        }
    }

    static void offer(SeparationRound round, int literal, VariableBounds.Bound bound) {
        SparseVector terms = round.baseInequality.sum;
        terms.clear();
        terms.add(Literals.column(literal), -Literals.sign(literal));
        terms.add(bound.column(), bound.slope());
        round.offer(terms, -bound.constant());
    }
}
