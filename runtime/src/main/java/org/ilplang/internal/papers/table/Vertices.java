package org.ilplang.internal.papers.table;

import java.util.function.IntUnaryOperator;
import org.ilplang.form.Rational;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Interval;
import org.ilplang.internal.fractions.Row;

/** Turns an optimal position into an optimal vertex (Bibi and others, §3.2), and reads the solution from it. */
public final class Vertices {
    private Vertices() {}

    /**
     * Moves each reference variable that is inside its interval, and so has no cost, to its nearer end, or to 0 if it has
     * none. A variable that blocks the way takes its place. Returns whether anything moved.
     */
    public static boolean reach(Table table) {
        boolean moved = false;
        for (int j = 0; j < table.places(); j++) {
            Interval interval = table.referenceInterval(j);
            int side = nearerSide(interval, table.at(j));
            Rational target = interval.has(side) ? interval.end(side) : Rational.ZERO;
            if (!target.equals(table.at(j))) {
                table.run().check();
                move(table, j, target);
                moved = true;
            }
        }
        return moved;
    }

    /** Returns the side whose end is nearer to the value; the lower one in a tie. */
    public static int nearerSide(Interval interval, Rational value) {
        if (!interval.isFinite()) {
            return interval.has(1) ? 1 : -1;
        }
        return value.subtract(interval.end(-1)).compareTo(interval.end(1).subtract(value)) <= 0 ? -1 : 1;
    }

    private static void move(Table table, int j, Rational target) {
        int direction = target.compareTo(table.at(j));
        Rational step = target.subtract(table.at(j)).abs();
        Row position = table.position();
        int blocking = -1;
        for (int k = 0; k < table.variables(); k++) {
            int side = table.isReference(k) ? 0 : table.row(k).signum(j) * Integer.signum(direction);
            if (side != 0 && table.interval(k).has(side)) {
                Row row = table.row(k);
                Rational room = table.interval(k)
                        .end(side)
                        .subtract(row.dot(position).exact())
                        .divide(row.get(j))
                        .abs();
                if (room.compareTo(step) < 0) {
                    step = room;
                    blocking = k;
                }
            }
        }
        if (blocking < 0) {
            table.place(j, target);
        } else {
            table.pivot(
                    blocking,
                    j,
                    table.interval(blocking).end(table.row(blocking).signum(j) * Integer.signum(direction)));
        }
    }

    /**
     * Returns the solution of a linear program.
     *
     * @param rowSign for each row, the factor from the form's row to the table's
     */
    public static Solution solution(Table table, Outcome outcome, IntUnaryOperator rowSign) {
        Run run = table.run();
        if (outcome != Outcome.OPTIMAL) {
            return outcome == Outcome.INFEASIBLE
                    ? run.solution(Status.INFEASIBLE).build()
                    : run.solution(Status.UNBOUNDED).ray(StandIns.ray(table)).build();
        }
        reach(table);
        Rational[] point = table.point();
        run.trace(() -> "optimal: " + Fractions.text(point) + ", value " + run.shown(table.objective()));
        run.markPoint("optimum", point);
        int n = table.places();
        double[] reducedCosts = new double[n];
        double[] duals = new double[table.variables() - n];
        for (int j = 0; j < n; j++) {
            int k = table.reference(j);
            double rate = -run.form().sense().sign() * table.cost().get(j).doubleValue();
            if (k < n) {
                reducedCosts[k] = rate + 0.0;
            } else {
                duals[k - n] = rate * rowSign.applyAsInt(k - n) + 0.0;
            }
        }
        return run.solution(Status.OPTIMAL, point)
                .duals(duals)
                .reducedCosts(reducedCosts)
                .build();
    }
}
