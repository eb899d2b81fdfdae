package org.ilplang.internal.papers.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ilplang.form.Rational;
import org.ilplang.form.StopReason;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Interval;
import org.ilplang.internal.fractions.Quotient;
import org.ilplang.internal.fractions.Row;
import org.ilplang.internal.papers.table.Outcome;
import org.ilplang.internal.papers.table.ReferenceSystem;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.StandIns;
import org.ilplang.internal.papers.table.Table;
import org.ilplang.internal.papers.table.Vertices;
import org.ilplang.internal.solve.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The adaptive method (Bibi and others, §3.1). The support is the set of variables that are not reference variables of
 * the table, and the estimates are {@code E = -c}.
 *
 * <p>The pseudo-solution {@code κ = y + d} has each variable outside the support at the bound that {@code E} prefers.
 * The point {@code y} moves towards it by {@code θ}, until {@code j1} blocks; the variable of least dual step {@code σ}
 * then takes its place in the support. With no {@code y}, the most violated variable blocks: that is the dual half of
 * the method alone, which regains feasibility.
 */
final class SupportMethod {
    /** Dual steps of length 0 in a row after which ties are broken by a random row, which rules out cycling. */
    private static final int PATIENCE = 30;

    private final Table table;
    private final Run run;
    private final @Nullable SupportPoint y;
    private final Rational epsilon;
    private int stalled;

    /** The point, if there is one, is moved in place. */
    SupportMethod(Table table, @Nullable SupportPoint y, Rational epsilon) {
        this.table = table;
        this.run = table.run();
        this.y = y;
        this.epsilon = epsilon;
    }

    /** The paper takes a first support solution as given. This finds one, or nothing if the table is infeasible. */
    static Optional<SupportPoint> firstPoint(Table table, Row objective) {
        Optional<SupportPoint> origin = SupportPoint.of(table, table.point());
        if (origin.isPresent()) {
            return origin;
        }
        table.maximise(Row.zero(table.places()));
        try {
            if (table.run().untraced(() -> ReferenceSystem.solve(table, ReferenceSystem.Reduction.NONE))
                    != Outcome.OPTIMAL) {
                return Optional.empty();
            }
            Vertices.reach(table);
        } finally {
            table.removePerturbation();
            table.maximise(objective);
        }
        return Optional.of(SupportPoint.of(table, table.point()).orElseThrow());
    }

