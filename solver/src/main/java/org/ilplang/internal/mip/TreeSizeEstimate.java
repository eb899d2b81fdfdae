package org.ilplang.internal.mip;

/**
 * Estimates how much of a tree is left, by two measures from Hendel, Anderson, Le Bodic and Pfetsch (2022). One is the tree weight, the
 * share of the tree that is done if each branching halves it. The other is the share of the root's gap that is closed, in which a
 * tree's size grows exponentially.
 */
final class TreeSizeEstimate {
    /** The end is near if the tree is to grow by at most so many orders of magnitude, and far off from so many. */
    private static final double NEAR = 1;

    private static final double FAR = 3;

    /** Every tree looks endless at first, so an estimate counts by half after this much work, under a second. */
    private static final double WORK_FOR_HALF_TRUST = 200e6;

    /** Keeps the first few nodes from looking like the whole tree. */
    private static final int LEAST_NODES = 10;

    private record Checkpoint(double spent, double treeWeight) {}

    private final double rootBound;
    private final long workAtStart;

    /** One early branch can hold half of the weight, so only the weight since the earlier of two checkpoints counts. */
    private Checkpoint earlier = new Checkpoint(0, 0);

    private Checkpoint latest = earlier;

    TreeSizeEstimate(double rootBound, long workAtStart) {
        this.rootBound = rootBound;
        this.workAtStart = workAtStart;
    }

    /** Returns 0 if the end is in sight, and up to 1 if it is far off. */
    double remoteness(double bound, double cutoff, double treeWeight, long nodes, long work) {
        double gapClosed = Math.min(1, (bound - rootBound) / (cutoff - rootBound));
        double byGap = gapClosed > 0
                ? StrictMath.log10((double) LEAST_NODES + nodes) * (1 / gapClosed - 1)
                : Double.POSITIVE_INFINITY;
        double spent = (double) (work - workAtStart);
        if (spent >= 2 * latest.spent) {
            earlier = latest;
            latest = new Checkpoint(spent, treeWeight);
        }
        double recentWeight = treeWeight - earlier.treeWeight;
        double byWeight = treeWeight >= 1 ? 0 : StrictMath.log10((1 - treeWeight) / recentWeight);
        double ordersLeft = Math.min(byGap, byWeight);
        return Math.max(0, Math.min(1, (ordersLeft - NEAR) / (FAR - NEAR))) * spent / (spent + WORK_FOR_HALF_TRUST);
    }
}
