package org.ilplang.internal.mip.portfolio;

import org.ilplang.internal.mip.heuristics.SubMipSolver;

/** The share of a problem that a neighbourhood frees. It grows after a sub-MIP that was solved, and shrinks after one that was not. */
final class AdaptiveSize {
    /** Steps shrink with their number, but stay large enough to follow a change. */
    private static final double LEAST_STEP = 0.12;

    /** A sub-MIP that took less than this share of its budget was far too small, and the next step is larger. */
    private static final double EASY = 0.15;

    private static final double LEAST_STEP_IF_EASY = 0.7;
    private static final double LEAST_SHARE = 1e-4;

    private double share;
    private int updates;

    AdaptiveSize(double share) {
        this.share = share;
    }

    double share() {
        return share;
    }

    void update(SubMipSolver.Result result) {
        boolean wasSolved = result.isComplete();
        boolean wasEasy = wasSolved && result.budgetUsed() < EASY;
        double factor = 1 + Math.max(wasEasy ? LEAST_STEP_IF_EASY : LEAST_STEP, 1 / Math.sqrt(++updates));
        share = wasSolved
                ? Math.min(share * factor, 1 - (1 - share) / factor)
                : Math.max(LEAST_SHARE, Math.max(share / factor, 1 - (1 - share) * factor));
    }
}
