package org.ilplang.internal.mip.cuts;

import java.util.List;

/**
 * The list of separators, and their budgets. One that takes much of the work and gives few of the cuts that bind gets
 * less next time.
 */
public final class Separators {
    /** A separator is ineffective if its share of the binding cuts is below this multiple of its share of the work. */
    private static final double MIN_YIELD = 0.6;

    /** The factors on the budget after a bad and a good round. They are large because the root has few rounds. */
    private static final double BUDGET_SHRINK = 0.3;

    private static final double BUDGET_GROWTH = 3;

    /** No separator is switched off, since it may succeed on a later LP. */
    private static final double MIN_SHARE = 0.02;

    /** A separator counts as having used this much of the budget, so that one cheap round does not starve it. */
    private static final double MIN_USED_SHARE = 0.1;

    private static final class Family {
        final Separator separator;
        /** Of the full budget. */
        double share = 1;

        long lastWork;

        Family(Separator separator) {
            this.separator = separator;
        }
    }

    private final List<Family> families = List.of(
            new Family(new ImpliedBoundCuts()),
            new Family(new ProbingCuts()),
            new Family(new CliqueCuts()),
            new Family(new AggregationCuts()),
            new Family(new FlowPathCuts()),
            new Family(new CutSetCuts()),
            new Family(new GomoryCuts()),
            new Family(new ZeroHalfCuts()));

    private long lastBudget;

    /** Each family may do up to so much work. */
    public void run(SeparationRound round, long budget) {
        lastBudget = budget;
        for (Family family : families) {
            long before = round.work;
            round.begin(family.separator.name(), (long) (family.share * budget));
            family.separator.separate(round);
            family.lastWork = round.work - before;
        }
    }

    /** Learns from the cuts of the last round that bind once the LP is solved again. */
    public void credit(List<Cut> binding) {
        double allWork = 1;
        for (Family family : families) {
            allWork += family.lastWork;
        }
        for (Family family : families) {
            int own = 0;
            for (Cut cut : binding) {
                own += cut.source.equals(family.separator.name()) ? 1 : 0;
            }
            boolean ineffective = own < MIN_YIELD * binding.size() * family.lastWork / allWork;
            double used = Math.min(family.share, Math.max(MIN_USED_SHARE, family.lastWork / (double) lastBudget));
            family.share =
                    ineffective ? Math.max(MIN_SHARE, BUDGET_SHRINK * used) : Math.min(1, BUDGET_GROWTH * family.share);
        }
    }
}
