package org.ilplang.internal.mip.state;

import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;

/**
 * The values that the objective can take: {@code offset + k * step} for whole {@code k}, or any if the step is 0.
 */
public record ObjectiveSteps(double offset, double step) {
    public static ObjectiveSteps of(Problem problem) {
        for (int j = 0; j < problem.n; j++) {
            if (problem.cost[j] != 0 && !problem.integer[j]) {
                return new ObjectiveSteps(problem.offset, 0);
            }
        }
        double scale = Numerics.wholeScale(problem.cost, 0, problem.n);
        return new ObjectiveSteps(problem.offset, scale == 0 ? 0 : 1 / scale);
    }

    /** Two values this close count as equal. */
    public double tolerance(double value) {
        return 1e-6 + 1e-10 * Math.abs(value - offset) + 1e-15 * Math.abs(value);
    }

    /** Returns the value above which a bound rules out anything better than the threshold. */
    public double cutoff(double threshold) {
        if (Double.isInfinite(threshold)) {
            return threshold;
        }
        double margin = margin(threshold);
        return margin < 0.25 * step
                ? offset + step * (Math.ceil((threshold - margin - offset) / step) - 1) + margin
                : threshold - tolerance(threshold);
    }

    /** Returns the least value that the objective can take at or above the bound. */
    public double roundUp(double bound) {
        double margin = margin(bound);
        return margin < 0.25 * step ? offset + step * Math.ceil((bound - margin - offset) / step) : bound;
    }

    private double margin(double value) {
        return 10 * tolerance(value) + 1e-3 * step;
    }
}
