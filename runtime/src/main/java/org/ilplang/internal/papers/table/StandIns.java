package org.ilplang.internal.papers.table;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Row;

/** Decides whether what a table shows with stand-ins for missing bounds holds without them. */
public final class StandIns {
    private StandIns() {}

    /** For a table whose position is feasible. Empty means that the stand-ins have grown, and the steps must go on. */
    public static Optional<Outcome> concludeFeasible(Table table) {
        if (IntStream.range(0, table.places())
                .noneMatch(j -> table.wantsMissingBound(j) && table.cost().signum(j) != 0)) {
            return Optional.of(Outcome.OPTIMAL);
        }
        Row direction = direction(table);
        for (int k = 0; k < table.variables(); k++) {
            int moves = table.row(k).dot(direction).top().signum();
            if (moves != 0 && table.interval(k).has(moves)) {
                table.enlargeStandIn();
                return Optional.empty();
            }
        }
        return Optional.of(Outcome.UNBOUNDED);
    }

    /** For a row that no reference variable can bring back from one side. Returns false if the stand-ins have grown. */
    public static boolean concludeInfeasible(Table table, Row row, int missedSide) {
        for (int j = 0; j < table.places(); j++) {
            if (table.wantsMissingBound(j) && row.signum(j) * table.side(j) == -missedSide) {
                table.enlargeStandIn();
                return false;
            }
        }
        return true;
    }

    /** Returns, for a table that is unbounded, the direction over the columns that improves for ever. */
    public static double[] ray(Table table) {
        Row direction = direction(table);
        return IntStream.range(0, table.places())
                .mapToDouble(k -> table.row(k).dot(direction).approximate())
                .toArray();
    }

    private static Row direction(Table table) {
        return Row.of(
                Fractions.point(table.places(), j -> Rational.of(table.wantsMissingBound(j) ? table.side(j) : 0)));
    }
}
