package org.ilplang.internal.mip.cuts;

import java.util.List;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Implications;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.domain.VariableBounds;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Sorting;

/**
 * Implied bound cuts from probing the binary columns that are fractional at the root. On a large problem presolve has had time to
 * probe only some columns, and these few are the ones that matter to the LP.
 */
final class ProbingCuts implements Separator {
    /** Weaker cuts of this kind are many, and barely move the LP. */
    private static final double MIN_VIOLATION = 1e-3;

    @Override
    public String name() {
        return "probing";
    }

    @Override
    public void separate(SeparationRound round) {
        Domain domain = round.domain;
        if (domain.level() > 0) {
            return;
        }
        Implications atZero = new Implications(domain);
        Implications atOne = new Implications(domain);
        int[] columns = round.structure.integerColumns;
        for (int k : Sorting.shuffled(columns.length, round.random)) {
            int j = columns[k];
            if (domain.lower(j) == 0 && domain.upper(j) == 1 && Numerics.isFractional(round.x[j])) {
                if (round.isOver() || domain.isInfeasible()) {
                    return;
                }
                probe(round, j, atZero, atOne);
                round.work += domain.takeWork() + atZero.takeWork() + atOne.takeWork();
            }
        }
    }

    private static void probe(SeparationRound round, int j, Implications atZero, Implications atOne) {
        boolean mayBeOne = atOne.follow(Literals.up(j));
        if (!mayBeOne || !atZero.follow(Literals.down(j))) {
            round.domain.fix(j, mayBeOne ? 1 : 0);
            round.domain.propagate();
            return;
        }
        for (Implications side : List.of(atZero, atOne)) {
            for (int k = 0; k < side.literals.size(); k++) {
                int literal = side.literals.get(k);
                double constant = atZero.boundOf(literal);
                double slope = atOne.boundOf(literal) - constant;
                if (Double.isFinite(slope)
                        && Literals.column(literal) != j
                        && constant + slope * round.x[j] > Literals.value(literal, round.x) + MIN_VIOLATION) {
                    ImpliedBoundCuts.offer(round, literal, new VariableBounds.Bound(j, slope, constant));
                }
            }
        }
    }
}
