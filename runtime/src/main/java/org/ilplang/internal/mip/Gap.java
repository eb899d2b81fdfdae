package org.ilplang.internal.mip;

import org.ilplang.internal.mip.state.SearchState;

/** When a bound is near enough to the best solution. */
final class Gap {
    /** Until this much work, a few milliseconds, the usual gap is not used: a small model gets its very best solution. */
    private static final long WORK_OF_A_SMALL_MODEL = 5_000_000;

    private static final double USUAL = 1e-4;

    private Gap() {}

    static boolean isClosed(SearchState state, Settings settings, double bound) {
        if (bound > state.cutoff) {
            return true;
        }
        double best = state.incumbents.threshold();
        boolean applies = settings.nested || settings.gap > USUAL || state.effort.work > WORK_OF_A_SMALL_MODEL;
        return applies
                && best < Double.POSITIVE_INFINITY
                && best - state.steps.roundUp(bound) <= settings.gap * Math.abs(best);
    }
}
