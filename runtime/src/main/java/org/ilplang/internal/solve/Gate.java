package org.ilplang.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.internal.check.Completion;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The check that every method's answer passes. Integer columns are rounded, continuous ones are solved again with those
 * fixed, and the point is checked against the form as the user wrote it. A claim that the checked point does not bear out
 * is withdrawn.
 */
final class Gate {
    /** The checked point may be worse than the claimed one by this share before a proof about it is doubted. */
    private static final double OBJECTIVE_DRIFT = 1e-6;

    /** And by this share of its terms, which may be far larger than their sum. */
    private static final double TERM_DRIFT = 1e-10;

    private final CanonicalForm form;
    private final BooleanSupplier stop;
    private @Nullable Problem problem;

    Gate(CanonicalForm form, BooleanSupplier stop) {
        this.form = form;
        this.stop = stop;
    }

    private Problem problem() {
        if (problem == null) {
            problem = Problem.of(form);
        }
        return problem;
    }

    /** Returns the point with its integer columns rounded, if it then passes as it is. */
    double @Nullable [] passing(double[] point) {
        if (point.length != form.columns()) {
            return null;
        }
        double[] snapped = Feasibility.snapped(problem(), point);
        return Feasibility.of(problem(), snapped).holds() ? snapped : null;
    }

    Solution check(Solution claimed) {
        double[] given = claimed.values().orElse(null);
        boolean hasPoint = claimed.status() == Status.OPTIMAL || claimed.status() == Status.FEASIBLE;
        if (!hasPoint) {
            return claimed.toBuilder().values(null).objective(Double.NaN).build();
        }
        double[] point = given == null
                ? null
                : checkedPoint(given, !claimed.exactValues().isEmpty());
        if (given == null || point == null) {
            return Solution.builder(Status.UNKNOWN)
                    .iterations(claimed.iterations())
                    .nodes(claimed.nodes())
                    .stoppedBy(claimed.stoppedBy().orElse(null))
                    .reason("the method's solution breaks the model once its integer variables are whole")
                    .build();
        }
        double objective =
                claimed.exactObjective().map(exact -> exact.doubleValue()).orElse(form.objectiveAt(point));
        Solution.Builder checked = claimed.toBuilder()
                .values(point)
                .objective(objective)
                .violation(
                        claimed.exactValues().isEmpty()
                                ? Feasibility.of(problem(), point).violation()
                                : 0)
                .alternatives(checkAll(claimed.alternatives()));
        return withProofJudged(checked, claimed, given, point, objective).build();
    }

    /** Withdraws an optimality or a bound that the checked point, with this objective, contradicts. */
    private Solution.Builder withProofJudged(
            Solution.Builder checked, Solution claimed, double[] given, double[] point, double objective) {
        int sign = form.sense().sign();
        double tolerance = OBJECTIVE_DRIFT * Math.max(1, Math.abs(objective));
        for (int j = 0; j < point.length; j++) {
            tolerance += TERM_DRIFT * Math.abs(form.cost(j) * point[j]);
        }
        double bound =
                claimed.bound().orElse(claimed.status() == Status.OPTIMAL ? form.objectiveAt(given) : Double.NaN);
        boolean worse = sign * (objective - form.objectiveAt(given)) > tolerance;
        boolean beatsBound = sign * (bound - objective) > tolerance;
        if (claimed.status() == Status.OPTIMAL && (worse || beatsBound)) {
            checked.status(Status.FEASIBLE)
                    .reason("the method's proof does not hold once its integer variables are whole");
        }
        boolean meets = sign * (objective - bound) < 1e-12 * Math.abs(objective);
        return checked.bound(beatsBound ? Double.NaN : meets ? objective : bound);
    }

    private double @Nullable [] checkedPoint(double[] given, boolean exact) {
        double[] passed = passing(given);
        boolean mixed = form.integers() > 0
                && form.integers() < form.columns()
                && Arrays.stream(given).allMatch(Double::isFinite);
        if (given.length != form.columns() || !mixed || (exact && passed != null)) {
            return passed;
        }
        Completion completion = Completion.of(problem(), given, stop);
        boolean keepsOwn = completion.status != LpStatus.OPTIMAL
                || (passed != null && isAnotherOptimum(passed, completion.values));
        return keepsOwn ? passed : completion.values;
    }

    /** Where a method's point is as good but elsewhere it stays, as it is the one that the method's trace speaks of. */
    private boolean isAnotherOptimum(double[] own, double[] completed) {
        boolean elsewhere = false;
        for (int j = 0; j < own.length; j++) {
            elsewhere |= Math.abs(own[j] - completed[j]) > 1e-9 * (1 + Math.abs(own[j]));
        }
        double objective = form.objectiveAt(own);
        return elsewhere
                && Math.abs(objective - form.objectiveAt(completed)) <= 1e-14 * Math.abs(objective)
                && Feasibility.of(problem(), own).violation() == 0;
    }

    private List<Solution> checkAll(List<Solution> alternatives) {
        List<Solution> passed = new ArrayList<>();
        for (Solution alternative : alternatives) {
            Solution checked = check(alternative);
            if (checked.hasValues()) {
                passed.add(checked);
            }
        }
        return passed;
    }
}
