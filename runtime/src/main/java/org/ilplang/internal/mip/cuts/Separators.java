package org.ilplang.internal.mip.cuts;

import java.util.List;

/** The list of cut families. */
public final class Separators {
    private static final List<Separator> ALL = List.of(
            new ImpliedBoundCuts(),
            new CliqueCuts(),
            new AggregationCuts(),
            new PathCuts(),
            new GomoryCuts(),
            new ZeroHalfCuts());

    private Separators() {}

    /** Each family may do so much work. */
    public static void run(Round round, long budget) {
        for (Separator separator : ALL) {
            round.begin(separator.name(), budget);
            separator.separate(round);
        }
    }
}
