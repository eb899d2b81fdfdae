package org.ilplang.internal.mip.cuts;

import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;
import org.ilplang.internal.sparse.SparseVector;

/**
 * Chooses the next row of an aggregation by what it would leave. Rounding loses each continuous term's distance from its nearest bound,
 * times its coefficient. The term that loses most is cancelled, by the row that adds least to the whole loss, even one with some slack.
 */
final class LookaheadAggregation {
    /** Blurs both choices by this share, so that rounds take different paths. */
    private static final double NOISE = 0.3;

    /** A row's slack is lost too, and may be at most this share of the loss that it cancels. */
    private static final double MAX_SLACK_SHARE = 0.7;

    /** Each entry of a row counts as this share of that loss, which favours short rows. */
    private static final double SHARE_PER_ENTRY = 1e-3;

    /** Stands for the distance of a free column, so that losses can be compared. */
    private static final double MAX_DISTANCE = 1e9;

    private LookaheadAggregation() {}

    /** Adds a row to the round's sum, and returns false if there is none worth adding. */
    static boolean addRow(SeparationRound round) {
        SparseVector sum = round.baseInequality.sum;
        int worst = -1;
        double largest = 0;
        for (int k = 0; k < sum.count; k++) {
            int j = sum.index[k];
            if (j < round.n
                    && Math.abs(sum.value[j]) > MipTolerances.EPSILON
                    && distance(round, j) > MipTolerances.AT_BOUND) {
                double loss = Math.abs(sum.value[j]) * distance(round, j) * (1 + NOISE * round.random.nextDouble());
                worst = loss > largest ? j : worst;
                largest = Math.max(largest, loss);
            }
        }
        return worst >= 0 && cancel(round, worst, largest);
    }

    private static double distance(SeparationRound round, int j) {
        return round.integer[j] ? 0 : Math.min(MAX_DISTANCE, round.baseInequality.knapsack.distance(j));
    }

    private static boolean cancel(SeparationRound round, int j, double loss) {
        SparseVector sum = round.baseInequality.sum;
        SparseMatrix columns = round.problem.columns;
        int bestRow = -1;
        double bestMultiplier = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            double multiplier = -sum.value[j] / columns.value[k];
            double lostSlack = Math.abs(multiplier) * round.slack(round.n + i);
            if (sum.value[round.n + i] == 0
                    && Math.abs(multiplier) > MipTolerances.MIN_MULTIPLIER
                    && Math.abs(multiplier) < MipTolerances.MAX_MULTIPLIER
                    && lostSlack < MAX_SLACK_SHARE * loss) {
                SparseRow row = round.rows[i];
                double score = lostSlack
                        + addedLoss(round, row, multiplier)
                        + loss * (NOISE * round.random.nextDouble() + SHARE_PER_ENTRY * row.size());
                if (score < least) {
                    least = score;
                    bestRow = i;
                    bestMultiplier = multiplier;
                }
            }
        }
        round.work += 4L * columns.length(j);
        if (bestRow >= 0) {
            round.addRow(sum, bestRow, bestMultiplier);
        }
        return bestRow >= 0;
    }

    private static double addedLoss(SeparationRound round, SparseRow row, double multiplier) {
        double[] sum = round.baseInequality.sum.value;
        double added = 0;
        for (int k = 0; k < row.size(); k++) {
            int j = row.index[k];
            added += (Math.abs(sum[j] + multiplier * row.value[k]) - Math.abs(sum[j])) * distance(round, j);
        }
        round.work += 4L * row.size();
        return added;
    }
}
