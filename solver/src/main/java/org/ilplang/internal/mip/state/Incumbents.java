package org.ilplang.internal.mip.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lpsolver.FixedIntegerLp;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.ObjectiveTolerance;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The incumbent, and the next best solutions if several are wanted, of the problem as it was given. A point gets in
 * only through {@link #offer}, which checks it against that problem and then shows it to the {@link LazyRows}.
 */
public final class Incumbents {
    /** A checked point. */
    public static final class Point {
        public final double[] values;
        public final double objective;

        /** The name of the heuristic or step that found it. */
        public final String foundBy;

        Point(double[] values, double objective, String foundBy) {
            this.foundBy = foundBy;
            this.values = values;
            this.objective = objective;
        }
    }

    /**
     * How often the continuous columns of a rejected point are solved again with the rows that it broke. A heuristic's point gets
     * a few tries. One that must settle a node gets as many as any generator that converges should need.
     */
    private static final int HEURISTIC_LAZY_ROUNDS = 2;

    private static final int MAX_LAZY_ROUNDS = 1000;

    /** What the user's objective adds to the problem's. */
    public final double constant;

    /** What is at work now, and is credited with any point that is offered. */
    public String finder = "branching";

    final LazyRows lazyRows;

    private final Problem problem;
    private final double largestContinuousCost;
    private final int wanted;
    private final double objectiveLimit;
    private final Consumer<double[]> onNewIncumbent;
    private final List<Point> points = new ArrayList<>();

    /** It keeps the {@code wanted} best that differ in their integer columns, and only those below the limit. */
    public Incumbents(
            Problem problem, double constant, int wanted, double objectiveLimit, Consumer<double[]> onNewIncumbent) {
        this(problem, LazyRows.NONE, constant, wanted, objectiveLimit, onNewIncumbent);
    }

    public Incumbents(
            Problem problem,
            LazyRows lazyRows,
            double constant,
            int wanted,
            double objectiveLimit,
            Consumer<double[]> onNewIncumbent) {
        this.lazyRows = lazyRows;
        this.problem = problem;
        this.constant = constant;
        this.wanted = wanted;
        double largest = 0;
        for (int j = 0; j < problem.n; j++) {
            largest = problem.integer[j] ? largest : Math.max(largest, Math.abs(problem.cost[j]));
        }
        largestContinuousCost = largest;
        this.objectiveLimit = objectiveLimit;
        this.onNewIncumbent = onNewIncumbent;
    }

    /** Returns a copy for another thread, which tells no one of what it finds. */
    public Incumbents fork() {
        Incumbents copy = new Incumbents(problem, lazyRows.fork(), constant, wanted, objectiveLimit, values -> {});
        copy.points.addAll(points);
        return copy;
    }

    /** Runs a step, whose name then goes with the solutions that it offers. */
    public void creditTo(String name, Runnable step) {
        String outer = finder;
        finder = name;
        step.run();
        finder = outer;
    }

    public List<Point> points() {
        return List.copyOf(points);
    }

    public @Nullable Point best() {
        return points.isEmpty() ? null : points.get(0);
    }

    /** Returns the value that a solution must beat to be kept. */
    public double threshold() {
        return points.size() < wanted ? objectiveLimit : points.get(wanted - 1).objective;
    }

    /**
     * Rounds the integer columns and checks the point. If that fails, or if asked to, it solves for the continuous
     * columns again. Returns {@code OPTIMAL} if a point with these integers passed, kept or not.
     */
    public LpStatus offer(double[] point, boolean solveAgain, WorkCounter workCounter) {
        double[] snapped = Feasibility.snapped(problem, point);
        Feasibility check = Feasibility.of(problem, snapped);
        boolean holds = check.holds();
        workCounter.spend(3L * problem.rows.nonzeros() + 4L * problem.n, 0);
        LpStatus status = LpStatus.OPTIMAL;
        // A point that leans on the tolerance looks better than it is, and would close nodes that hold better ones.
        boolean leans = check.violation() > MipTolerances.EPSILON
                || check.violation() * largestContinuousCost > ObjectiveTolerance.ABSOLUTE;
        if (solveAgain || !holds || leans || !problem.wideRows.isEmpty()) {
            FixedIntegerLp completion = FixedIntegerLp.of(problem, snapped, workCounter.stop);
            workCounter.spend(completion.work, 0);
            status = completion.status;
            if (status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED) {
                snapped = completion.values;
                holds = true;
            } else if (status == LpStatus.INFEASIBLE) {
                holds = false;
            }
        }
        return holds
                ? admit(snapped, status, solveAgain ? MAX_LAZY_ROUNDS : HEURISTIC_LAZY_ROUNDS, workCounter)
                : status;
    }

    /** Keeps a solution of the problem if the lazy rows accept it, or else the best with its integers that they do. */
    private LpStatus admit(double[] solution, LpStatus checked, int maxRounds, WorkCounter workCounter) {
        double[] point = solution;
        for (int round = 0; problem.objectiveAt(point) < threshold(); round++) {
            if (lazyRows.accepts(point)) {
                keep(new Point(point, problem.objectiveAt(point), finder));
                break;
            }
            if (problem.integers() == problem.n) {
                return LpStatus.INFEASIBLE;
            }
            if (round == maxRounds) {
                return LpStatus.FAILED;
            }
            FixedIntegerLp completion = FixedIntegerLp.of(problem.withRows(lazyRows.known()), point, workCounter.stop);
            workCounter.spend(completion.work, 0);
            if (completion.status != LpStatus.OPTIMAL) {
                return completion.status == LpStatus.UNBOUNDED ? LpStatus.FAILED : completion.status;
            }
            if (Arrays.equals(point, completion.values)
                    || !Feasibility.of(problem, completion.values).holds()) {
                return LpStatus.FAILED;
            }
            point = completion.values;
        }
        return checked;
    }

    /** Takes a point that another thread's copy has admitted. */
    public void keep(Point point) {
        if (point.objective >= threshold()) {
            return;
        }
        for (int k = 0; k < points.size() && wanted > 1; k++) {
            if (haveSameIntegers(point, points.get(k))) {
                if (points.get(k).objective <= point.objective) {
                    return;
                }
                points.remove(k);
                break;
            }
        }
        int place = points.size();
        while (place > 0 && points.get(place - 1).objective > point.objective) {
            place--;
        }
        points.add(place, point);
        if (points.size() > wanted) {
            points.remove(wanted);
        }
        if (place == 0) {
            onNewIncumbent.accept(point.values);
        }
    }

    private boolean haveSameIntegers(Point first, Point second) {
        for (int j = 0; j < problem.n; j++) {
            if (problem.integer[j] && first.values[j] != second.values[j]) {
                return false;
            }
        }
        return true;
    }
}
