package org.ilplang.internal.papers.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Interval;
import org.ilplang.internal.fractions.Row;
import org.ilplang.internal.papers.table.Outcome;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.ReferenceSystem;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;

/** Derives the bounds that a program's columns lack. They are rounded outward, so the relaxation stays as it was. */
final class MissingBounds {
    private MissingBounds() {}

    /** Returns the program with every bound that its relaxation implies, or nothing if that is infeasible. */
    static Optional<Program> derive(Program program, Run run) {
        int n = program.columns();
        Interval[] box = new Interval[n];
        Arrays.setAll(box, program::interval);
        boolean found = true;
        while (found) {
            found = false;
            for (Program.Line line : program.lines().subList(n, program.lines().size())) {
                found |= propagate(line, box, run);
            }
        }
        Table table = new Table(program.within(j -> box[j]), run);
        for (int j = 0; j < n; j++) {
            for (int side = -1; side <= 1; side += 2) {
                if (!box[j].has(side)) {
                    table.maximise(Row.unit(n, j).times(Rational.of(side)));
                    Outcome outcome = ReferenceSystem.solve(table, ReferenceSystem.Reduction.NONE);
                    if (outcome == Outcome.INFEASIBLE) {
                        return Optional.empty();
                    }
                    if (outcome == Outcome.OPTIMAL) {
                        box[j] = box[j].with(side, table.objective().ceil().multiply(Rational.of(side)));
                    }
                }
            }
        }
        return Arrays.stream(box).anyMatch(Interval::isEmpty)
                ? Optional.empty()
                : Optional.of(program.within(j -> box[j]));
    }

    private static boolean propagate(Program.Line line, Interval[] box, Run run) {
        boolean found = false;
        Interval zero = new Interval(Rational.ZERO, Rational.ZERO);
        for (int j = 0; j < box.length; j++) {
            for (int side = -1; side <= 1; side += 2) {
                int rowSide = side * line.row().signum(j);
                if (rowSide != 0 && !box[j].has(side) && line.interval().has(rowSide)) {
                    run.check();
                    int column = j;
                    Rational rest = line.row().extreme(other -> other == column ? zero : box[other], -rowSide);
                    if (rest != null) {
                        Rational end = line.interval()
                                .end(rowSide)
                                .subtract(rest)
                                .divide(line.row().get(j));
                        box[j] = box[j].with(side, side > 0 ? end.ceil() : end.floor());
                        found = true;
                    }
                }
            }
        }
        return found;
    }

    /** Gives each row that lacks an end the one that the columns' finite box implies. */
    static Program closeRows(Program program) {
        List<Program.Line> closed = new ArrayList<>();
        for (Program.Line line : program.lines()) {
            Interval interval = line.interval();
            for (int side = -1; side <= 1; side += 2) {
                if (!interval.has(side)) {
                    interval = interval.with(
                            side, Objects.requireNonNull(line.row().extreme(program::interval, side)));
                }
            }
            closed.add(line.with(interval));
        }
        return new Program(program.cost(), closed);
    }
}
