package org.ilplang.internal.mip;

/**
 * Estimates how much of a tree is left, by two measures from Hendel, Anderson, Le Bodic and Pfetsch (2022). One is the tree weight, the
 * share of the tree that is done if each branching halves it. The other is the share of the root's gap that is closed, in which a
 * tree's size grows exponentially.
 */
final class TreeSizeEstimate {
    /** The end is near if the whole search should take under 10 to the first of these times its work so far, and far beyond the second. */
    private static final double NEAR = 0.7;

    private static final double FAR = 2;

    /** Every tree looks endless at first, so an estimate counts by half after this much work, under a second. */
    private static final double WORK_FOR_HALF_TRUST = 200e6;

    /** Keeps the first few nodes from looking like the whole tree. */
    private static final int LEAST_NODES = 10;

    private final double rootBound;
    private final long workAtStart;

    TreeSizeEstimate(double rootBound, long workAtStart) {
        this.rootBound = rootBound;
        this.workAtStart = workAtStart;
    }

    /** Returns 0 if the end is in sight, and up to 1 if it is far off. */
    double remoteness(double bound, double cutoff, double treeWeight, long nodes, long work) {
        double gapClosed = Math.min(1, (bound - rootBound) / (cutoff - rootBound));
        double byGap = gapClosed > 0
                ? Math.log10((double) LEAST_NODES + nodes) * (1 / gapClosed - 1)
                : Double.POSITIVE_INFINITY;
        double ordersLeft = Math.min(byGap, -Math.log10(treeWeight));
        double spent = (double) (work - workAtStart);
        return Math.max(0, Math.min(1, (ordersLeft - NEAR) / (FAR - NEAR))) * spent / (spent + WORK_FOR_HALF_TRUST);
    }
}
