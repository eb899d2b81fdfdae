package org.ilplang.internal.mip.heuristics;

import java.util.Arrays;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.RandomAccessSet;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Feasibility jump, a local search with no LP (Luteberget and Sartor, 2023). A column jumps to the value that leaves
 * the least weighted violation; when no jump helps, the violated rows gain weight.
 */
public final class FeasibilityJump {
    /** The columns that are compared in one step. More gives better moves, and fewer of them. */
    private static final int SAMPLE_SIZE = 25;

    /** Reading the clock at every step would be slow beside the step itself. */
    private static final int STEPS_PER_STOP_CHECK = 256;

    /** What rounding errors may leave of a slope that has fallen to zero. */
    private static final double FLAT_SLOPE = 1e-12;

    private final SearchState state;
    private final Problem problem;
    private final double[] x;
    private final double[] activity;
    private final double[] weight;
    private final double[] unit;
    private final RandomAccessSet violated;
    private final double[] breakpoint;
    private final double[] slopeChange;
    private final int[] order;
    private double jump;
    private long work;

    private FeasibilityJump(SearchState state, Problem problem, double[] start) {
        this.state = state;
        this.problem = problem;
        work = 10 * problem.size();
        x = new double[problem.n];
        activity = new double[problem.m];
        weight = new double[problem.m];
        unit = new double[problem.m];
        violated = new RandomAccessSet(problem.m);
        breakpoint = new double[2 * problem.m];
        slopeChange = new double[2 * problem.m];
        order = new int[2 * problem.m];
        Arrays.setAll(x, j -> clamp(j, problem.integer[j] ? Math.rint(start[j]) : start[j]));
        for (int i = 0; i < problem.m; i++) {
            double sum = MipTolerances.EPSILON;
            for (int k = problem.rows.start[i]; k < problem.rows.start[i + 1]; k++) {
                sum += Math.abs(problem.rows.value[k]);
            }
            unit[i] = Math.max(1, problem.rows.length(i)) / sum;
            weight[i] = unit[i];
            activity[i] = problem.rows.dot(i, x);
            updateViolated(i);
        }
    }

    /** Looks for a first solution, before any LP has been solved. */
    public static void runFromZero(SearchState state, long budget) {
        state.incumbents.creditTo(
                "feasibility jump", () -> run(state, state.restricted(false), new double[state.problem.n], budget));
    }

    /** Offers and returns the point that it finds. The problem has the state's columns. */
    static double @Nullable [] run(SearchState state, Problem problem, double[] start, long budget) {
        FeasibilityJump search = new FeasibilityJump(state, problem, start);
        for (int step = 0; search.violated.size() > 0 && search.work < budget; step++) {
            if (step % STEPS_PER_STOP_CHECK == 0 && state.workCounter.stop.getAsBoolean()) {
                break;
            }
            search.step();
        }
        state.workCounter.spend(search.work, 0);
        if (search.violated.size() > 0) {
            return null;
        }
        state.offer(search.x, state.cutoff < Double.POSITIVE_INFINITY);
        return search.x;
    }

    private double clamp(int j, double value) {
        return Math.max(problem.lower[j], Math.min(problem.upper[j], value));
    }

    private double violation(int i, double value) {
        return value > problem.rowUpper[i]
                ? value - problem.rowUpper[i]
                : value < problem.rowLower[i] ? problem.rowLower[i] - value : 0;
    }

    private void updateViolated(int i) {
        violated.set(i, violation(i, activity[i]) > MipTolerances.LP_FEASIBILITY);
    }

    private void step() {
        SparseMatrix rows = problem.rows;
        int best = -1;
        double bestGain = MipTolerances.EPSILON;
        double bestValue = 0;
        for (int tried = 0; tried < SAMPLE_SIZE; tried++) {
            int i = violated.draw(state.random);
            work += 20;
            if (rows.length(i) > 0) {
                int j = rows.index[rows.start[i] + state.random.nextInt(rows.length(i))];
                double gain = findJump(j);
                if (gain > bestGain) {
                    best = j;
                    bestGain = gain;
                    bestValue = jump;
                }
            }
        }
        if (best < 0) {
            for (int k = 0; k < violated.size(); k++) {
                weight[violated.get(k)] += unit[violated.get(k)];
            }
            work += violated.size();
            return;
        }
        SparseMatrix columns = problem.columns;
        columns.addTo(activity, best, bestValue - x[best]);
        x[best] = bestValue;
        for (int k = columns.start[best]; k < columns.start[best + 1]; k++) {
            updateViolated(columns.index[k]);
        }
    }

    /** Sets the column's best other value, and returns the weighted violation that it removes. */
    private double findJump(int j) {
        if (problem.upper[j] - problem.lower[j] == 1 && problem.integer[j]) {
            jump = problem.upper[j] + problem.lower[j] - x[j];
            return gain(j, jump);
        }
        double best = minimiser(j);
        double down = clamp(j, problem.integer[j] ? Math.floor(best + MipTolerances.EPSILON) : best);
        double up = clamp(j, problem.integer[j] ? Math.ceil(best - MipTolerances.EPSILON) : best);
        double gainDown = gain(j, down);
        double gainUp = up == down ? gainDown : gain(j, up);
        jump = gainUp > gainDown ? up : down;
        return Math.max(gainUp, gainDown);
    }

    /** The weighted violation is convex in one column: this walks its breakpoints until the slope turns. */
    private double minimiser(int j) {
        SparseMatrix columns = problem.columns;
        int count = 0;
        double slope = 0;
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            double a = columns.value[k];
            for (int side = 0; side < 2; side++) {
                double bound = side == 0 ? problem.rowLower[i] : problem.rowUpper[i];
                if (Double.isFinite(bound)) {
                    breakpoint[count] = x[j] + (bound - activity[i]) / a;
                    slopeChange[count] = weight[i] * Math.abs(a);
                    slope += (side == 0) == (a > 0) ? 0 : slopeChange[count];
                    order[count] = count;
                    count++;
                }
            }
        }
        Sorting.descending(breakpoint, order, 0, count);
        work += 20L * count;
        for (int k = 0; k < count; k++) {
            slope -= slopeChange[order[k]];
            if (slope <= FLAT_SLOPE) {
                return breakpoint[k];
            }
        }
        return x[j];
    }

    private double gain(int j, double value) {
        SparseMatrix columns = problem.columns;
        double gain = 0;
        for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
            int i = columns.index[k];
            gain += weight[i]
                    * (violation(i, activity[i]) - violation(i, activity[i] + columns.value[k] * (value - x[j])));
        }
        work += 5L * columns.length(j);
        return gain;
    }
}
