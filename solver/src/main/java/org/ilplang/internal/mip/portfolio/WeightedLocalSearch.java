package org.ilplang.internal.mip.portfolio;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.RandomAccessSet;
import org.ilplang.internal.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A local search that moves one column at a time to lower the weighted violation of the rows. Where no move does, the violated rows
 * gain weight and one of them is mended by force, with a short tabu against undoing that. Once there is a solution, beating it is one
 * more row. It follows Lin, Zou and Cai (2024), with the incremental gains of feasibility jump.
 */
final class WeightedLocalSearch implements ResumableHeuristic {
    /** So many moves of each kind are compared in one step. More gives better moves, and fewer of them. */
    private static final int SAMPLE_SIZE = 30;

    /** A forced move is the best of at most this many of its row's columns. */
    private static final int ROW_SAMPLE_SIZE = 200;

    /** At most this many rows gain weight at once, so that a step stays cheap far from feasibility. */
    private static final int MAX_ROWS_REWEIGHTED = 50;

    /** A column stays put for the least number of steps, and up to the spread more. */
    private static final int LEAST_TABU = 2;

    private static final int TABU_SPREAD = 6;

    /** The objective always has this weight, which settles ties. */
    private static final double TIE_WEIGHT = 1e-4;

    /** The next solution must be better by this share, so that continuous columns do not creep. */
    private static final double LEAST_IMPROVEMENT = 1e-5;

    private static final int STEPS_PER_STOP_CHECK = 64;

    private final SearchState state;
    private final ReferencePoints points;
    private final SubMipSolver solver;
    private final Problem problem;
    private final WeightedViolations violations;

    /** The columns that can move so as to lower the objective. */
    private final RandomAccessSet costly;

    private final long[] tabuUntil;
    private final double costUnit;
    private final boolean hasOnlyFlips;
    private double objectiveWeight;
    private double objective;
    private double target;
    private long step;
    private int turns;
    private double @Nullable [] startedFrom;

    private int bestColumn;
    private double bestChange;
    private double bestGain;

    WeightedLocalSearch(SearchState state, ReferencePoints points, SubMipSolver solver) {
        this.solver = solver;
        this.state = state;
        this.points = points;
        problem = state.problem;
        violations = new WeightedViolations(problem);
        costly = new RandomAccessSet(problem.n);
        tabuUntil = new long[problem.n];
        costUnit = 1
                / Arrays.stream(problem.cost)
                        .filter(cost -> cost != 0)
                        .map(Math::abs)
                        .average()
                        .orElse(1);
        hasOnlyFlips = IntStream.range(0, problem.n).allMatch(problem::isBinary);
    }

    @Override
    public String name() {
        return "weighted local search";
    }

    @Override
    public boolean applies() {
        return true;
    }

    @Override
    public void run(long budget) {
        begin();
        double[] best = null;
        double[] nearest = violations.x.clone();
        int fewestViolated = violations.violatedRows.size();
        long end = state.workCounter.work + budget;
        while (++step % STEPS_PER_STOP_CHECK != 0 || mayGoOn(end)) {
            int violated = violations.violatedRows.size();
            boolean isSolution = violated == 0 && objective <= target;
            // A solution is kept only once it can descend no further, which saves copying each one.
            if (isSolution && !descend()) {
                best = violations.x.clone();
                target = Math.min(
                        state.granularity.cutoff(objective), objective - LEAST_IMPROVEMENT * Math.abs(objective));
                violations.work += problem.n;
            } else if (!isSolution) {
                if (violated < fewestViolated
                        && target == Double.POSITIVE_INFINITY
                        && step % STEPS_PER_STOP_CHECK == 0) {
                    fewestViolated = violated;
                    System.arraycopy(violations.x, 0, nearest, 0, problem.n);
                }
                takeStep();
            }
        }
        best = violations.violatedRows.size() == 0 && objective <= target ? violations.x : best;
        if (best != null) {
            offer(best, budget);
            startedFrom = points.solution();
        } else {
            points.nearlyFeasible = nearest;
        }
    }

    /** Continuous columns that were moved one by one are seldom at their best, and may lean on the tolerance, so an LP sets them. */
    private void offer(double[] point, long budget) {
        if (problem.integers() == problem.n) {
            state.offer(point, false);
            return;
        }
        SubMipSolver.Result polished = Restriction.completed(point, solver, state, budget);
        if (polished.point() != null || !polished.isComplete()) {
            state.offer(polished.point() == null ? point : polished.point(), false);
        }
    }

    private boolean mayGoOn(long end) {
        state.workCounter.spend(violations.work + STEPS_PER_STOP_CHECK, 0);
        violations.work = 0;
        return state.workCounter.work < end && !state.workCounter.isExhausted();
    }

