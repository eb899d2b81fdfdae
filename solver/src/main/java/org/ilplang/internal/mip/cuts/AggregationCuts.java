package org.ilplang.internal.mip.cuts;

import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseVector;

/**
 * Complemented mixed-integer rounding (c-MIR) and cover cuts, from single rows and from aggregations of a few rows that
 * cancel continuous columns lying between their bounds (Marchand and Wolsey, 2001).
 */
final class AggregationCuts implements Separator {

    /** Longer aggregations find more cuts, but denser ones, at more work. */
    private static final int MAX_AGGREGATED_ROWS = 8;

    @Override
    public String name() {
        return "aggregation";
    }

    @Override
    public void separate(SeparationRound round) {
        int m = round.problem.m;
        int first = m == 0 ? 0 : round.random.nextInt(m);
        for (int k = 0; k < m && !round.isOver(); k++) {
            int i = (first + k) % m;
            if (round.slack(round.n + i) < MipTolerances.AT_BOUND) {
                aggregate(round, i);
            } else if (round.integer[round.n + i]) {
                start(round, i);
                round.baseInequality.cut(
                        round.upper[round.n + i] - round.x[round.n + i] <= round.slack(round.n + i) ? 1 : -1, true);
            }
        }
    }

    private static void start(SeparationRound round, int i) {
        round.baseInequality.sum.clear();
        round.addRow(round.baseInequality.sum, i, 1);
    }

    private static void aggregate(SeparationRound round, int i) {
        start(round, i);
        // Neither rule finds all that the other does.
        boolean looksAhead = round.random.nextBoolean();
        for (int length = 1; length <= MAX_AGGREGATED_ROWS; length++) {
            boolean found = round.baseInequality.cut(1, true);
            found |= round.baseInequality.cut(-1, true);
            if (found
                    || length == MAX_AGGREGATED_ROWS
                    || !(looksAhead ? LookaheadAggregation.addRow(round) : cancelOneColumn(round))) {
                return;
            }
        }
    }

    /** Cancels the continuous column that is farthest from its bounds, with a tight row that is not yet in the sum. */
    private static boolean cancelOneColumn(SeparationRound round) {
        SparseVector sum = round.baseInequality.sum;
        int bestEntry = -1;
        int bestColumn = -1;
        double farthest = MipTolerances.AT_BOUND;
        for (int k = 0; k < sum.count; k++) {
            int j = sum.index[k];
            double distance = j < round.n && !round.integer[j] && Math.abs(sum.value[j]) > MipTolerances.EPSILON
                    ? round.baseInequality.knapsack.distance(j)
                    : 0;
            if (distance > farthest) {
                int entry = bestRow(round, j);
                if (entry >= 0) {
                    bestEntry = entry;
                    bestColumn = j;
                    farthest = distance;
                }
            }
        }
        if (bestEntry >= 0) {
            SparseMatrix columns = round.problem.columns;
            round.addRow(sum, columns.index[bestEntry], -sum.value[bestColumn] / columns.value[bestEntry]);
        }
        return bestEntry >= 0;
    }

    private static int bestRow(SeparationRound round, int j) {
        SparseMatrix columns = round.problem.columns;
        double[] sum = round.baseInequality.sum.value;
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            double multiplier = Math.abs(sum[j] / columns.value[k]);
            if (sum[round.n + i] == 0
                    && multiplier > MipTolerances.MIN_MULTIPLIER
                    && multiplier < MipTolerances.MAX_MULTIPLIER
                    && round.slack(round.n + i) < MipTolerances.AT_BOUND) {
                boolean equation = round.lower[round.n + i] == round.upper[round.n + i];
                double score = (equation ? 1 : 2) * round.rows[i].size() * (1 + round.random.nextDouble());
                if (score < bestScore) {
                    bestScore = score;
                    best = k;
                }
            }
        }
        round.work += 4L * columns.length(j);
        return best;
    }
}