    /** Leaves the table at an optimum. Throws {@link Stopped} for accuracy when the estimate is within epsilon. */
    Outcome solve() {
        if (IntStream.range(0, table.variables())
                .anyMatch(k -> table.interval(k).isEmpty())) {
            return Outcome.INFEASIBLE;
        }
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = iterate();
        }
        return outcome.get();
    }

    private Optional<Outcome> iterate() {
        run.check();
        Quotient[] kappa = pseudoSolution();
        if (y != null) {
            run.trace(
                    () -> "x = " + (y.isExact() ? Fractions.text(y.x()) : Arrays.toString(Fractions.approximate(y.x())))
                            + ", support " + support() + ", suboptimality "
                            + estimate(y).map(Rational::toString).orElse("inf"));
        }
        int blocking = blocking(kappa);
        if (blocking < 0) {
            run.trace(() -> "θ = 1");
            return StandIns.concludeFeasible(table);
        }
        int side = table.interval(blocking).missedSide(kappa[blocking]);
        Rational bound = table.interval(blocking).end(side);
        String name = table.variable(blocking).name();
        if (y != null) {
            stopIfAccurate(y);
            Rational theta = y.advance(table, kappa, blocking, bound);
            run.trace(() -> "θ = " + theta + ": " + name + " blocks, α = "
                    + kappa[blocking].exact().subtract(bound));
            stopIfAccurate(y);
        }
        Row row = table.row(blocking);
        int entering = leastDualStep(row, side);
        if (entering < 0) {
            return StandIns.concludeInfeasible(table, row, side) ? Optional.of(Outcome.INFEASIBLE) : Optional.empty();
        }
        run.trace(() ->
                "σ = " + table.cost().get(entering).divide(row.get(entering)).abs() + ": "
                        + table.variable(table.reference(entering)).name() + " replaces " + name + " in the support");
        stalled = table.cost().signum(entering) == 0 ? stalled + 1 : 0;
        boolean tied = table.side(entering) == 0;
        table.pivot(blocking, entering, bound);
        if (tied && stalled >= PATIENCE) {
            run.count("perturbations");
            table.perturb();
        }
        return Optional.empty();
    }

    private Quotient[] pseudoSolution() {
        for (int j = 0; j < table.places(); j++) {
            if (table.side(j) != 0) {
                table.placeAtEnd(j, table.side(j));
            } else {
                table.place(
                        j,
                        y != null
                                ? y.get(table.reference(j))
                                : table.referenceInterval(j).clamp(table.at(j)));
            }
        }
        Row position = table.position();
        Quotient[] kappa = new Quotient[table.variables()];
        for (int j = 0; j < table.places(); j++) {
            kappa[table.reference(j)] =
                    new Quotient(table.at(j).numerator(), table.at(j).denominator());
        }
        for (int k = 0; k < kappa.length; k++) {
            if (!table.isReference(k)) {
                kappa[k] = table.row(k).dot(position);
            }
        }
        return kappa;
    }

    /** Returns the variable with the least θ, and among equals the most violated; -1 if κ is feasible. */
    private int blocking(Quotient[] kappa) {
        int blocking = -1;
        double leastTheta = 0;
        double worst = 0;
        for (int k = 0; k < kappa.length; k++) {
            int side = table.interval(k).missedSide(kappa[k]);
            if (side != 0) {
                double bound = table.interval(k).approximate(side);
                double violation = Math.abs(kappa[k].approximate() - bound);
                double room = y == null ? 0 : Math.abs(bound - y.get(k).doubleValue());
                double theta = room == 0 ? 0 : room / (room + violation);
                if (blocking < 0 || theta < leastTheta || (theta == leastTheta && violation > worst)) {
                    blocking = k;
                    leastTheta = theta;
                    worst = violation;
                }
            }
        }
        return blocking;
    }

    /** Returns the place with the least σ, and among equals the largest pivot; -1 if every σ is infinite. */
    private int leastDualStep(Row row, int missedSide) {
        int best = -1;
        for (int j = 0; j < table.places(); j++) {
            int towards = -missedSide * row.signum(j);
            Interval interval = table.referenceInterval(j);
            boolean canMove = towards != 0
                    && table.side(j) != towards
                    && !(interval.has(towards) && interval.end(towards).equals(table.at(j)));
            if (canMove) {
                int order = best < 0 ? -1 : table.compareRatios(row, j, best);
                if (order < 0
                        || (order == 0
                                && row.top(j).abs().compareTo(row.top(best).abs()) > 0)) {
                    best = j;
                }
            }
        }
        return best;
    }

    /** Returns formula (5), which is infinite while an estimate points to a missing bound. */
    Optional<Rational> estimate(SupportPoint point) {
        Row position = Row.of(Fractions.point(table.places(), j -> point.get(table.reference(j))));
        return Optional.ofNullable(table.bound())
                .map(bound -> bound.subtract(table.cost().dot(position).exact()));
    }

    private void stopIfAccurate(SupportPoint point) {
        if (epsilon.signum() > 0
                && estimate(point)
                        .filter(value -> value.compareTo(epsilon) <= 0)
                        .isPresent()) {
            throw new Stopped(StopReason.ACCURACY);
        }
    }

    private String support() {
        return IntStream.range(0, table.variables())
                .filter(k -> !table.isReference(k))
                .mapToObj(k -> table.variable(k).name())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