    /** Goes on from where it was, unless there is a new point to start from. With no solution it also restarts, ever less often. */
    private void begin() {
        double[] start = points.solution();
        if (start == null) {
            boolean restarts = Integer.bitCount(++turns) == 1;
            double[] other =
                    points.relaxed != null && state.random.nextBoolean() ? points.relaxed : points.nearlyFeasible;
            start = !restarts ? startedFrom : other == null ? new double[problem.n] : other;
        }
        if (start != startedFrom && start != null) {
            startedFrom = start;
            violations.resetWeights();
            objectiveWeight = costUnit;
            violations.load(Feasibility.snapped(problem, start));
        } else {
            violations.load(violations.x);
        }
        objective = problem.objectiveAt(violations.x);
        target = state.cutoff;
        IntStream.range(0, problem.n).forEach(this::noteWhetherCostly);
    }

    private void noteWhetherCostly(int j) {
        double cost = problem.cost[j];
        costly.set(j, cost != 0 && violations.x[j] != (cost > 0 ? problem.lower[j] : problem.upper[j]));
    }

    /** Takes a move that lowers the objective and breaks nothing, if it sees one. */
    private boolean descend() {
        bestColumn = -1;
        bestGain = 0;
        for (int k = 0; k < SAMPLE_SIZE && costly.size() > 0; k++) {
            int j = costly.draw(state.random);
            double change = violations.flip[j];
            if (change != 0
                    && violations.gain(j, change) > -MipTolerances.EPSILON
                    && -problem.cost[j] * change > bestGain) {
                bestColumn = j;
                bestChange = change;
                bestGain = -problem.cost[j] * change;
            }
        }
        return takeBestMove();
    }

    private void takeStep() {
        bestColumn = -1;
        bestGain = MipTolerances.EPSILON;
        RandomAccessSet flips = violations.gainfulFlips;
        RandomAccessSet violated = violations.violatedRows;
        for (int k = 0; k < Math.min(SAMPLE_SIZE, flips.size()); k++) {
            int j = flips.size() <= SAMPLE_SIZE ? flips.get(k) : flips.draw(state.random);
            consider(j, violations.flip[j]);
        }
        for (int k = 0; !hasOnlyFlips && k < Math.min(SAMPLE_SIZE / 3, 3 * violated.size()); k++) {
            considerMending(violated.draw(state.random), 1);
        }
        considerLoweringObjective();
        if (!takeBestMove()) {
            leaveLocalMinimum();
        }
    }

    private void leaveLocalMinimum() {
        RandomAccessSet violated = violations.violatedRows;
        for (int k = 0; k < Math.min(MAX_ROWS_REWEIGHTED, violated.size()); k++) {
            violations.raiseWeight(
                    violated.size() <= MAX_ROWS_REWEIGHTED ? violated.get(k) : violated.draw(state.random));
        }
        objectiveWeight += objective > target ? costUnit : 0;
        bestGain = Double.NEGATIVE_INFINITY;
        if (violated.size() == 0) {
            considerLoweringObjective();
        } else {
            considerMending(violated.draw(state.random), hasOnlyFlips ? ROW_SAMPLE_SIZE : SAMPLE_SIZE);
        }
        takeBestMove();
    }

    private void considerLoweringObjective() {
        for (int k = 0; objective > target && k < Math.min(SAMPLE_SIZE, costly.size()); k++) {
            int j = costly.size() <= SAMPLE_SIZE ? costly.get(k) : costly.draw(state.random);
            considerReaching(j, (target - objective) / problem.cost[j]);
        }
    }

    private void considerMending(int i, int mostColumns) {
        SparseMatrix rows = problem.rows;
        int length = rows.length(i);
        for (int tried = 0; tried < Math.min(length, mostColumns); tried++) {
            int k = rows.start[i] + (length <= mostColumns ? tried : state.random.nextInt(length));
            considerReaching(rows.index[k], -violations.excess(i) / rows.value[k]);
        }
    }

    /** Considers the least change that is at least the wanted one, or as much of it as the bounds allow. */
    private void considerReaching(int j, double wanted) {
        double size = problem.integer[j]
                ? Math.max(1, Math.ceil(Math.abs(wanted) - MipTolerances.EPSILON))
                : Math.abs(wanted);
        double x = violations.x[j];
        consider(j, wanted > 0 ? Math.min(size, problem.upper[j] - x) : Math.max(-size, problem.lower[j] - x));
    }

    private void consider(int j, double change) {
        violations.work += 15;
        if (change == 0 || tabuUntil[j] > step) {
            return;
        }
        double added = problem.cost[j] * change;
        double gain = violations.gain(j, change)
                - TIE_WEIGHT * costUnit * added
                + objectiveWeight * (Math.max(0, objective - target) - Math.max(0, objective + added - target));
        if (gain > bestGain || (gain == bestGain && bestColumn >= 0 && tabuUntil[j] < tabuUntil[bestColumn])) {
            bestColumn = j;
            bestChange = change;
            bestGain = gain;
        }
    }

    private boolean takeBestMove() {
        if (bestColumn < 0) {
            return false;
        }
        violations.move(bestColumn, bestChange);
        objective += problem.cost[bestColumn] * bestChange;
        tabuUntil[bestColumn] = step + LEAST_TABU + state.random.nextInt(TABU_SPREAD);
        noteWhetherCostly(bestColumn);
        return true;
    }
}
