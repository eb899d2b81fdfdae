package org.ilplang.internal.papers.table;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Interval;
import org.ilplang.internal.fractions.Quotient;
import org.ilplang.internal.fractions.Row;

/**
 * The modified interval linear programming method (Sunaga, Hayakawa and Maruki, §2).
 *
 * <p>Each reference variable stands at the end of its interval that {@code (c_j, ξ_j)} prefers. The most violated other
 * variable {@code k} enters. The places that can lessen its violation are sorted by {@code |(c_j, ξ_j) / a_kj|}, and the
 * first at which the sum of {@code |a_kj| (u_j - l_j)} reaches the violation leaves.
 */
public final class ReferenceSystem {
    /** How an interval is narrowed to its row's range over the reference box. */
    public enum Reduction {
        /** Not at all. */
        NONE,
        /** To the whole numbers just outside it: fractions stay short, and no solution stands on a new bound. */
        CONTINUOUS,
        /** To the whole numbers inside it. */
        INTEGER
    }

    private final Table table;
    private final Run run;
    private final Reduction reduction;

    private ReferenceSystem(Table table, Reduction reduction) {
        this.table = table;
        this.run = table.run();
        this.reduction = reduction;
    }

    /** Pivots until the table's position is optimal, or until it proves that none is. */
    public static Outcome solve(Table table, Reduction reduction) {
        for (int k = 0; k < table.variables(); k++) {
            if (table.interval(k).isEmpty()) {
                return Outcome.INFEASIBLE;
            }
        }
        ReferenceSystem system = new ReferenceSystem(table, reduction);
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = system.step();
        }
        return outcome.get();
    }

    private Optional<Outcome> step() {
        run.check();
        placeReferenceVariables();
        if (reduction != Reduction.NONE && !reduceWidths()) {
            return Optional.of(Outcome.INFEASIBLE);
        }
        Row position = table.position();
        int entering = -1;
        double worst = -1;
        for (int k = 0; k < table.variables(); k++) {
            if (!table.isReference(k)) {
                Quotient value = table.row(k).dot(position);
                int side = table.interval(k).missedSide(value);
                double violation = side == 0
                        ? -1
                        : Math.abs(value.approximate() - table.interval(k).approximate(side));
                if (side != 0 && (entering < 0 || violation > worst)) {
                    worst = violation;
                    entering = k;
                }
            }
        }
        return entering < 0
                ? StandIns.concludeFeasible(table)
                : enter(entering, table.row(entering).dot(position));
    }

    private void placeReferenceVariables() {
        while (IntStream.range(0, table.places())
                .anyMatch(j -> table.side(j) == 0 && !table.referenceInterval(j).isPoint())) {
            table.perturb();
        }
        for (int j = 0; j < table.places(); j++) {
            table.placeAtEnd(j, table.side(j) > 0 ? 1 : -1);
        }
    }

    private Optional<Outcome> enter(int k, Quotient value) {
        Row row = table.row(k);
        Interval interval = table.interval(k);
        int side = interval.missedSide(value);
        String name = table.variable(k).name();
        List<Integer> helpers = IntStream.range(0, table.places())
                .filter(j -> row.signum(j) * table.side(j) == side
                        && !table.referenceInterval(j).isPoint())
                .boxed()
                .sorted((first, second) -> table.compareRatios(row, first, second))
                .toList();
        // All of this is times the row's denominator.
        Rational left = value.exact().subtract(interval.end(side)).abs().multiply(Rational.of(row.bottom()));
        for (int j : helpers) {
            Interval room = table.referenceInterval(j);
            int towards = -table.side(j);
            if (room.has(towards)) {
                left = left.subtract(room.end(towards)
                        .subtract(table.at(j))
                        .multiply(Rational.of(row.top(j)))
                        .abs());
            }
            if (!room.has(towards) || left.signum() <= 0) {
                run.trace(() ->
                        "reference solution " + Fractions.text(table.point()) + ": " + name + " = " + value.exact()
                                + " is outside " + interval + " and enters; "
                                + table.variable(table.reference(j)).name()
                                + " leaves (pivot " + row.get(j) + ")");
                table.pivot(k, j, interval.end(side));
                return Optional.empty();
            }
        }
        if (!StandIns.concludeInfeasible(table, row, side)) {
            return Optional.empty();
        }
        run.trace(() -> name + " = " + value.exact() + " cannot be brought into " + interval + ": infeasible");
        return Optional.of(Outcome.INFEASIBLE);
    }

    /** The infeasibility test (2.27, 2.28) and the width reduction (§2.1). Returns false if the test fails. */
    private boolean reduceWidths() {
        double[][] box = new double[2][table.places()];
        for (int j = 0; j < table.places(); j++) {
            box[0][j] = table.referenceInterval(j).approximate(-1);
            box[1][j] = table.referenceInterval(j).approximate(1);
        }
        for (int k = 0; k < table.variables(); k++) {
            for (int side = -1; side <= 1 && !table.isReference(k); side += 2) {
                if (mayNarrow(k, side, box) && !narrow(k, side)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A look in doubles, which spares most of the exact sums. To miss a reduction is harmless. */
    private boolean mayNarrow(int k, int side, double[][] box) {
        Row row = table.row(k);
        double extreme = 0;
        for (int j = 0; j < table.places() && Double.isFinite(extreme); j++) {
            if (row.signum(j) != 0) {
                extreme += row.approximate(j) * box[row.signum(j) == side ? 1 : 0][j];
            }
        }
        double gain = side * (table.interval(k).approximate(side) - extreme);
        boolean misses = side * (extreme - table.interval(k).approximate(-side)) < 0;
        return Double.isFinite(extreme) && (misses || gain > (reduction == Reduction.INTEGER ? 1e-9 : 1));
    }

    private boolean narrow(int k, int side) {
        run.check();
        Rational extreme = Objects.requireNonNull(table.row(k).extreme(table::referenceInterval, side));
        Interval before = table.interval(k);
        String name = table.variable(k).name();
        Rational inward = side > 0 ? extreme.floor() : extreme.ceil();
        Rational end = reduction == Reduction.INTEGER ? inward : inward.add(Rational.of(side));
        if (before.with(side, reduction == Reduction.INTEGER ? inward : extreme).isEmpty()) {
            run.trace(() -> "infeasibility test: " + name + " is at " + (side > 0 ? "most " : "least ") + extreme
                    + " over the reference box, and must be in " + before);
            return false;
        }
        Interval after = before.intersect(Interval.ALL.with(side, end));
        if (!after.equals(before)) {
            table.setInterval(k, after);
            run.count("width_reductions");
            run.trace(() -> "width reduction: " + name + " from " + before + " to " + after);
        }
        return true;
    }
}
